//! One error in a binary word: the syndrome is compared with each column of H.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use askama::Template;
use codes_core::Vector;

use super::{Locator, Problem};
use crate::circuits::circuit::Stage;
use crate::rtl::spell;

/// The longest syndrome whose halves index constants.
const MOST_GROUPED_CHECKS: usize = 16;

/// The most bits that number the kinds of both halves, beyond those of one LUT.
const MORE_KIND_BITS: usize = 1;

/// Halves of the syndrome that give the same verdict with every other half are of one kind.
struct Kinds {
    /// For each bit of `kind`, from the bottom up: its value for each half, and that half.
    bits: Vec<(Vec<bool>, String)>,
    found: Vec<bool>,
    failed: Vec<bool>,
}

/// The syndromes that pair any of these high halves with any of these low halves.
struct Group {
    high: Vec<bool>,
    low: Vec<bool>,
}

#[derive(Template)]
#[template(path = "word/single.v", escape = "none")]
struct Comparators {
    fields: usize,
    matches: Vec<String>,
    kinds: Option<Kinds>,
    groups: Vec<Group>,
    found: String,
}

fn constant(bits: &[bool]) -> String {
    spell::literal(bits.len(), |bit| bits[bit])
}

pub fn locator(problem: &Problem) -> Locator {
    let (checks, columns) = (problem.checks(), &problem.columns);
    let select = |bits: Range<usize>| spell::slice("sums", checks, bits.start, bits.len());

    // The correcting LUT takes the data bit and a comparator for each field.
    let room = problem.lut_inputs() - 1;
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
    let (high, low) = (select(checks / 2..checks), select(0..checks / 2));
    let kinds = (!perfect && checks <= MOST_GROUPED_CHECKS)
        .then(|| {
            Kinds::of(
                columns,
                checks,
                [&low, &high],
                problem.lut_inputs() + MORE_KIND_BITS,
            )
        })
        .flatten();
    let failed = match kinds {
        _ if perfect => "1'b0",
        Some(_) => "FAILED[kind]",
        None => "(|sums) & ~found",
    };
    let found = if perfect {
        "|sums".to_owned()
    } else if kinds.is_some() {
        "FOUND[kind]".to_owned()
    } else if checks <= MOST_GROUPED_CHECKS {
        groups = grouped(columns, checks);
        let test = |group| format!("(HIGH{group}[{high}] & LOW{group}[{low}])");
        (0..groups.len()).map(test).collect::<Vec<_>>().join(" | ")
    } else {
        let dropped = (0..columns.len()).filter(|at| problem.kept.binary_search(at).is_err());
        let tests = dropped.map(|at| format!(" || ({})", equals(&columns[at])));
        format!("|error{}", tests.collect::<String>())
    };
    let text = spell::render(&Comparators {
        fields,
        matches: problem
            .kept
            .iter()
            .map(|&at| equals(&columns[at]))
            .collect(),
        kinds,
        groups,
        found,
    });
    Locator {
        sums: problem.syndrome(),
        text,
        arithmetic: None,
        failed: failed.to_owned(),
        errors: "found".to_owned(),
        method: "compares the syndrome with each column of H".to_owned(),
        diagram: vec![Stage::new("Compare", "with each column of H")],
    }
}

impl Kinds {
    /// Unless their numbers take more than `most_bits`. A regular code, such as Hsiao's for 64
    /// bits, has so few that the verdict is two levels of LUTs.
    fn of(columns: &[Vector], checks: usize, halves: [&str; 2], most_bits: usize) -> Option<Self> {
        let low_bits = checks / 2;
        let split = |value: usize| [value % (1 << low_bits), value >> low_bits];
        let pairs: BTreeSet<[usize; 2]> =
            columns.iter().map(|column| split(number(column))).collect();
        // For each side, the lowest half of each kind. Zero is a kind of its own.
        let (mut bits, mut examples) = (Vec::new(), [vec![0], vec![0]]);
        for (side, size) in [low_bits, checks - low_bits].into_iter().enumerate() {
            let partners = |half: usize| {
                pairs
                    .iter()
                    .filter(move |pair| pair[side] == half)
                    .map(move |pair| pair[1 - side])
            };
            let mut kinds = vec![0];
            for half in 1..1 << size {
                let examples = &mut examples[side];
                let known =
                    (1..examples.len()).find(|&kind| partners(examples[kind]).eq(partners(half)));
                kinds.push(known.unwrap_or(examples.len()));
                examples.extend(known.is_none().then_some(half));
            }
            let table = |bit: usize| kinds.iter().map(|kind| kind >> bit & 1 == 1).collect();
            let count = spell::bits_for(examples[side].len() - 1);
            bits.extend((0..count).map(|bit| (table(bit), halves[side].to_owned())));
            examples[side].resize(1 << count, 0);
        }
        if bits.len() > most_bits {
            return None;
        }
        let all = || {
            examples[1]
                .iter()
                .flat_map(|&high| examples[0].iter().map(move |&low| [low, high]))
        };
        Some(Self {
            bits,
            found: all().map(|pair| pairs.contains(&pair)).collect(),
            failed: all()
                .map(|pair| pair != [0, 0] && !pairs.contains(&pair))
                .collect(),
        })
    }
}

fn number(column: &Vector) -> usize {
    column.support().map(|bit| 1 << bit).sum()
}

/// The columns as few groups: high halves that occur with the same low halves go together.
/// Testing those is much less logic than an OR of all the comparators.
fn grouped(columns: &[Vector], checks: usize) -> Vec<Group> {
    let low_bits = checks / 2;
    let mut partners: BTreeMap<usize, Vec<bool>> = BTreeMap::new();
    for column in columns {
        let value = number(column);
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
