//! BCH decoding for any t: power sums, key equation and Chien search.

use askama::Template;

use super::direct;
use super::roots::{Roots, odd_powers};
use super::solver::{self, Folding};
use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::Residues;
use crate::circuits::decoder::shell::{Intake, Kernel, Shell};
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::spell;

pub fn estimate(intake: &Intake, roots: &Roots) -> usize {
    let errors = intake.job.most_errors();
    roots.search_estimate(intake, errors + 1)
        + Folding::new(errors, roots.bits(), intake.beats).estimate()
}

#[derive(Template)]
#[template(path = "decoder/bch/berlekamp.v", escape = "none")]
struct KeyEquation<'a> {
    roots: &'a Roots,
    sums: Vec<String>,
    syndromes: String,
    errors: usize,
    count_bits: usize,
    instances: Vec<String>,
}

#[derive(Template)]
#[template(path = "decoder/bch/chien.v", escape = "none")]
struct Chien {
    lanes: usize,
    bits: usize,
    count_bits: usize,
    rotors: Vec<String>,
    values: String,
    stepping: Option<String>,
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
    let fold = Folding::new(errors, bits, intake.beats);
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
    let front = KeyEquation {
        roots,
        sums: odd_powers(errors)
            .map(|power| field.accumulate(&format!("s{power}"), intake, power, 0))
            .collect(),
        syndromes: spell::concat(
            odd_powers(errors)
                .rev()
                .map(|power| format!("s{power}_next")),
        ),
        errors,
        count_bits,
        instances: (0..fold.copies).map(instance).collect(),
    };
    let rotor = |power: usize| {
        let source = spell::slice("locator", (errors + 1) * bits, power * bits, bits);
        field.rotor(
            &format!("term{power}"),
            &source,
            (power * lanes) as i64,
            run,
        )
    };
    let terms = |lane: i64| {
        (0..=errors as i64)
            .map(|power| field.times(&format!("term{power}"), power * lane))
            .collect()
    };
    let chien = Chien {
        lanes,
        bits,
        count_bits,
        rotors: (0..=errors).map(rotor).collect(),
        values: field.declare_lanes("value_next", lanes, terms),
        stepping: run.stepping(0),
    };
    let solving = format!(
        "{}, {} each",
        counted(fold.copies, "solver"),
        counted(fold.ticks(), "clock")
    );
    Kernel {
        lead: 2,
        search_ticks: 1 + fold.ticks() + usize::from(fold.copies > 1),
        can_fail: true,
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
            &[spell::render(&front), spell::render(&chien)],
        )
    }
}
