//! One error in a word over GF(2^m): the syndrome is a multiple of one column of H.

use askama::Template;
use codes_core::Vector;

use super::multiples::Multiples;
use super::{Locator, Problem, reed_solomon};
use crate::circuits::circuit::Stage;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "word/single_symbol.v", escape = "none")]
struct Comparators {
    named: String,
    multiples: Vec<String>,
    hits: Vec<String>,
    error_bits: usize,
    /// The parts of `error`, and their values.
    errors: Vec<(String, String)>,
}

pub fn locator(problem: &Problem) -> Locator {
    let (gf, field) = (problem.gf, problem.gf.field());
    let sums = match reed_solomon::Locators::of(problem.job.code()) {
        Some(locators) => locators.power_sums(problem),
        None => problem.syndrome(),
    };
    let names = reed_solomon::sum_names(problem);
    let mut multiples: Vec<Multiples> = names.iter().map(|s| Multiples::of(field, s)).collect();
    let parts = gf.symbols("error", problem.kept.len());
    let (mut hits, mut errors) = (Vec::new(), Vec::new());
    for at in 0..problem.columns.len() {
        let column: Vec<_> = sums.rows.iter().map(|row: &Vector| row.get(at)).collect();
        let pivot = column.iter().position(|&entry| entry != 0);
        let pivot = pivot.expect("a code that corrects has no zero column");
        let (scale, multiples) = (field.inv(column[pivot]), &mut multiples[pivot]);
        let test = |row: usize| {
            let expected = multiples.times(field.mul(column[row], scale));
            format!("{} == {expected}", names[row])
        };
        let others = (0..names.len()).filter(|&row| row != pivot);
        hits.push(others.map(test).collect::<Vec<_>>().join(" && "));
        if let Ok(index) = problem.kept.binary_search(&at) {
            let hit = spell::replicate(gf.bits(), &format!("hit[{at}]"));
            let value = format!("{hit} & {}", multiples.times(scale));
            errors.push((parts[index].to_string(), value));
        }
    }
    let declare = |multiples: Multiples| multiples.declare(problem.lut_inputs());
    let text = spell::render(&Comparators {
        named: problem.name_sums(&sums, &names, gf.bits()),
        multiples: multiples.into_iter().map(declare).collect(),
        hits,
        error_bits: problem.kept.len() * gf.bits(),
        errors,
    });
    Locator {
        sums,
        text,
        arithmetic: None,
        failed: "~found".to_owned(),
        errors: "found & (|sums)".to_owned(),
        method: "tests at each position whether one error there explains the syndrome".to_owned(),
        diagram: vec![Stage::new("Compare", "with multiples of each column")],
    }
}
