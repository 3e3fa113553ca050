//! The third part: Chien's search for the roots of the locator, and Forney's error values.

use askama::Template;
use codes_core::Symbol;

use super::plan::Plan;
use crate::circuits::job::{input, output};
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::rtl::{Module, spell};

/// The clocks from the edge that takes `load` to the edge that takes the first error.
pub const LATENCY: usize = 4;

#[derive(Template)]
#[template(path = "reed_solomon/search.v", escape = "none")]
struct Search<'a> {
    gf: &'a Arithmetic,
    terms: usize,
    root_bits: usize,
    step: String,
    sums: String,
    inverter: String,
}

#[derive(Template)]
#[template(path = "reed_solomon/inverse.v", escape = "none")]
struct Inverses {
    entries: Vec<(String, String)>,
    zero: String,
}

pub fn module(name: String, plan: &Plan, inverter: &Module) -> Module {
    let (gf, degree) = (&plan.gf, plan.degree);
    let terms = gf.symbols("terms", 2 * degree + 1);
    let link = |port: &str| match port {
        "element" => "derivative".to_owned(),
        _ => port.to_owned(),
    };
    let body = Search {
        gf,
        terms: terms.len(),
        root_bits: plan.root_bits(),
        step: gf.declare("terms_next", &step(plan), &terms),
        sums: gf.declare("sums", &sums(plan), &terms),
        inverter: inverter.instance("inverter", link),
    };
    let ports = vec![
        input("clk", 1, "rising edge"),
        input("advance", 1, "everything holds while this is low"),
        input("load", 1, "take the four inputs below"),
        input("locator", (degree + 1) * gf.bits(), "x^0 at the bottom"),
        input("evaluator", degree * gf.bits(), "x^0 at the bottom"),
        input("roots", plan.root_bits(), "how many the locator must have"),
        input("solved", 1, "that many can be corrected"),
        output("error", gf.bits(), "of each symbol in turn"),
        output("failed", 1, "with the last: the word is uncorrectable"),
    ];
    let timing = format!("the first symbol's error comes {LATENCY} clocks after load");
    let summary = "finds the errors by Chien search and their values by Forney's formula";
    gf.with_functions(Module::new(name, summary, ports, &body).note("timing", timing))
}

/// What each term is multiplied by as z moves on: the evaluator's terms, then the locator's.
fn step(plan: &Plan) -> SymbolMap {
    let evaluator = (0..plan.degree).map(|power| plan.root(plan.syndromes + power));
    let locator = (0..=plan.degree).map(|power| plan.power(power as i64));
    SymbolMap::diagonal(evaluator.chain(locator))
}

/// The evaluator, z times the locator's derivative, and the locator.
fn sums(plan: &Plan) -> SymbolMap {
    let degree = plan.degree;
    let characteristic = plan.gf.field().characteristic() as usize;
    let evaluator = (0..degree).map(|power| (power, 1));
    let derivative = (0..=degree)
        .map(|power| (degree + power, (power % characteristic) as Symbol))
        .filter(|term| term.1 != 0);
    let locator = (0..=degree).map(|power| (degree + power, 1));
    SymbolMap {
        rows: vec![evaluator.collect(), derivative.collect(), locator.collect()],
    }
}

/// A table with a registered output, which synthesis can place in block RAM.
pub fn inverter(name: String, gf: &Arithmetic) -> Module {
    let field = gf.field();
    let entry = |element| (gf.constant(element), gf.constant(field.inv(element)));
    let body = Inverses {
        entries: (1..field.order() as Symbol).map(entry).collect(),
        zero: gf.zeros(1),
    };
    let ports = vec![
        input("clk", 1, "rising edge"),
        input("advance", 1, "look up at this edge"),
        input("element", gf.bits(), "what to invert"),
        output("inverse", gf.bits(), "one clock later; 0 for 0"),
    ];
    let summary = format!("the inverses in GF({})", field.order());
    Module::new(name, summary, ports, &body)
}
