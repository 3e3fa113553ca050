//! One error in a binary word: the syndrome is compared with each column of H.

use std::collections::BTreeMap;
use std::ops::Range;

use askama::Template;
use codes_core::Vector;

use super::locator::{Locator, Problem};
use crate::circuits::circuit::Stage;
use crate::rtl::spell;

/// The longest syndrome whose halves index constants.
const MOST_GROUPED_CHECKS: usize = 16;

/// The syndromes that pair any of these high halves with any of these low halves.
struct Group {
    high: Vec<bool>,
    low: Vec<bool>,
}

#[derive(Template)]
#[template(path = "word/single.v", escape = "none")]
struct Comparators {
    syndrome: String,
    fields: usize,
    matches: Vec<String>,
    groups: Vec<Group>,
    found: String,
}

fn constant(bits: &[bool]) -> String {
    spell::literal(bits.len(), |bit| bits[bit])
}

pub fn locator(problem: &Problem) -> Locator {
    let (checks, columns) = (problem.checks(), &problem.columns);
    let select = |bits: Range<usize>| spell::slice("syndrome", checks, bits.start, bits.len());

    // The correcting LUT takes the data bit and a comparator for each field.
    let room = problem.job.options.lut_inputs - 1;
    let fields = if checks <= room {
        1
    } else {
        room.min(checks / 2)
    };
    let equals = |column: &Vector| {
        let compare = |field: usize| {
            let bits = field * checks / fields..(field + 1) * checks / fields;
            let value = spell::literal(bits.len(), |bit| column.get(bits.start + bit) != 0);
            format!("{} == {value}", select(bits))
        };
        (0..fields)
            .rev()
            .map(compare)
            .collect::<Vec<_>>()
            .join(" && ")
    };

    let perfect = checks <= MOST_GROUPED_CHECKS && columns.len() + 1 == 1 << checks;
    let mut groups = Vec::new();
    let found = if perfect {
        "|syndrome".to_owned()
    } else if checks <= MOST_GROUPED_CHECKS {
        groups = grouped(columns, checks);
        let (high, low) = (select(checks / 2..checks), select(0..checks / 2));
        let test = |group| format!("(HIGH{group}[{high}] & LOW{group}[{low}])");
        (0..groups.len()).map(test).collect::<Vec<_>>().join(" | ")
    } else {
        let dropped = (0..columns.len()).filter(|at| problem.kept.binary_search(at).is_err());
        let tests = dropped.map(|at| format!(" || ({})", equals(&columns[at])));
        format!("|error{}", tests.collect::<String>())
    };
    let text = spell::render(&Comparators {
        syndrome: problem.syndrome(),
        fields,
        matches: problem
            .kept
            .iter()
            .map(|&at| equals(&columns[at]))
            .collect(),
        groups,
        found,
    });
    Locator {
        text,
        stages: vec!["syndrome"],
        failed: if perfect {
            "1'b0"
        } else {
            "(|syndrome) & ~found"
        }
        .to_owned(),
        errors: "found".to_owned(),
        method: "compares the syndrome with each column of H".to_owned(),
        diagram: problem.diagram(vec![Stage::new("Compare", "with each column of H")]),
    }
}

/// The columns as few groups: high halves that occur with the same low halves go together.
/// Testing those is much less logic than an OR of all the comparators.
fn grouped(columns: &[Vector], checks: usize) -> Vec<Group> {
    let low_bits = checks / 2;
    let mut partners: BTreeMap<usize, Vec<bool>> = BTreeMap::new();
    for column in columns {
        let value: usize = column.support().map(|bit| 1 << bit).sum();
        let lows = partners
            .entry(value >> low_bits)
            .or_insert_with(|| vec![false; 1 << low_bits]);
        lows[value % (1 << low_bits)] = true;
    }
    let mut groups: BTreeMap<Vec<bool>, Vec<bool>> = BTreeMap::new();
    for (high, lows) in partners {
        groups
            .entry(lows)
            .or_insert_with(|| vec![false; 1 << (checks - low_bits)])[high] = true;
    }
    groups
        .into_iter()
        .map(|(low, high)| Group { high, low })
        .collect()
}
