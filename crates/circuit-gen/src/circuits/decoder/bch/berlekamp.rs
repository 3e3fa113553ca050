//! BCH decoding for any t: power sums, key equation and Chien search.

use askama::Template;

use super::direct;
use super::evaluation::Evaluation;
use super::roots::{Roots, odd_powers};
use super::solver::{self, Folding};
use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::Residues;
use crate::circuits::decoder::shell::{Intake, Kernel, Shell, buffer_estimate};
use crate::format::options::{Architecture, Optimize};
use crate::format::phrase::counted;
use crate::logic::xor::{Goal, LinearMap};
use crate::rtl::spell;

/// The ticks that a block waits for the stages before and after the solver.
const MOST_OTHER_TICKS: usize = 6;

/// Roughly how many logic cells the kernel and the buffer take.
pub fn estimate(intake: &Intake, roots: &Roots) -> usize {
    match intake.job.most_errors() {
        1 => direct::estimate(intake, roots),
        errors => {
            let squares = (errors - 1) * roots.bits() / 2;
            roots.search_estimate(intake, errors, errors + 1)
                + squares
                + solving_estimate(intake, &folding(intake, roots))
        }
    }
}

/// The solvers, and the buffer that has to outlast them.
fn solving_estimate(intake: &Intake, fold: &Folding) -> usize {
    fold.estimate() + buffer_estimate(intake, fold.ticks() + MOST_OTHER_TICKS)
}

fn folding(intake: &Intake, roots: &Roots) -> Folding {
    let job = intake.job;
    Folding::choices(
        job.most_errors(),
        roots.bits(),
        intake.beats,
        job.options.optimize,
    )
    .min_by_key(|fold| solving_estimate(intake, fold))
    .expect("a field element has bits")
}

/// The power sums, each complete in its register in the tick with `start`.
#[derive(Template)]
#[template(path = "decoder/bch/held_sums.v", escape = "none")]
struct PowerSums<'a> {
    roots: &'a Roots,
    /// Declares `beat_sums`, what the beat adds to each odd sum.
    beat_sums: String,
    /// Each odd power, and the declaration of its sum moved on by a beat.
    odd: Vec<(i64, String)>,
    even: Vec<String>,
    has_beats: bool,
    /// What the beat adds waits in a register.
    is_staged: bool,
    /// Where the first bit of the word lies.
    first: i64,
    /// Where the bottom lane of the last beat does.
    last: i64,
}

impl PowerSums<'_> {
    /// The condition on which the sums take a beat.
    fn taking(&self) -> &'static str {
        match (self.has_beats, self.is_staged) {
            (false, _) => "advance",
            (true, false) => "accept",
            (true, true) => "advance && accept_d1",
        }
    }
}

#[derive(Template)]
#[template(path = "decoder/bch/berlekamp.v", escape = "none")]
struct KeyEquation {
    bits: usize,
    errors: usize,
    count_bits: usize,
    syndromes: String,
    instances: Vec<String>,
}

#[derive(Template)]
#[template(path = "decoder/bch/chien.v", escape = "none")]
struct Chien {
    errors: usize,
    lanes: usize,
    count_bits: usize,
    rotors: Vec<String>,
    value: Evaluation,
}

/// The lane for which the search's registers hold the terms. Like the term that stands still, it is
/// in the middle, which keeps the powers of r small, and small powers take few XORs.
fn middle_lane(intake: &Intake) -> i64 {
    (intake.lanes as i64 - 1) / 2
}

pub fn kernel(shell: &mut Shell, roots: &Roots) -> Kernel {
    let errors = shell.intake.job.most_errors();
    if errors == 1 {
        // The locator is 1 + S1 x, so there is no equation to solve.
        return Kernel {
            architecture: Architecture::Berlekamp,
            ..direct::kernel(shell, roots)
        };
    }
    let Shell { intake, run } = shell;
    let (bits, lanes, count_bits) = (roots.bits(), intake.lanes, intake.job.count_bits());
    let field = Residues::field(&roots.polynomial, &intake.gf);
    let sums = power_sums(intake, roots, &field);

    let fold = folding(intake, roots);
    let solver = solver::module(format!("{}_solver", intake.job.module), fold, roots, &field);
    let instance = |copy: usize| {
        let suffix = if fold.copies > 1 {
            format!("_{copy}")
        } else {
            String::new()
        };
        solver.instance(&format!("solver{suffix}"), |port| match port {
            "start" if fold.copies > 1 => format!("start && turn[{copy}]"),
            "done" | "locator" | "degree" | "too_many" => format!("{port}{suffix}"),
            _ => port.to_owned(),
        })
    };
    let key_equation = KeyEquation {
        bits,
        errors,
        count_bits,
        syndromes: spell::concat((1..2 * errors).rev().map(|power| format!("s{power}"))),
        instances: (0..fold.copies).map(instance).collect(),
    };

    let turn = |power: usize| power as i64 - errors as i64 / 2;
    let rotor = |power: usize| {
        let source = spell::slice("locator", (errors + 1) * bits, power * bits, bits);
        field.rotor(
            &format!("term{power}"),
            &source,
            turn(power) * lanes as i64,
            run,
        )
    };
    let terms = |lane: i64| {
        let term = |power| {
            field.times(
                &format!("term{power}"),
                turn(power) * (lane - middle_lane(intake)),
            )
        };
        (0..=errors).map(term).collect()
    };
    let chien = Chien {
        errors,
        lanes,
        count_bits,
        rotors: (0..=errors).map(rotor).collect(),
        value: Evaluation::new(intake, &field, terms),
    };

    let solving = format!(
        "{}, {} each",
        counted(fold.copies, "solver"),
        counted(fold.ticks(), "clock")
    );
    let sections = [
        spell::render(&sums),
        spell::render(&key_equation),
        spell::render(&chien),
    ];
    Kernel {
        search_ticks: usize::from(sums.is_staged) + 1 + fold.ticks() + usize::from(fold.copies > 1),
        lead: chien.value.ticks + 1,
        counts_errors: true,
        unchecked_factor: roots.unchecked_factor.clone(),
        submodules: vec![solver],
        stages: vec![
            Stage::new(
                "Power sums",
                format!("{} in GF(2^{bits})", counted(errors, "syndrome")),
            ),
            Stage::new("Berlekamp-Massey", solving),
            Stage::new(
                "Chien search",
                format!("{} a clock", counted(lanes, "position")),
            ),
        ],
        ..Kernel::new(
            Architecture::Berlekamp,
            roots.failed_data(),
            "Berlekamp-Massey and Chien search",
            &sections,
        )
    }
}

fn power_sums<'a>(intake: &Intake, roots: &'a Roots, field: &Residues) -> PowerSums<'a> {
    let (errors, lanes, first) = (intake.job.most_errors(), intake.lanes, middle_lane(intake));
    let last = first + 1 - (intake.beats * lanes) as i64;
    let odd = |power: i64| {
        let earlier = field.times(&format!("s{power}"), power * lanes as i64);
        (power, field.declare(&format!("s{power}_moved"), &[earlier]))
    };
    let image = |lane: usize| {
        let parts = odd_powers(errors).map(|power| field.power(power * (last + lane as i64)));
        let sums = parts.reduce(|below, above| below.concat(&above));
        sums.expect("there is an error to correct")
            .support()
            .collect::<Vec<_>>()
    };
    // The last LUT of each bit also takes the earlier sum and the flag that drops it.
    let bits = errors * roots.bits();
    let goal = Goal::quick(intake.job.options.lut_inputs).reserving(2, 0..bits);
    let beat_sums = LinearMap::from_images(lanes, bits, image).declare_for(
        "beat_sums",
        &spell::signal_bits("received", lanes),
        &goal,
    );
    let even = |half: usize| {
        field.declare(
            &format!("s{}", 2 * half),
            &[field.squared(&format!("s{half}"), 0)],
        )
    };
    PowerSums {
        roots,
        beat_sums,
        odd: odd_powers(errors).map(odd).collect(),
        even: (1..errors).map(even).collect(),
        has_beats: intake.beats > 1,
        is_staged: intake.job.options.optimize == Optimize::Speed && lanes > 2,
        first,
        last,
    }
}
