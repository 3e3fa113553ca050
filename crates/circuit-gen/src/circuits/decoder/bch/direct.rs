//! Direct decoding of BCH codes with t <= 3: Peterson's determinants are the error locator.
//!
//! With power sums S1, S3 and S5, let A = S1^3 + S3, B = S1^2 S3 + S5 and E = A^2 + S1 B. The errors
//! are the roots X of S1 X^2 + S1^2 X + A for t = 2, and of A X^3 + A S1 X^2 + B X + E for t = 3.

use askama::Template;

use super::evaluation::Evaluation;
use super::roots::{Roots, odd_powers};
use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::{Residues, accumulator};
use crate::circuits::decoder::shell::{Intake, Kernel, Schedule, Shell, buffer_estimate};
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::spell;

pub const MOST_ERRORS: usize = 3;

/// Roughly how many logic cells the kernel and the buffer take.
pub fn estimate(intake: &Intake, roots: &Roots) -> usize {
    let (errors, bits) = (intake.job.most_errors(), roots.bits());
    let terms = search_registers(errors).len();
    let (products, pipeline_words) = [(0, 0), (1, 4), (4, 11)][errors - 1];
    let (determinants, ticks) = if intake.lanes == 1 {
        (products * bits, 0)
    } else {
        (
            products * bits * bits * 3 / 4 + pipeline_words * bits,
            errors,
        )
    };
    let sums = if intake.lanes == 1 {
        terms + errors / 3
    } else {
        errors
    };
    roots.search_estimate(intake, sums, terms)
        + determinants
        + buffer_estimate(intake, ticks + errors.min(2))
}

/// The registers that the search turns: name, and the power of b by which it turns for each position.
fn search_registers(errors: usize) -> &'static [(&'static str, i64)] {
    match errors {
        1 => &[("s1", 1)],
        2 => &[("s1", 1), ("a", 3)],
        _ => &[("s1", 1), ("a", 0), ("a_s1", 1), ("b", 2), ("e", 3)],
    }
}

#[derive(Template)]
#[template(path = "decoder/bch/direct_serial.v", escape = "none")]
struct SerialFront<'a> {
    roots: &'a Roots,
    sums: Vec<String>,
    determinants: Vec<String>,
    /// Each register of the search, and the declaration of its value for the first position.
    aligned: Vec<String>,
    errors: usize,
}

#[derive(Template)]
#[template(path = "decoder/bch/direct_wide.v", escape = "none")]
struct WideFront<'a> {
    roots: &'a Roots,
    sums: Vec<String>,
    flags: String,
    launch: String,
    first_products: String,
    second_products: String,
    errors: usize,
}

#[derive(Template)]
#[template(path = "decoder/bch/direct_search.v", escape = "none")]
struct Search {
    errors: usize,
    lanes: usize,
    rotors: Vec<String>,
    value: Option<Evaluation>,
    /// What the test needs beside the locator's value: name, width and expression.
    facts: Vec<(&'static str, usize, String)>,
    can_fail: bool,
}

impl Search {
    /// The ticks that the locator's value takes, and so the facts.
    fn ticks(&self) -> usize {
        self.value.as_ref().map_or(0, |value| value.ticks)
    }
}

struct Front {
    text: String,
    /// Where each search register is loaded from.
    sources: Vec<String>,
    ticks: usize,
}

pub fn kernel(shell: &mut Shell, roots: &Roots) -> Kernel {
    let Shell { intake, run } = shell;
    let (errors, lanes) = (intake.job.most_errors(), intake.lanes);
    let field = Residues::field(&roots.polynomial, &intake.gf);
    let front = if lanes == 1 || errors == 1 {
        serial_front(intake, roots, &field)
    } else {
        wide_front(intake, roots, &field)
    };
    let registers = search_registers(errors);
    let rotor = |(&(name, turn), source): (&(&str, i64), &String)| {
        field.rotor(&format!("{name}_now"), source, turn * lanes as i64, run)
    };
    let locator = |lane: i64| {
        let turned = |&(name, turn): &(&str, i64)| field.times(&format!("{name}_now"), turn * lane);
        match errors {
            2 => vec![
                turned(&registers[0]),
                field.squared("s1_now", 2 * lane),
                turned(&registers[1]),
            ],
            _ => registers[1..].iter().map(turned).collect(),
        }
    };
    let lone_errors = field.powers(1 - lanes as i64, 1).take(lanes);
    let mut lone: Vec<String> = lone_errors
        .map(|s1| format!("s1_now == {}", field.literal(&s1)))
        .collect();
    lone.reverse();
    let has = |name, register: &str| (name, 1, format!("|{register}_now"));
    let lone = ("lone", lanes, spell::concat(lone));
    let can_fail = errors > 1 || !intake.is_perfect();
    let facts = match errors {
        1 if !can_fail => vec![lone],
        1 => vec![lone, has("has_s1", "s1")],
        2 => vec![has("has_s1", "s1"), has("has_a", "a")],
        _ => vec![
            lone,
            has("has_s1", "s1"),
            has("has_a", "a"),
            has("has_b", "b"),
            has("has_e", "e"),
        ],
    };
    let search = Search {
        errors,
        lanes,
        rotors: registers.iter().zip(&front.sources).map(rotor).collect(),
        value: (errors > 1).then(|| Evaluation::new(intake, &field, locator)),
        facts,
        can_fail,
    };
    let mut stages = vec![Stage::new(
        "Power sums",
        format!("{} in GF(2^{})", counted(errors, "syndrome"), roots.bits()),
    )];
    if errors > 1 {
        stages.push(Stage::new(
            "Determinants",
            if lanes == 1 {
                "updated with each bit"
            } else {
                "parallel multipliers"
            },
        ));
    }
    stages.push(Stage::new(
        "Locator test",
        format!("{} a clock", counted(lanes, "position")),
    ));
    Kernel {
        lead: search.ticks() + 1,
        search_ticks: front.ticks,
        counts_errors: search.can_fail,
        unchecked_factor: roots.unchecked_factor.clone(),
        stages,
        ..Kernel::new(
            Architecture::Direct,
            roots.failed_data(),
            "the error locator from Peterson's determinants",
            &[front.text, spell::render(&search)],
        )
    }
}

/// One more error at X changes each determinant by a linear function of the smaller ones, so they can
/// be kept up to date as the bits arrive, with no multiplier.
fn serial_front(intake: &Intake, roots: &Roots, field: &Residues) -> Front {
    let (errors, beats) = (intake.job.most_errors(), intake.beats as i64);
    // The search wants the first position at X = 1, the updates want the arriving bit there. In a
    // shortened code one of them needs constant multipliers, and for t = 3 the search needs fewer.
    let first = if errors == 3 { beats } else { 0 };
    let x = first - beats;
    let changes = [
        (
            "a",
            3,
            vec![field.squared("s1", x), field.times("s1", 2 * x)],
        ),
        (
            "a_s1",
            4,
            vec![field.times("s3", x), field.times("s1", 3 * x)],
        ),
        (
            "b",
            5,
            vec![field.times("s3", 2 * x), field.squared("s1", 3 * x)],
        ),
        (
            "e",
            6,
            vec![
                field.times("b", x),
                field.times("a_s1", 2 * x),
                field.times("a", 3 * x),
            ],
        ),
    ];
    let determinant = |(name, degree, change): &(&str, i64, Vec<_>)| {
        let next = [
            field.declare(&format!("{name}_change"), change),
            format!(
                "wire {}{name}_updated = received ? {name} ^ {name}_change : {name};",
                spell::range(roots.bits())
            ),
            field.declare(
                &format!("{name}_next"),
                &[field.times(&format!("{name}_updated"), *degree)],
            ),
        ];
        accumulator(name, roots.bits(), &next.join("\n"))
    };
    let registers = search_registers(errors);
    let mut aligned = Vec::new();
    let mut source = |&(name, turn): &(&str, i64)| {
        if field.power(first * turn) == field.power(0) {
            return format!("{name}_next");
        }
        aligned.push(field.declare(
            &format!("{name}_aligned"),
            &[field.times(&format!("{name}_next"), -first * turn)],
        ));
        format!("{name}_aligned")
    };
    let sources = registers.iter().map(&mut source).collect();
    let text = SerialFront {
        roots,
        sums: odd_powers(errors.max(2) - 1)
            .map(|power| field.accumulate(&format!("s{power}"), intake, power, power * first))
            .collect(),
        determinants: changes[..registers.len() - 1]
            .iter()
            .map(determinant)
            .collect(),
        aligned,
        errors,
    };
    Front {
        text: spell::render(&text),
        sources,
        ticks: 0,
    }
}

fn wide_front(intake: &Intake, roots: &Roots, field: &Residues) -> Front {
    let (errors, bits) = (intake.job.most_errors(), roots.bits());
    let mut pulse = Schedule::new("solve", 1);
    let launch = pulse.active(errors - 1);
    let mut first_products = vec![
        field.declare("s1_squared", &[field.squared("s1_1", 0)]),
        field.declare_product("s1_cubed", "s1_1", bits, "s1_squared"),
    ];
    if errors == 3 {
        first_products.push(field.declare_product("s1_squared_s3", "s1_squared", bits, "s3_1"));
    }
    let second_products = [
        field.declare_product("s1_a", "s1_2", bits, "a_2"),
        field.declare_product("s1_b", "s1_2", bits, "b_2"),
        field.declare("a_squared", &[field.squared("a_2", 0)]),
    ];
    let text = WideFront {
        roots,
        sums: odd_powers(errors)
            .map(|power| field.accumulate(&format!("s{power}"), intake, power, 0))
            .collect(),
        launch,
        flags: pulse.print("block_in"),
        first_products: first_products.join("\n"),
        second_products: second_products.join("\n"),
        errors,
    };
    let sources = search_registers(errors)
        .iter()
        .map(|(name, _)| format!("{name}_{errors}"))
        .collect();
    Front {
        text: spell::render(&text),
        sources,
        ticks: errors,
    }
}
