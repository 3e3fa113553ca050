//! The module that tests one shift of the syndrome against every covering polynomial.

use askama::Template;
use codes_core::Vector;

use super::covers::{Cover, Problem};
use crate::circuits::decoder::residues::Residues;
use crate::circuits::job::{input, output};
use crate::rtl::{Module, spell};

/// Ticks from a syndrome to its pattern.
pub const TICKS: usize = 2;

struct Test {
    guess: String,
    weight: String,
    /// The thermometer bit that says the weight is too high.
    limit: String,
}

#[derive(Template)]
#[template(path = "decoder/trapping/weight_tests.v", escape = "none")]
struct WeightTests {
    problem: Problem,
    /// The argument of each count of three bits.
    triples: Vec<String>,
    tests: Vec<Test>,
    /// What a hit on each non-empty cover adds to the window.
    guesses: Vec<String>,
    beyond_window: String,
    reports: bool,
}

/// `reports` adds the `trapped` output.
pub fn module(
    name: String,
    problem: Problem,
    covers: &[Cover],
    residues: &Residues,
    reports: bool,
) -> Module {
    let (window, levels) = (problem.window, problem.errors + 1);
    let syndrome_of = |cover: &Cover| {
        let zero = &residues.power(0) - &residues.power(0);
        cover.iter().fold(zero, |sum, offset| {
            &sum + &residues.power(window as i64 - 1 - offset)
        })
    };
    let syndromes: Vec<Vector> = covers.iter().map(syndrome_of).collect();
    let groups = groups(&syndromes, window);
    let mut triples = Vec::new();
    let mut test = |(cover, syndrome): (&Cover, &Vector)| {
        let counts: Vec<String> = groups
            .iter()
            .map(|group| count(group, syndrome, &mut triples))
            .collect();
        Test {
            guess: match cover.as_slice() {
                [] => "no error outside the window".to_owned(),
                places => format!(
                    "outside it at {}",
                    places
                        .iter()
                        .map(i64::to_string)
                        .collect::<Vec<_>>()
                        .join(", ")
                ),
            },
            weight: spell::tree(&counts, &|a, b| format!("add({a}, {b})")),
            limit: spell::literal(levels, |level| level == problem.errors - cover.len()),
        }
    };
    let tests = covers.iter().zip(&syndromes).map(&mut test).collect();
    let guess = |(index, syndrome)| {
        format!(
            "(hit[{index}] ? {} : {})",
            residues.literal(syndrome),
            spell::zero(window)
        )
    };
    let body = WeightTests {
        problem,
        triples,
        tests,
        guesses: syndromes.iter().enumerate().skip(1).map(guess).collect(),
        beyond_window: beyond_window(problem, covers),
        reports,
    };
    let mut ports = vec![
        input("clk", 1, "rising edge"),
        input("advance", 1, "clock enable"),
        input(
            "syndrome",
            window,
            "its top bit is the first place of the window",
        ),
    ];
    if !problem.cyclic {
        ports.push(input(
            "allowed",
            covers.len(),
            "one tick later: each test stays within the word",
        ));
    }
    ports.push(output(
        "pattern",
        problem.length,
        "the errors from the window on, or zero",
    ));
    if reports {
        ports.push(output("trapped", 1, "the pattern explains the syndrome"));
    }
    let method = format!(
        "Each test guesses the errors outside the window, takes their syndrome away, and accepts if no more than {} errors \
         remain in all. Places count from the start of the window.",
        problem.errors
    );
    Module::new(
        name,
        "error-trapping tests for one shift of the syndrome",
        ports,
        &body,
    )
    .note("method", method)
    .note("timing", format!("latency {TICKS}"))
}

/// The syndrome bits in threes. Bits that the covers treat alike go together, so that tests share counts.
fn groups(syndromes: &[Vector], window: usize) -> Vec<Vec<usize>> {
    let signature = |&bit: &usize| {
        syndromes
            .iter()
            .map(|syndrome| syndrome.get(bit))
            .collect::<Vec<_>>()
    };
    let mut bits: Vec<usize> = (0..window).collect();
    bits.sort_by_key(signature);
    let (mut groups, mut odd_ones) = (Vec::new(), Vec::new());
    for class in bits.chunk_by(|a, b| signature(a) == signature(b)) {
        let (whole, rest) = class.as_chunks::<3>();
        groups.extend(whole.iter().map(|triple| triple.to_vec()));
        odd_ones.extend(rest);
    }
    groups.extend(odd_ones.chunks(3).map(<[usize]>::to_vec));
    groups
}

/// How many bits of `group` differ from `guess`, as a thermometer code. The count of the opposite
/// three bits is the same register inverted.
fn count(group: &[usize], guess: &Vector, triples: &mut Vec<String>) -> String {
    let inverted = group.len() == 3 && guess.get(group[0]) == 1;
    let bit = |&bit: &usize| {
        format!(
            "{}syndrome[{bit}]",
            if (guess.get(bit) == 1) != inverted {
                "~"
            } else {
                ""
            }
        )
    };
    let padding = (group.len() < 3).then(|| spell::zero(3 - group.len()));
    let triple = spell::concat(padding.into_iter().chain(group.iter().map(bit)));
    let index = triples
        .iter()
        .position(|known| *known == triple)
        .unwrap_or_else(|| {
            triples.push(triple);
            triples.len() - 1
        });
    format!("level({}ones_{index})", if inverted { "~" } else { "" })
}

/// The rest of the pattern: each place is in error if a cover that holds it was hit.
fn beyond_window(problem: Problem, covers: &[Cover]) -> String {
    let place = |place: usize| {
        let holds = |cover: &Cover| {
            cover
                .iter()
                .any(|offset| offset.rem_euclid(problem.length as i64) == place as i64)
        };
        let hits = covers.iter().enumerate().filter(|(_, cover)| holds(cover));
        hits.map(|(index, _)| format!("hit[{index}]"))
            .collect::<Vec<_>>()
            .join(" | ")
    };
    let places: Vec<String> = (problem.window..problem.length).map(place).collect();
    let runs = places.chunk_by(|a, b| a.is_empty() && b.is_empty());
    runs.map(|run| {
        if run[0].is_empty() {
            spell::zero(run.len())
        } else {
            run[0].clone()
        }
    })
    .collect::<Vec<_>>()
    .join(", ")
}
