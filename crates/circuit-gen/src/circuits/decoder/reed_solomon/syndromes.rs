//! The first part of the decoder: the syndromes, and the locators of the erasures.

use askama::Template;

use super::plan::Plan;
use crate::circuits::job::{input, output};
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "reed_solomon/syndromes.v", escape = "none")]
struct Syndromes<'a> {
    gf: &'a Arithmetic,
    count: usize,
    horner: String,
    /// The network that steps the locator, if erasures are collected.
    locator_step: Option<String>,
}

pub fn module(name: String, plan: &Plan) -> Module {
    let (gf, count) = (&plan.gf, plan.syndromes);
    let row = |index| {
        let root = plan.root(index);
        let weight = gf.field().pow(root, 1 - plan.length as i64);
        vec![(index, root), (count, weight)]
    };
    let horner = SymbolMap {
        rows: (0..count).map(row).collect(),
    };
    let mut inputs = gf.symbols("sums", count);
    inputs.push(gf.symbol("received"));
    let step = SymbolMap::diagonal([plan.power(-1)]);
    let body = Syndromes {
        gf,
        count,
        horner: gf.declare("sums_next", &horner, &inputs),
        locator_step: plan
            .erasures
            .then(|| gf.declare("locator_next", &step, &[gf.symbol("locator")])),
    };

    let mut ports = vec![
        input("clk", 1, "rising edge"),
        input("take", 1, "a symbol is taken at this edge"),
        input("last", 1, "it ends a word, and the next starts afresh"),
        input("received", gf.bits(), "the symbol"),
        output(
            "syndromes",
            count * gf.bits(),
            "with last: S_0 at the bottom",
        ),
    ];
    if plan.erasures {
        ports.insert(4, input("erased", 1, "the symbol is unreliable"));
        ports.extend([
            output("erasures", count * gf.bits(), "with last: their locators"),
            output("marks", count + 1, "with last: a one for each, from bit 0"),
        ]);
    }
    let summary = format!("evaluates a word at the {count} roots of g(x)");
    gf.with_functions(Module::new(name, summary, ports, &body))
}
