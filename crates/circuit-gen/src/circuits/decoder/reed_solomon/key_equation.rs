//! The second part: Berlekamp-Massey without inversions, in Sarwate and Shanbhag's form, where
//! one register holds the future discrepancies below the locator and every cell does the same sum.

use std::ops::Range;

use askama::Template;

use super::erasures;
use super::folding::Folding;
use super::links::numbered;
use super::plan::Plan;
use crate::circuits::job::{clock_and_reset, input, output};
use crate::format::phrase::{self, counted};
use crate::logic::counter::Counter;
use crate::logic::field::{Arithmetic, Product, SymbolMap};
use crate::rtl::Module;
use crate::rtl::spell::{self, bits_for, concat};

#[derive(Template)]
#[template(path = "reed_solomon/key_equation.v", escape = "none")]
struct KeyEquation<'a> {
    plan: &'a Plan,
    gf: &'a Arithmetic,
    folding: Folding,
    passes: usize,
    lanes: usize,
    cells: usize,
    /// The cells of `delta` that are registers of their own.
    stored: usize,
    /// The width of a count of passes.
    count_bits: usize,
    /// Flip-flops beside six-input LUTs put their clear before their enable, and others after it.
    /// In the other order, each would cost a gate.
    clears_first: bool,
    counters: Vec<String>,
    /// The network that weighs the syndromes, or that steps gamma while the first pass does.
    weights: String,
    /// For each lane, gamma times the cell above and the factor times theta.
    products: Vec<(Product, Product)>,
}

pub fn module(name: String, plan: &Plan, folding: Folding) -> Module {
    let (gf, passes, cells) = (&plan.gf, plan.syndromes, folding.cells());
    let weights = if folding.weighs {
        let step = SymbolMap::diagonal([plan.weight(folding.lanes)]);
        gf.declare("gamma_next", &step, &[gf.symbol("gamma")])
    } else if folding.weighed {
        String::new()
    } else {
        let weight = |index| plan.power(plan.span() * (folding.pivot as i64 - index as i64));
        let weights = SymbolMap::diagonal((0..passes).map(weight));
        gf.declare("syndromes", &weights, &gf.symbols("sums", passes))
    };
    let body = KeyEquation {
        plan,
        gf,
        folding,
        passes,
        lanes: folding.lanes,
        cells,
        stored: cells - if folding.staged { folding.lanes } else { 0 },
        count_bits: bits_for(passes),
        clears_first: plan.lut_inputs > 4,
        counters: counters(plan, folding),
        weights,
        products: products(gf, folding),
    };

    let symbols = |count: usize| count * gf.bits();
    let mut ports = clock_and_reset();
    ports.push(input("advance", 1, "everything holds while this is low"));
    if folding.anticipates {
        ports.push(input("advance_next", 1, "its value in the next clock"));
    }
    ports.extend([
        input("start", 1, "take the inputs below"),
        input("sums", symbols(passes), "root 0's at the bottom"),
    ]);
    if plan.erasures {
        let ports_in = erasures::ports(plan, folding.shelves);
        ports.extend(ports_in.map(|(name, bits, meaning)| input(name, bits, meaning)));
    }
    ports.extend([
        output("done", 1, "the outputs below are valid"),
        output("locator", symbols(plan.degree() + 1), "x^0 at the bottom"),
        output("evaluator", symbols(plan.degree()), "x^0 at the bottom"),
        output("roots", plan.root_bits(), "how many the locator must have"),
        output("solved", 1, "that many can be corrected"),
    ]);
    let timing = format!(
        "{passes} x {} and one to load",
        counted(folding.fold, "clock")
    );
    let summary = "finds the error locator and evaluator by inversion-free Berlekamp-Massey";
    gf.with_functions(Module::new(name, summary, ports, &body).note("timing", timing))
}

fn counters(plan: &Plan, folding: Folding) -> Vec<String> {
    let fold = folding.fold;
    let (slot_step, pass_step) = match fold {
        _ if folding.anticipates => ("advance", "turning"),
        1 => ("", "advance && !idle"),
        _ => ("advance && !idle", "advance && pass_end"),
    };
    let slots = (fold > 1).then(|| {
        Counter::new("slot", fold, slot_step)
            .flag("pass_ending", fold - 2)
            .flag("pass_end", fold - 1)
    });
    let mut passes =
        Counter::new("pass", plan.syndromes, pass_step).flag("last_pass", plan.syndromes - 1);
    if !plan.erasures {
        passes = passes.flag("first_pass", 0);
    }
    slots
        .into_iter()
        .chain([passes])
        .map(|counter| match folding.anticipates {
            true => counter.restarted_by("idle").print(),
            false => counter.print(),
        })
        .collect()
}

fn products(gf: &Arithmetic, folding: Folding) -> Vec<(Product, Product)> {
    let (cells, lanes) = (folding.cells(), folding.lanes);
    // A staged product is replaced at the end of a pass, which spares its operand the choice.
    let above = match folding.staged {
        true => gf.symbols("delta", cells).split_off(1),
        false => gf.symbols("above", lanes),
    };
    let theta = match folding.shelves {
        true => gf.symbols("scaled", lanes),
        false => gf.symbols("theta", cells),
    };
    let (gamma, factor) = (gf.multiples_in("gammas", 1), gf.multiples_in("factors", 1));
    let pair = |lane| {
        (
            gf.product(&numbered("kept", lane, lanes), &gamma[0], &above[lane]),
            gf.product(&numbered("removed", lane, lanes), &factor[0], &theta[lane]),
        )
    };
    (0..lanes).map(pair).collect()
}

impl KeyEquation<'_> {
    fn delta(&self, cells: Range<usize>) -> String {
        self.gf.part("delta", self.cells, cells)
    }

    fn theta(&self, cells: Range<usize>) -> String {
        self.gf.part("theta", self.cells, cells)
    }

    fn lane(&self, signal: &str, lane: usize) -> String {
        self.gf.part(signal, self.lanes, lane..lane + 1)
    }

    /// The statement that gives `factor` or `gamma` a value.
    fn set(&self, register: &str, value: &str) -> String {
        match self.folding.prepared {
            true => format!("{register}s <= {};", self.gf.multiples(value)),
            false => format!("{register} <= {value};"),
        }
    }

    /// High when the next pass takes an erasure.
    fn marked(&self) -> &'static str {
        match self.folding.shelves {
            true => "marked",
            false => "marked[0]",
        }
    }

    fn first_gamma(&self) -> String {
        self.gf
            .constant(self.plan.weight(usize::from(self.folding.weighs)))
    }

    /// The cell in which the locator ends up, and the power of x that it grows from less the passes.
    fn gap(&self) -> usize {
        self.cells - self.passes - usize::from(self.plan.erasures)
    }

    /// What `cells` start with: the syndromes, zeros, and with erasures the unit on top.
    fn seed(&self, cells: Range<usize>) -> String {
        let has_unit = self.plan.erasures && cells.end == self.cells;
        let unit = match has_unit {
            true => self.gf.constant(1),
            false => String::new(),
        };
        let zeros = match cells.end - self.passes - usize::from(has_unit) {
            0 => String::new(),
            count => self.gf.zeros(count),
        };
        concat([
            unit,
            zeros,
            self.gf
                .part("syndromes", self.passes, cells.start..self.passes),
        ])
    }

    /// The 1 that the locator grows from while `condition` holds, and else zero.
    fn unit_if(&self, condition: &str) -> String {
        format!(
            "{condition} ? {} : {}",
            self.gf.constant(1),
            self.gf.zeros(1)
        )
    }

    /// Each lane's own cell, of which the lowest is not the factor while that is an erasure's.
    fn own(&self) -> String {
        concat([&self.delta(1..self.lanes), "lowest"])
    }

    /// The cell above each lane's own.
    fn above(&self) -> String {
        let top = match self.folding.fold {
            1 => "beyond".to_owned(),
            _ => format!(
                "pass_end ? beyond : {}",
                self.delta(self.lanes..self.lanes + 1)
            ),
        };
        concat([top, self.delta(1..self.lanes)])
    }

    /// For each lane, its cell's new value.
    fn updates(&self) -> Vec<String> {
        let update = |(lane, (kept, removed)): (usize, &(Product, Product))| {
            let value = match self.folding.staged {
                true => self
                    .gf
                    .sub(&self.lane("kept", lane), &self.lane("removed", lane)),
                false => self.gf.sub(&kept.value, &removed.value),
            };
            format!("assign {} = {value};", self.lane("updated", lane))
        };
        self.products.iter().enumerate().map(update).collect()
    }

    /// Whether theta sometimes takes the new cells, which it gets from their registers.
    fn replaces(&self) -> bool {
        self.folding.weighs || (self.folding.staged && self.plan.erasures && !self.folding.shelves)
    }

    /// The stored cells of delta after a clock.
    fn delta_next(&self) -> String {
        let top = if self.folding.staged { "" } else { "updated" };
        concat([top, &self.delta(self.lanes..self.cells)])
    }

    /// Theta after a clock.
    fn theta_next(&self) -> String {
        if !self.replaces() && !self.folding.shelves {
            return concat(["saved", &self.theta(self.lanes..self.cells)]);
        }
        let second = self.stored - self.lanes..self.stored;
        if self.folding.shelves {
            let top = self.stored..self.cells;
            let above = concat([self.theta(0..1), self.theta(top.start + 1..top.end)]);
            let moved = format!("popping ? {above} : {}", self.theta(top));
            return concat(["saved", &moved, &self.theta(self.lanes..self.stored)]);
        }
        let moved = format!(
            "replacing[1] ? {} : {}",
            self.delta(second.clone()),
            self.theta(second.clone())
        );
        concat([
            "saved",
            &self.theta(self.stored..self.cells),
            &moved,
            &self.theta(self.lanes..second.start),
        ])
    }

    fn count(&self, value: usize) -> String {
        spell::decimal(self.count_bits, value)
    }

    fn low_slack(&self) -> String {
        spell::slice("slack", self.count_bits + 1, 0, self.count_bits)
    }

    /// Half the passes less half the slack.
    fn errors(&self) -> String {
        let bits = self.plan.root_bits();
        let half = spell::decimal(bits, self.passes / 2 % (1 << bits));
        format!(
            "{half} - {}",
            spell::slice("slack", self.count_bits + 1, 1, bits)
        )
    }

    /// What a word must satisfy to be within the decoder's reach.
    fn conditions(&self) -> Vec<String> {
        let (erasures, corrects) = (self.plan.erasures, self.plan.corrects);
        let cautious = (2 * corrects + 1 < self.passes).then(|| match erasures {
            true => format!(
                "roots + {} >= {}",
                self.low_slack(),
                self.count(self.passes - corrects)
            ),
            false => format!(
                "{} >= {}",
                self.low_slack(),
                self.count(self.passes - 2 * corrects)
            ),
        });
        let all_taken = match self.folding.shelves {
            true => Some("!overflowed".to_owned()),
            false => erasures.then(|| "!erasing".to_owned()),
        };
        let within = format!("!slack[{}]", self.count_bits);
        all_taken
            .into_iter()
            .chain([within])
            .chain(cautious)
            .collect()
    }
}
