//! Burst trapping. A window of b bits slides along the word, and the burst lies in the window
//! when all other bits of the syndrome are zero. Nothing is fed back, so any width pipelines.

use askama::Template;
use codes_core::Vector;

use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::{Residues, register_estimate};
use crate::circuits::decoder::shell::{Intake, Kernel, Schedule, Shell, buffer_estimate};
use crate::format::manifest::FailedData;
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::logic::xor::LinearMap;
use crate::rtl::spell;

/// Roughly how many logic cells the kernel and the buffer take.
pub fn estimate(intake: &Intake) -> usize {
    let (checks, span) = (intake.checks(), intake.job.most_errors());
    let (windows, lead) = if intake.lanes > 1 {
        (checks + intake.lanes * (checks / 3 + 6), 3)
    } else {
        (checks / 3 + 8, 2)
    };
    2 * register_estimate(intake, checks) + 4 * span / 3 + windows + buffer_estimate(intake, lead)
}

#[derive(Template)]
#[template(path = "decoder/trapping/burst.v", escape = "none")]
struct Burst {
    span: usize,
    lanes: usize,
    quiet_bits: usize,
    rotor: String,
    pattern: String,
    quotient: String,
    noisy: String,
    inside: String,
    in_window: String,
    /// The flag of the first beat, unless every word is correctable.
    verdict: Option<Option<String>>,
}

pub fn kernel(shell: &mut Shell) -> Kernel {
    let Shell { intake, run } = shell;
    let (lanes, checks, span) = (intake.lanes, intake.checks(), intake.job.most_errors());
    let residues = Residues::new(intake.g, &intake.gf);
    // A wide beat has an XOR network before the zero test, and a register between the two.
    let test_lag = usize::from(lanes > 1);
    let quiet_bits = checks - span;
    let syndrome = spell::vector_bits("syndrome", checks);
    let declare = |name: &str, rows: &[Vector]| {
        let rows = rows
            .iter()
            .rev()
            .map(|row| row.support().collect())
            .collect();
        LinearMap {
            inputs: checks,
            rows,
        }
        .declare(name, &syndrome, intake.job.options.lut_inputs)
    };
    let quotient = quotient_bits(intake, &residues, span);
    let burst = Burst {
        span,
        lanes,
        quiet_bits,
        rotor: residues.rotor("syndrome", "remainder_next", lanes as i64, run),
        pattern: declare("suspect", &burst_bits(intake, &quotient, span)),
        quotient: if lanes > 1 {
            declare("quotient", &quotient[span - 1..][..lanes - 1])
        } else {
            String::new()
        },
        noisy: sliding_or("noisy", "outside", lanes, quiet_bits),
        inside: windows_inside(intake, span, run, test_lag),
        in_window: sliding_or("in_window", "recent", lanes, span),
        verdict: (!intake.is_perfect())
            .then(|| (intake.beats > 1).then(|| run.first(test_lag + 1))),
    };
    let front = residues.syndrome_front(intake, checks as i64 - 1);
    Kernel {
        lead: test_lag + 2,
        can_fail: burst.verdict.is_some(),
        stages: vec![
            Stage::new(
                "Syndrome",
                format!("divides by g(x), {}", counted(checks, "bit")),
            ),
            Stage::new(
                "Burst trap",
                format!(
                    "{} of {} a clock",
                    counted(lanes, "window"),
                    counted(span, "bit")
                ),
            ),
        ],
        ..Kernel::new(
            Architecture::Trapping,
            FailedData::Inner,
            "burst trapping",
            &[front, spell::render(&burst)],
        )
    }
}

/// For each lane from `1 - span` on, the syndrome bits whose sum leaves the register's top there.
fn quotient_bits(intake: &Intake, residues: &Residues, span: usize) -> Vec<Vector> {
    let checks = intake.checks();
    let tops: Vec<_> = residues
        .powers(1 - span as i64, 1)
        .take(span + intake.lanes + checks)
        .map(|power| power.get(checks - 1))
        .collect();
    let row = |bits: &[_]| Vector::from_symbols(intake.gf.field(), bits).expect("these are bits");
    tops.windows(checks)
        .take(span - 1 + intake.lanes)
        .map(row)
        .collect()
}

/// The error in each lane, given that a trapped window holds the lane. The quotient is silent before
/// such a window, so the top `span` terms of g(x) turn its bits back into the burst.
fn burst_bits(intake: &Intake, quotient: &[Vector], span: usize) -> Vec<Vector> {
    let checks = intake.checks();
    let lane = |recent: &[Vector]| {
        let mut sum = Vector::zeros(intake.gf.field(), checks);
        for (age, bit) in recent.iter().rev().enumerate() {
            sum.add_scaled(bit, intake.g.coefficient(checks - age));
        }
        sum
    };
    quotient.windows(span).map(lane).collect()
}

/// The lanes at which a window begins that ends within the word.
fn windows_inside(intake: &Intake, span: usize, run: &mut Schedule, lag: usize) -> String {
    let (lanes, last_start) = (intake.lanes, intake.length - span);
    let (beat, lanes_inside) = (last_start / lanes, last_start % lanes + 1);
    let early = spell::replicate(lanes_inside, &run.through(beat, lag));
    let late = match (lanes - lanes_inside, beat) {
        (0, _) => String::new(),
        (rest, 0) => spell::zero(rest),
        (rest, _) => spell::replicate(rest, &run.through(beat - 1, lag)),
    };
    spell::concat([early, late])
}

/// Declares `name`, whose bit `i` is the OR of `span` bits of `source` from bit `i` up.
/// Each level ORs four results of the one before, so that neighbouring lanes share them.
fn sliding_or(name: &str, source: &str, lanes: usize, span: usize) -> String {
    let bits = |reach: usize| lanes + span - reach;
    if lanes == 1 || span == 1 {
        return format!(
            "wire {}{name} = {}{source};",
            spell::range(lanes),
            if span > 1 { "|" } else { "" }
        );
    }
    let (mut lines, mut below, mut reach) = (Vec::new(), source.to_owned(), 1);
    while reach < span {
        let next = span.min(4 * reach);
        let level = if next == span {
            name.to_owned()
        } else {
            format!("{name}_{next}")
        };
        // A level may be narrower than the gaps between its parts, which leaves bits unread.
        if bits(next) < reach {
            let lane = |lane| format!("|{}", spell::slice(source, bits(1), lane, span));
            return format!(
                "wire {}{name} = {};",
                spell::range(lanes),
                spell::concat((0..lanes).rev().map(lane))
            );
        }
        let offsets = (0..next - reach).step_by(reach).chain([next - reach]);
        let parts: Vec<String> = offsets
            .map(|low| spell::slice(&below, bits(reach), low, bits(next)))
            .collect();
        lines.push(format!(
            "wire {}{level} = {};",
            spell::range(bits(next)),
            parts.join(" | ")
        ));
        (below, reach) = (level, next);
    }
    lines.join("\n")
}
