//! The first part of the decoder: a word's values at the roots of g(x), by Horner's rule.

use askama::Template;

use super::erasures;
use super::folding::Folding;
use super::links::{PartialSum, delayed, numbered};
use super::plan::Plan;
use crate::circuits::job::{input, output};
use crate::format::phrase::counted;
use crate::logic::field::{Arithmetic, Operand, SymbolMap};
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "reed_solomon/syndromes.v", escape = "none")]
struct Syndromes<'a> {
    plan: &'a Plan,
    gf: &'a Arithmetic,
    count: usize,
    stages: usize,
    /// High when a beat reaches the sums, and when it is a block's last.
    adding: &'a str,
    ending: &'a str,
    /// What each group of lanes adds to the sums. One lane is added as it is.
    parts: Vec<PartialSum>,
    folding: Folding,
    /// How many weights, 1 among them, the received symbol is needed with.
    period: usize,
    turn: String,
    erasures: String,
}

/// The ticks from the one that takes a word's last beat to the one in which its sums are valid.
pub fn latency(plan: &Plan) -> usize {
    plan.intake_stages() + 1
}

pub fn module(name: String, plan: &Plan, folding: Folding) -> Module {
    let (gf, count, stages) = (&plan.gf, plan.syndromes, plan.intake_stages());
    let (adding, ending) = match stages {
        _ if plan.beats == 1 => ("advance", ""),
        0 => ("take", "last"),
        _ => ("adding", "ending"),
    };
    let turn = (0..count).map(|index| plan.power(plan.root(index) * plan.lanes as i64));
    let earlier = if plan.depth > 1 { "earlier" } else { "sums" };
    let body = Syndromes {
        plan,
        gf,
        count,
        stages,
        adding,
        ending,
        parts: parts(plan),
        folding,
        period: match folding {
            Folding { weighs: true, .. } => folding.lanes,
            Folding { weighed: true, .. } => count,
            _ => 1,
        },
        turn: gf.declare_step("turned", earlier, turn),
        erasures: match plan.erasures {
            true => erasures::text(plan, adding, folding.shelves),
            false => String::new(),
        },
    };

    let mut ports = vec![input("clk", 1, "rising edge")];
    if stages > 0 || plan.beats == 1 {
        ports.push(input("advance", 1, "everything holds while this is low"));
    }
    if plan.beats > 1 {
        ports.extend([
            input("take", 1, "a beat is taken at this edge"),
            input("last", 1, "it ends a block, and the next starts afresh"),
        ]);
    }
    let symbols = format!("{}, the first on top", counted(plan.lanes, "symbol"));
    ports.push(input("received", plan.lanes * gf.bits(), symbols));
    if plan.erasures {
        ports.push(input("erased", plan.lanes, "which are unreliable"));
    }
    ports.push(output("sums", count * gf.bits(), "root 0's at the bottom"));
    if plan.erasures {
        let ports_out = erasures::ports(plan, folding.shelves);
        ports.extend(ports_out.map(|(name, bits, meaning)| output(name, bits, meaning)));
    }
    let summary = format!("evaluates a word at the {count} roots of g(x)");
    let timing = format!(
        "the outputs are valid {} after a word's last beat",
        counted(latency(plan), "clock")
    );
    let module = Module::new(name, summary, ports, &body);
    gf.with_functions(module.note("roots", plan.roots()).note("timing", timing))
}

fn parts(plan: &Plan) -> Vec<PartialSum> {
    if plan.lanes == 1 {
        return Vec::new();
    }
    let (gf, stages) = (&plan.gf, plan.intake_stages());
    let beat = if stages > 1 { "waited" } else { "received" };
    let symbols = gf.symbols(beat, plan.lanes).into_iter();
    let lanes: Vec<(Operand, i64)> = symbols.zip(plan.offsets()).collect();
    let groups = match stages {
        0 => lanes.chunks(plan.lanes),
        _ => plan.parts(&lanes, 1),
    };
    let count = groups.len();
    let part = |(index, group): (usize, &[(Operand, i64)])| {
        let row = |root| {
            let factors = group
                .iter()
                .map(|lane| plan.power(-lane.1 * plan.root(root)));
            factors.enumerate().collect()
        };
        let map = SymbolMap {
            rows: (0..plan.syndromes).map(row).collect(),
        };
        let inputs: Vec<Operand> = group.iter().map(|lane| lane.0.clone()).collect();
        let middle = plan.middle_lane() as i64;
        let meaning = format!(
            "the sum of lane l times root_j^({middle} - l), for l = {} to {}",
            middle + group[group.len() - 1].1,
            middle + group[0].1
        );
        PartialSum::new(gf, numbered("added", index, count), meaning, &map, &inputs)
    };
    groups.enumerate().map(part).collect()
}

impl Syndromes<'_> {
    /// Each sum, and its next value.
    fn updates(&self) -> Vec<(String, String)> {
        let (gf, count) = (self.gf, self.plan.syndromes);
        let update = |index: usize| {
            let of = |signal: &str| gf.part(signal, count, index..index + 1);
            let kept = (self.plan.beats > 1).then(|| of("kept"));
            let lane = self.parts.is_empty().then(|| self.symbol_for(index));
            let added = self.parts.iter().map(|part| of(&part.name));
            let terms: Vec<String> = kept.into_iter().chain(lane).chain(added).collect();
            (of("sums"), gf.sum(&terms))
        };
        (0..count).map(update).collect()
    }

    /// The received symbol with the part of sum `index`'s weight that the solver does not put on.
    fn symbol_for(&self, index: usize) -> String {
        match index.saturating_sub(usize::from(self.folding.weighs)) % self.period {
            0 => "received".to_owned(),
            lane => self.gf.part("weighted", self.period - 1, lane - 1..lane),
        }
    }

    fn weighted(&self) -> String {
        let rows = (1..self.period).map(|lane| vec![(0, self.plan.weight(lane))]);
        let map = SymbolMap {
            rows: rows.collect(),
        };
        self.gf
            .declare("weighted", &map, &[self.gf.symbol("received")])
    }

    fn part_stages(&self) -> usize {
        self.stages.min(1)
    }

    fn fresh(&self) -> String {
        spell::slice("starting", self.plan.depth, 0, 1)
    }
}
