//! The Verilog functions behind the expressions that [`Arithmetic`] spells.

use std::collections::HashSet;

use askama::Template;
use codes_core::Symbol;

use super::Arithmetic;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "field/modular.v", escape = "none")]
struct Modular<'a> {
    gf: &'a Arithmetic,
    calls: &'a HashSet<&'a str>,
    prime: Symbol,
    /// Each constant factor in use, with its multiples of 1, 2, and so on.
    tables: Vec<(Symbol, Vec<(String, String)>)>,
}

#[derive(Template)]
#[template(path = "field/product.v", escape = "none")]
struct Product {
    bits: usize,
    /// What the top bit turns into when it is shifted out.
    overflow: String,
    sum: String,
}

#[derive(Template)]
#[template(path = "field/multiples.v", escape = "none")]
struct TwoSteps {
    bits: usize,
    overflow: String,
    /// The second step, unless it is written out where it is used.
    sum: Option<String>,
}

impl Arithmetic {
    /// Puts the functions that the module calls at the top of its body.
    pub fn with_functions(&self, mut module: Module) -> Module {
        let calls = module.uses();
        let functions = [
            self.is_modular().then(|| self.modular_functions(&calls)),
            (!self.is_modular() && calls.contains("gf_mul")).then(|| self.product_function()),
            calls
                .contains("gf_multiples")
                .then(|| self.two_step_functions(&calls)),
        ];
        for text in functions.into_iter().flatten() {
            module.prepend(&text);
        }
        module
    }

    fn modular_functions(&self, calls: &HashSet<&str>) -> String {
        let prime = self.field.order() as Symbol;
        let table = |factor| {
            let entry = |a| (self.constant(a), self.constant(self.field.mul(factor, a)));
            (factor, (1..prime).map(entry).collect())
        };
        let tables = (2..prime)
            .filter(|factor| calls.contains(format!("gf_times_{factor}").as_str()))
            .map(table)
            .collect();
        spell::render(&Modular {
            gf: self,
            calls,
            prime,
            tables,
        })
    }

    fn product_function(&self) -> String {
        spell::render(&Product {
            bits: self.bits(),
            overflow: self.overflow(),
            sum: self.picked_by_b(|bit| format!("a{bit}")),
        })
    }

    fn two_step_functions(&self, calls: &HashSet<&str>) -> String {
        let bits = self.bits();
        spell::render(&TwoSteps {
            bits,
            overflow: self.overflow(),
            sum: calls
                .contains("gf_pick")
                .then(|| self.picked_by_b(|bit| self.part("a", bits, bit..bit + 1))),
        })
    }

    fn overflow(&self) -> String {
        let overflow = self.field.mul(2, 1 << (self.bits() - 1));
        spell::literal(self.bits(), |bit| overflow >> bit & 1 == 1)
    }

    /// The sum of the multiples whose bit of `b` is set.
    fn picked_by_b(&self, multiple: impl Fn(usize) -> String) -> String {
        let bits = self.bits();
        let terms: Vec<String> = (0..bits)
            .map(|bit| format!("{{{bits}{{b[{bit}]}}}} & {}", multiple(bit)))
            .collect();
        spell::tree(&terms, &|a, b| format!("({a}) ^ ({b})"))
    }
}
