//! The third part: Chien's search for the roots of the locator, and Forney's error values.

use askama::Template;
use codes_core::Symbol;

use super::links::{PartialSum, delayed, numbered, total, widened};
use super::plan::{Plan, j_plus};
use crate::circuits::job::{input, output};
use crate::logic::field::{Arithmetic, Operand, Product, SymbolMap};
use crate::rtl::{Module, spell};

/// How far the sums, whose zeros are the roots, lag behind the terms.
pub const ROOT_LAG: usize = 1;
/// The lanes of one partial count of roots.
const LANES_A_COUNT: usize = 8;
/// From this many bits a symbol, a table of inverses is worth a block RAM.
const LEAST_RAM_BITS: usize = 8;

#[derive(Template)]
#[template(path = "reed_solomon/search.v", escape = "none")]
struct Search<'a> {
    plan: &'a Plan,
    gf: &'a Arithmetic,
    lanes: usize,
    terms: usize,
    root_bits: usize,
    stages: usize,
    step: String,
    /// The evaluator, z times the locator's derivative, and what the locator has beyond that.
    evaluator: Vec<PartialSum>,
    slope: Vec<PartialSum>,
    rest: Vec<PartialSum>,
    inverters: Vec<String>,
    quotients: Vec<Product>,
}

#[derive(Template)]
#[template(path = "reed_solomon/inverse.v", escape = "none")]
struct Inverses {
    entries: Vec<(String, String)>,
    zero: String,
    in_ram: bool,
}

/// A coefficient times a power of z.
#[derive(Clone)]
struct Term {
    register: Operand,
    index: usize,
    exponent: i64,
    /// A whole number that it is multiplied by as well.
    times: Symbol,
}

/// The ticks from the one with `load` to the one with the first error.
pub fn latency(plan: &Plan) -> usize {
    4 + plan.search_stages()
}

pub fn module(name: String, plan: &Plan, inverter: &Module) -> Module {
    let (gf, degree, lanes) = (&plan.gf, plan.degree(), plan.lanes);
    let terms = terms(plan);
    let (evaluator, locator) = terms.split_at(degree);
    let scaled = |times: fn(i64) -> i64| -> Vec<Term> {
        let prime = i64::from(gf.field().characteristic());
        let scale = |term: &Term| Term {
            times: times(term.index as i64).rem_euclid(prime) as Symbol,
            ..term.clone()
        };
        locator
            .iter()
            .map(scale)
            .filter(|term| term.times != 0)
            .collect()
    };
    // The evaluator has a clock to spare, and parts of four terms fill the LUTs of their registers.
    let parts = match plan.lut_inputs {
        4 => degree.div_ceil(4).min(if plan.is_serial() { 4 } else { 2 }),
        _ => 1,
    };
    let steps = terms
        .iter()
        .map(|term| plan.power(term.exponent * lanes as i64));
    let earlier = if plan.depth > 1 { "earlier" } else { "terms" };
    let instance = |lane: usize| {
        inverter.instance(&numbered("inverter", lane, lanes), |port| match port {
            "element" => gf.part("derivative", lanes, lane..lane + 1),
            "inverse" => gf.part("inverse", lanes, lane..lane + 1),
            _ => port.to_owned(),
        })
    };
    let body = Search {
        plan,
        gf,
        lanes,
        terms: terms.len(),
        root_bits: plan.root_bits(),
        stages: plan.search_stages(),
        step: gf.declare_step("terms_next", earlier, steps),
        evaluator: sums(plan, "evaluated", "evaluator", evaluator, parts),
        slope: sums(plan, "slope", "locator", &scaled(|power| power), 1),
        rest: sums(plan, "rest", "locator", &scaled(|power| 1 - power), 1),
        inverters: (0..lanes).map(instance).collect(),
        quotients: quotients(plan),
    };
    let mut ports = vec![
        input("clk", 1, "rising edge"),
        input("advance", 1, "everything holds while this is low"),
        input("load", 1, "take the four inputs below"),
        input("locator", (degree + 1) * gf.bits(), "x^0 at the bottom"),
        input("evaluator", degree * gf.bits(), "x^0 at the bottom"),
        input("roots", plan.root_bits(), "how many the locator must have"),
        input("solved", 1, "that many can be corrected"),
    ];
    if body.is_ragged() {
        ports.push(input("ragged", 1, "the sums are those of the last beat"));
    }
    ports.extend([
        output("error", lanes * gf.bits(), "of each beat in turn"),
        output("failed", 1, "the word is uncorrectable if it ends here"),
    ]);
    let timing = format!(
        "the first beat's error comes {} clocks after load",
        latency(plan)
    );
    let summary = "finds the errors by Chien search and their values by Forney's formula";
    gf.with_functions(Module::new(name, summary, ports, &body).note("timing", timing))
}

/// The power of z by which all terms are divided. It cancels, and keeps the constants sparse.
fn centre(plan: &Plan) -> i64 {
    plan.degree() as i64 / 2
}

/// The evaluator's terms, which carry the power of z in Forney's formula, then the locator's.
fn terms(plan: &Plan) -> Vec<Term> {
    let degree = plan.degree();
    let evaluator = (0..degree).map(|index| (index, plan.root(plan.syndromes + index)));
    let locator = (0..=degree).map(|index| (index, index as i64));
    let term = |((index, exponent), register)| Term {
        register,
        index,
        exponent: exponent - centre(plan),
        times: 1,
    };
    let registers = plan.gf.symbols("terms", 2 * degree + 1);
    evaluator.chain(locator).zip(registers).map(term).collect()
}

/// The sum of `terms` at each lane's z, in at least `least` parts.
fn sums(
    plan: &Plan,
    name: &str,
    polynomial: &str,
    terms: &[Term],
    least: usize,
) -> Vec<PartialSum> {
    let (gf, parts) = (&plan.gf, plan.parts(terms, least));
    let count = parts.len();
    let sum = |(index, part): (usize, &[Term])| {
        let row = |offset: i64| {
            let factor = |term: &Term| {
                gf.field()
                    .mul(term.times, plan.power(term.exponent * offset))
            };
            part.iter().map(factor).enumerate().collect()
        };
        let map = SymbolMap {
            rows: plan.offsets().map(row).collect(),
        };
        let inputs: Vec<Operand> = part.iter().map(|term| term.register.clone()).collect();
        let indices: Vec<String> = part.iter().map(|term| term.index.to_string()).collect();
        let meaning = format!("the {polynomial}'s terms j = {}", indices.join(", "));
        PartialSum::new(gf, numbered(name, index, count), meaning, &map, &inputs)
    };
    parts.enumerate().map(sum).collect()
}

fn quotients(plan: &Plan) -> Vec<Product> {
    let (gf, lanes) = (&plan.gf, plan.lanes);
    let inverses = if plan.search_stages() > 0 {
        "reciprocal"
    } else {
        "inverse"
    };
    let (multiples, inverses) = (
        gf.multiples_in("multiples", lanes),
        gf.symbols(inverses, lanes),
    );
    let quotient = |lane| {
        gf.product(
            &numbered("quotient", lane, lanes),
            &multiples[lane],
            &inverses[lane],
        )
    };
    (0..lanes).map(quotient).collect()
}

impl Search<'_> {
    fn is_ragged(&self) -> bool {
        self.plan.padding > 0
    }

    fn evaluator_exponent(&self) -> String {
        j_plus(self.plan.root(self.plan.syndromes) - centre(self.plan))
    }

    fn partial_sums(&self) -> Vec<&PartialSum> {
        self.evaluator
            .iter()
            .chain(&self.slope)
            .chain(&self.rest)
            .collect()
    }

    fn whole(&self, parts: &[PartialSum]) -> String {
        let names: Vec<String> = parts.iter().map(|part| part.name.clone()).collect();
        self.gf.sum(&names)
    }

    fn lane(&self, signal: &str, lane: usize) -> String {
        self.gf.part(signal, self.lanes, lane..lane + 1)
    }

    fn flag(&self, signal: &str, lane: usize) -> String {
        spell::slice(signal, self.lanes, lane, 1)
    }

    /// For each lane, where the multiples of its numerator go, and their value.
    fn multiples(&self) -> Vec<(Operand, String)> {
        let value = |lane| self.gf.multiples(&self.lane("numerator", lane));
        let places = self.gf.multiples_in("multiples", self.lanes);
        places.into_iter().zip((0..self.lanes).map(value)).collect()
    }

    /// The number of roots in each group of lanes.
    fn counts(&self) -> Vec<String> {
        let root = |lane| widened(&self.flag("root", lane), self.root_bits);
        let roots: Vec<String> = (0..self.lanes).map(root).collect();
        let group = if self.stages > 1 {
            LANES_A_COUNT
        } else {
            self.lanes
        };
        roots.chunks(group).map(total).collect()
    }

    fn count_of_counts(&self) -> String {
        let names = (0..self.counts().len()).map(|group| format!("count_{group}"));
        total(&names.collect::<Vec<_>>())
    }

    /// Whether one register can hold a word's verdict until its roots are counted.
    fn holds_verdict(&self) -> bool {
        self.plan.depth == 1 && self.plan.beats >= self.stages + 2
    }
}

/// A table with a registered output, which synthesis can place in block RAM.
/// It divides by the evaluator's surplus too, which costs nothing here.
pub fn inverter(name: String, gf: &Arithmetic, surplus: Symbol) -> Module {
    let field = gf.field();
    let inverse = |element| field.inv(field.mul(surplus, element));
    let entry = |element| (gf.constant(element), gf.constant(inverse(element)));
    let body = Inverses {
        entries: (1..field.order() as Symbol).map(entry).collect(),
        zero: gf.zeros(1),
        in_ram: gf.bits() >= LEAST_RAM_BITS,
    };
    let ports = vec![
        input("clk", 1, "rising edge"),
        input("advance", 1, "look up at this edge"),
        input("element", gf.bits(), "what to invert"),
        output("inverse", gf.bits(), "one clock later; 0 for 0"),
    ];
    let summary = format!("the inverses in GF({})", field.order());
    let formula = format!(
        "1 / ({} * element), which takes out the syndromes' common factor",
        gf.constant(surplus)
    );
    Module::new(name, summary, ports, &body).note("inverse", formula)
}
