//! Error trapping with covering polynomials. One pass over the syndrome's shifts collects the error
//! pattern, and the run that follows applies it.

use askama::Template;

use super::covers::{Cover, Problem};
use super::weight_tests;
use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::{Residues, register_estimate};
use crate::circuits::decoder::shell::{Intake, Kernel, Schedule, Shell, buffer_estimate};
use crate::format::manifest::FailedData;
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::spell::{self, rotated};

/// The pattern is kept in flip-flops, two for each bit of the word.
const LONGEST_WORD: usize = 1023;

pub struct Plan {
    problem: Problem,
    covers: Vec<Cover>,
}

fn problem(intake: &Intake) -> Problem {
    let residues = Residues::new(intake.g, &intake.gf);
    let cyclic = residues.power(intake.length as i64) == residues.power(0);
    Problem {
        length: intake.length,
        window: intake.checks(),
        errors: intake.job.most_errors(),
        cyclic,
    }
}

/// Roughly how many logic cells the kernel and the buffer take with this many tests a shift.
pub fn estimate(intake: &Intake, tests: usize) -> usize {
    let problem = problem(intake);
    let shifts_a_tick = problem.shifts().div_ceil(intake.beats);
    let test = problem.window * (problem.errors + 2) / 5;
    let buffer = buffer_estimate(intake, intake.beats + weight_tests::TICKS);
    2 * problem.length
        + 15
        + 2 * register_estimate(intake, problem.window)
        + shifts_a_tick * (tests * test + 4 * problem.window)
        + buffer
}

#[derive(Template)]
#[template(path = "decoder/trapping/search.v", escape = "none")]
struct Search {
    remainder: String,
    length: usize,
    flags: String,
    launch: String,
    rotor: String,
    shifted: String,
    instances: Vec<String>,
    /// All that is known of the pattern after this tick, as an OR.
    merged: Vec<String>,
    /// While this is high, the search goes on in the next tick.
    collecting: Option<String>,
    can_fail: bool,
}

#[derive(Template)]
#[template(path = "decoder/trapping/apply.v", escape = "none")]
struct Apply {
    bits: usize,
    fix: String,
    lanes: usize,
    aligned: String,
    stepping: Option<String>,
    can_fail: bool,
}

impl Plan {
    pub fn new(intake: &Intake) -> Result<Self, String> {
        if intake.length > LONGEST_WORD {
            return Err(format!("it takes words of up to {LONGEST_WORD} bits"));
        }
        let problem = problem(intake);
        Ok(Self {
            problem,
            covers: problem.covers()?,
        })
    }

    pub fn tests(&self) -> usize {
        self.covers.len()
    }

    pub fn kernel(&self, shell: &mut Shell) -> Kernel {
        let Shell { intake, run } = shell;
        let Problem { length, window, .. } = self.problem;
        let residues = Residues::new(intake.g, &intake.gf);
        let shifts = self.problem.shifts().div_ceil(intake.beats);
        let can_fail = !intake.is_perfect();
        let tester = weight_tests::module(
            format!("{}_weight_tests", intake.job.module),
            self.problem,
            &self.covers,
            &residues,
            can_fail,
        );
        let mut pass = Schedule::new("search", intake.beats);
        let mut instance = |lane: usize| {
            let allowed = self.allowed(lane, shifts, &mut pass);
            tester.instance(&format!("tests_{lane}"), |port| match port {
                "syndrome" if shifts > 1 => spell::slice(
                    "shifted",
                    shifts * window,
                    (shifts - 1 - lane) * window,
                    window,
                ),
                "allowed" => allowed.clone(),
                "pattern" => format!("pattern_{lane}"),
                "trapped" => format!("trapped[{lane}]"),
                _ => port.to_owned(),
            })
        };
        let instances = (0..shifts).map(&mut instance).collect();
        let collecting = pass.stepping(weight_tests::TICKS);
        let earlier = collecting
            .as_ref()
            .map(|_| rotated("collected", length, shifts));
        let patterns =
            (0..shifts).map(|lane| rotated(&format!("pattern_{lane}"), length, length - lane));
        let search = Search {
            remainder: residues.syndrome_front(intake, window as i64 - 1),
            length,
            rotor: residues.rotor("syndrome", "remainder_next", shifts as i64, &mut pass),
            shifted: residues.declare_lanes("shifted", shifts, |lane| {
                vec![residues.times("syndrome", lane)]
            }),
            instances,
            merged: earlier.into_iter().chain(patterns).collect(),
            collecting,
            launch: pass.last(weight_tests::TICKS - 1),
            can_fail,
            flags: pass.print("block_in"),
        };
        let bits = intake.beats * intake.lanes;
        let padding = if intake.padding() > 0 {
            spell::zero(intake.padding())
        } else {
            String::new()
        };
        let apply = Apply {
            bits,
            fix: spell::slice("pending", bits, bits - intake.lanes, intake.lanes),
            lanes: intake.lanes,
            aligned: spell::concat([
                rotated(
                    "merged",
                    length,
                    length - (intake.beats - 1) * shifts % length,
                ),
                padding,
            ]),
            stepping: run.stepping(1),
            can_fail,
        };
        let tests = format!(
            "{}, {} a clock",
            counted(self.covers.len(), "weight test"),
            counted(shifts, "shift")
        );
        Kernel {
            search_ticks: intake.beats + weight_tests::TICKS - 1,
            can_fail,
            submodules: vec![tester],
            stages: vec![
                Stage::new(
                    "Syndrome",
                    format!("divides by g(x), {}", counted(window, "bit")),
                ),
                Stage::new("Error trap", tests),
                Stage::new("Error pattern", counted(length, "bit")),
            ],
            ..Kernel::new(
                Architecture::Trapping,
                FailedData::Inner,
                "error trapping",
                &[spell::render(&search), spell::render(&apply)],
            )
        }
    }

    /// For each test of a shortened code, the beats in which its window and cover lie within the word.
    fn allowed(&self, lane: usize, shifts: usize, pass: &mut Schedule) -> String {
        if self.problem.cyclic {
            return String::new();
        }
        let flag = |cover: &Cover| {
            let lowest = -cover.first().map_or(0, |&offset| offset.min(0));
            let highest = self.problem.length as i64
                - 1
                - cover
                    .last()
                    .map_or(0, |&offset| offset)
                    .max(self.problem.window as i64 - 1);
            let fits = |beat: &usize| (lowest..=highest).contains(&((beat * shifts + lane) as i64));
            let beats: Vec<usize> = (0..pass.beats()).filter(fits).collect();
            let (Some(&first), Some(&last)) = (beats.first(), beats.last()) else {
                return "1'b0".to_owned();
            };
            match (first.checked_sub(1), last + 1 < pass.beats()) {
                (None, false) => "1'b1".to_owned(),
                (None, true) => pass.through(last, 1),
                (Some(before), false) => format!("!{}", pass.through(before, 1)),
                (Some(before), true) => {
                    format!("{} && !{}", pass.through(last, 1), pass.through(before, 1))
                }
            }
        };
        spell::concat(self.covers.iter().rev().map(flag))
    }
}
