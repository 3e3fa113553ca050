//! The second part: Berlekamp-Massey without inversions, in Sarwate and Shanbhag's form, where
//! one register holds the future discrepancies below the locator and every cell does the same sum.

use askama::Template;

use super::plan::Plan;
use crate::circuits::job::{clock_and_reset, input, output};
use crate::format::phrase::counted;
use crate::logic::counter::Counter;
use crate::logic::field::Arithmetic;
use crate::rtl::Module;
use crate::rtl::spell::{self, bits_for, concat};

#[derive(Template)]
#[template(path = "reed_solomon/key_equation.v", escape = "none")]
struct KeyEquation<'a> {
    plan: &'a Plan,
    gf: &'a Arithmetic,
    passes: usize,
    lanes: usize,
    cells: usize,
    /// The width of a count of passes.
    count_bits: usize,
    slot_counter: String,
    pass_counter: String,
}

/// The clocks from the edge that takes `start` to the edge that takes `done`.
pub fn latency(plan: &Plan) -> usize {
    plan.syndromes * plan.fold + 1
}

pub fn module(name: String, plan: &Plan) -> Module {
    let (gf, passes) = (&plan.gf, plan.syndromes);
    let body = KeyEquation {
        plan,
        gf,
        passes,
        lanes: plan.lanes,
        cells: plan.lanes * plan.fold,
        count_bits: bits_for(passes),
        slot_counter: Counter::new("slot", plan.fold, "advance && busy")
            .flag("pass_end", plan.fold - 1)
            .print(),
        pass_counter: Counter::new("pass", passes, "advance && busy && pass_end")
            .flag("last_pass", passes - 1)
            .print(),
    };

    let symbols = |count: usize| count * gf.bits();
    let mut ports = clock_and_reset();
    ports.extend([
        input("advance", 1, "everything holds while this is low"),
        input("start", 1, "take the syndromes"),
        input("syndromes", symbols(passes), "S_0 at the bottom"),
    ]);
    if plan.erasures {
        ports.extend([
            input("erasures", symbols(passes), "their locators"),
            input("marks", passes + 1, "a one for each, from bit 0"),
        ]);
    }
    ports.extend([
        output("done", 1, "the outputs below are valid"),
        output("locator", symbols(plan.degree + 1), "x^0 at the bottom"),
        output("evaluator", symbols(plan.degree), "x^0 at the bottom"),
        output("roots", plan.root_bits(), "how many the locator must have"),
        output("solved", 1, "that many can be corrected"),
    ]);
    let timing = format!(
        "{passes} x {} and one to load, of the {} that a word takes",
        counted(plan.fold, "clock"),
        plan.length
    );
    let summary = "finds the error locator and evaluator by inversion-free Berlekamp-Massey";
    gf.with_functions(Module::new(name, summary, ports, &body).note("timing", timing))
}

impl KeyEquation<'_> {
    fn delta(&self, low: usize, end: usize) -> String {
        self.gf.part("delta", self.cells, low..end)
    }

    fn theta(&self, low: usize, end: usize) -> String {
        self.gf.part("theta", self.cells, low..end)
    }

    /// S(x) plus the power of x that grows into the locator.
    fn initial(&self) -> String {
        let (gf, plan) = (self.gf, self.plan);
        let padding = self.cells - plan.syndromes - plan.degree - 1;
        let one = spell::decimal((padding + 1) * gf.bits(), 1);
        concat([&one, &gf.zeros(plan.degree), "syndromes"])
    }

    /// The cell above each lane's own. There is none above the top cell.
    fn above(&self) -> String {
        let (lanes, zero) = (self.plan.lanes, self.gf.zeros(1));
        let top = match self.plan.fold {
            1 => zero,
            _ => format!("pass_end ? {zero} : {}", self.delta(lanes, lanes + 1)),
        };
        concat([top, self.delta(1, lanes)])
    }

    fn updates(&self) -> Vec<String> {
        let (gf, lanes) = (self.gf, self.plan.lanes);
        let update = |lane: usize| {
            let part = |signal| gf.part(signal, lanes, lane..lane + 1);
            let kept = gf.mul("gamma", &part("above"));
            let removed = gf.mul("factor", &self.theta(lane, lane + 1));
            format!("assign {} = {};", part("updated"), gf.sub(&kept, &removed))
        };
        (0..lanes).map(update).collect()
    }

    fn count(&self, value: usize) -> String {
        spell::decimal(self.count_bits, value)
    }
}
