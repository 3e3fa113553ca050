//! The error locator's value at each lane of a beat, in as many stages as the goal calls for.

use askama::Template;

use crate::circuits::decoder::residues::{Residues, Term};
use crate::circuits::decoder::shell::Intake;
use crate::format::options::Optimize;
use crate::rtl::spell;

/// The terms that the first of two stages adds up.
const TERMS_A_PART: usize = 3;

/// Declares `value`, with an element for each lane.
#[derive(Template)]
#[template(path = "decoder/bch/evaluation.v", escape = "none")]
pub struct Evaluation {
    /// By how many ticks `value` lags behind the terms.
    pub ticks: usize,
    lanes: usize,
    bits: usize,
    /// The networks that drive `value_next`, or `part0_next`, `part1_next` and so on.
    networks: Vec<String>,
}

impl Evaluation {
    /// `terms` gives the terms of a lane, counted from the top.
    pub fn new(intake: &Intake, field: &Residues, terms: impl Fn(i64) -> Vec<Term>) -> Self {
        let (lanes, parts) = (intake.lanes, terms(0).len().div_ceil(TERMS_A_PART));
        let ticks = match intake.job.options.optimize {
            Optimize::Latency => 0,
            Optimize::Speed if parts > 1 && lanes > 1 => 2,
            _ => 1,
        };
        let part = |part: usize| {
            let share = |lane| terms(lane).into_iter().skip(part).step_by(parts).collect();
            field.declare_lanes(&format!("part{part}_next"), lanes, share)
        };
        let networks = match ticks {
            0 => vec![field.declare_lanes("value", lanes, &terms)],
            1 => vec![field.declare_lanes("value_next", lanes, &terms)],
            _ => (0..parts).map(part).collect(),
        };
        Self {
            ticks,
            lanes,
            bits: field.degree(),
            networks,
        }
    }

    /// The test for a root in this lane, counted from the bottom.
    pub fn is_zero(&self, lane: usize) -> String {
        let value = spell::slice("value", self.lanes * self.bits, lane * self.bits, self.bits);
        format!("{value} == {}", spell::zero(self.bits))
    }
}
