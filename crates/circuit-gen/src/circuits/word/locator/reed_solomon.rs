//! Two errors in a Reed-Solomon word over GF(2^m), by Peterson's determinants.
//!
//! Errors e at the locators X give the sums S_j = sum of Y X^j, where Y = e X^first_root. Then
//! c2 X^2 + c1 X + c0 is zero at each, and Y = S0 + (S1 + S0 X) c2 / c1.

use askama::Template;
use codes_core::{Code, Field, Symbol, Vector};

use super::multiples::{Multiples, squared};
use super::{Locator, Problem, Sums};
use crate::circuits::circuit::Stage;
use crate::logic::field::Arithmetic;
use crate::logic::xor::Goal;
use crate::rtl::spell;

/// In larger fields an inverse is a power, and not an entry of a table.
const MOST_TABULATED_BITS: usize = 8;

/// The element X that stands for each position. It is 1 in the middle of the word, since small
/// powers of a take the fewest gates to multiply by.
pub struct Locators<'a> {
    field: &'a Field,
    first_root: i64,
    root_step: i64,
    middle: i64,
}

#[derive(Template)]
#[template(path = "word/reed_solomon.v", escape = "none")]
struct Solver<'a> {
    gf: &'a Arithmetic,
    named: String,
    squares: [String; 2],
    checks: usize,
    inverse: String,
    first_root: i64,
    locator_multiples: [String; 2],
    value_multiples: [String; 2],
    roots: Vec<String>,
    /// Those of the kept positions, which are the top ones.
    kept_roots: String,
    error_bits: usize,
    errors: Vec<(String, String)>,
}

#[derive(Template)]
#[template(path = "word/inverse.v", escape = "none")]
struct InverseTable<'a> {
    gf: &'a Arithmetic,
    entries: Vec<(String, String)>,
}

/// `s0`, `s1`, and so on.
pub fn sum_names(problem: &Problem) -> Vec<String> {
    (0..problem.checks()).map(|row| format!("s{row}")).collect()
}

impl<'a> Locators<'a> {
    pub fn of(code: &'a Code) -> Option<Self> {
        let (first_root, root_step) = code.reed_solomon_roots()?;
        Some(Self {
            field: code.field(),
            first_root: first_root as i64,
            root_step: root_step as i64,
            middle: code.n() as i64 / 2,
        })
    }

    fn power(&self, position: usize, exponent: i64) -> Symbol {
        let logarithm = self.root_step * (position as i64 - self.middle);
        self.field.alpha_pow(logarithm * exponent)
    }

    pub fn power_sums(&self, problem: &Problem) -> Sums {
        let row = |index: usize| {
            let mut row = Vector::zeros(self.field, problem.columns.len());
            (0..row.len())
                .for_each(|at| row.set(at, self.power(at, self.first_root + index as i64)));
            row
        };
        let step = match self.root_step {
            1 => "a".to_owned(),
            step => format!("(a^{step})"),
        };
        let comment = format!(
            "sj = the sum over all positions i of {}[i] * X^({} + j), where X = {step}^(i - {})",
            problem.word, self.first_root, self.middle
        );
        let rows = (0..problem.checks()).map(row).collect();
        problem.sums(
            "sums",
            &comment,
            rows,
            &Goal::thorough(problem.lut_inputs()),
        )
    }
}

pub fn locator(problem: &Problem) -> Locator {
    let (gf, field, lut_inputs) = (problem.gf, problem.gf.field(), problem.lut_inputs());
    let locators = Locators::of(problem.job.code()).expect("it is a Reed-Solomon code");
    let sums = locators.power_sums(problem);
    let [mut c2, mut c0, mut p, mut q] = ["c2", "c0", "p", "q"].map(|s| Multiples::of(field, s));
    let root = |at: usize| {
        let (up, down) = (locators.power(at, 1), locators.power(at, -1));
        format!("({} ^ {}) == c1", c2.times(up), c0.times(down))
    };
    let roots = (0..problem.columns.len()).map(root).collect();
    let parts = gf.symbols("error", problem.kept.len());
    let error = |(index, (&at, part)): (usize, (&usize, _))| {
        let power = |exponent: i64| locators.power(at, exponent - locators.first_root);
        let hit = spell::replicate(gf.bits(), &format!("hit[{index}]"));
        let value = format!("{hit} & ({} ^ {})", p.times(power(0)), q.times(power(1)));
        (format!("{part}"), value)
    };
    let errors = problem
        .kept
        .iter()
        .zip(parts)
        .enumerate()
        .map(error)
        .collect();
    let square = |name: &str| squared(field, &format!("{name}_squared"), name, 1, lut_inputs);
    let text = spell::render(&Solver {
        gf,
        named: problem.name_sums(&sums, &sum_names(problem), gf.bits()),
        squares: ["s1", "s2"].map(square),
        checks: problem.checks(),
        inverse: inverse(gf, lut_inputs),
        first_root: locators.first_root,
        locator_multiples: [c2, c0].map(|each| each.declare(lut_inputs)),
        value_multiples: [p, q].map(|each| each.declare(lut_inputs)),
        roots,
        kept_roots: spell::slice(
            "root",
            problem.columns.len(),
            problem.kept[0],
            problem.kept.len(),
        ),
        error_bits: problem.kept.len() * gf.bits(),
        errors,
    });
    Locator {
        sums,
        text,
        arithmetic: None,
        failed: "~located & (|sums)".to_owned(),
        errors: "{located & two, located & ~two}".to_owned(),
        method: "solves for two errors directly, and tests every position at once".to_owned(),
        diagram: vec![
            Stage::new("Determinants", "the locator and the error values"),
            Stage::new("Roots", "tested at every position"),
        ],
    }
}

/// Declares `inverse` as 1 / d1, and 0 for 0.
fn inverse(gf: &Arithmetic, lut_inputs: usize) -> String {
    let field = gf.field();
    if gf.bits() <= MOST_TABULATED_BITS {
        let entry = |element| (gf.constant(element), gf.constant(field.inv(element)));
        let entries = (1..field.order() as Symbol).map(entry).collect();
        return spell::render(&InverseTable { gf, entries });
    }
    let mut steps = vec!["// 1 / d1 = d1^(2^m - 2), by way of onesK = d1^(2^K - 1).".to_owned()];
    let name = |ones: usize| match ones {
        1 => "d1".to_owned(),
        _ => format!("ones{ones}"),
    };
    let (wanted, mut ones) = (gf.bits() - 1, 1);
    for bit in (0..wanted.ilog2()).rev() {
        for more in [ones, wanted >> bit & 1] {
            if more > 0 {
                let shifted = format!("{}_shifted", name(ones));
                steps.push(squared(field, &shifted, &name(ones), more, lut_inputs));
                ones += more;
                let product = gf.mul(&name(more), &shifted);
                steps.push(format!("wire {}{} = {product};", gf.range(1), name(ones)));
            }
        }
    }
    steps.push(squared(field, "inverse", &name(ones), 1, lut_inputs));
    steps.join("\n")
}
