//! The textbook form: a table from syndromes to error patterns, in any field.

use askama::Template;
use codes_core::{Correction, Vector};

use super::{Locator, Problem};
use crate::circuits::circuit::Stage;
use crate::circuits::patterns::{ErrorAt, Patterns};
use crate::rtl::spell;

const MOST_ENTRIES: usize = 8192;
const MOST_TABLE_BITS: usize = 1 << 20;

struct Entry {
    syndrome: String,
    weight: usize,
    error: String,
}

#[derive(Template)]
#[template(path = "word/table.v", escape = "none")]
struct Table {
    count_bits: usize,
    error_bits: usize,
    entries: Vec<Entry>,
}

pub fn most_entries(problem: &Problem) -> usize {
    let entry_bits = (problem.checks() + problem.kept.len()) * problem.gf.bits();
    MOST_ENTRIES.min(MOST_TABLE_BITS / entry_bits)
}

/// The size of the table, unless it is too large.
pub fn entries(problem: &Problem, correction: Correction) -> Option<usize> {
    let count = patterns(problem, correction).count();
    (count <= most_entries(problem) as u64).then_some(count as usize)
}

fn patterns(problem: &Problem, correction: Correction) -> Patterns {
    Patterns::new(
        correction,
        problem.columns.len(),
        problem.gf.field().order(),
    )
}

pub fn locator(problem: &Problem) -> Locator {
    let (field, bits) = (problem.gf.field(), problem.gf.bits());
    let spell = |vector: &Vector| {
        spell::literal(vector.len() * bits, |bit| {
            vector.get(bit / bits) >> (bit % bits) & 1 == 1
        })
    };
    let entry = |pattern: Vec<ErrorAt>| {
        let mut syndrome = Vector::zeros(field, problem.checks());
        let mut error = Vector::zeros(field, problem.kept.len());
        for &(at, value) in &pattern {
            syndrome.add_scaled(&problem.columns[at], value);
            if let Ok(index) = problem.kept.binary_search(&at) {
                error.set(index, value);
            }
        }
        Entry {
            syndrome: spell(&syndrome),
            weight: pattern.len(),
            error: spell(&error),
        }
    };
    let patterns = patterns(problem, problem.job.block_code.correction).all();
    let table = Table {
        count_bits: problem.job.count_bits(),
        error_bits: problem.kept.len() * bits,
        entries: patterns.into_iter().map(entry).collect(),
    };
    let (top, size) = (table.count_bits + table.error_bits, table.entries.len());
    Locator {
        sums: problem.syndrome(),
        text: spell::render(&table),
        arithmetic: None,
        failed: format!("entry[{top}]"),
        errors: spell::slice("entry", top + 1, table.error_bits, table.count_bits),
        method: format!("looks the syndrome up in a table of {size} error patterns"),
        diagram: vec![Stage::new("Table", format!("{size} error patterns"))],
    }
}
