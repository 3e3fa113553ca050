//! The checks of the stream rules: stalls, draining, resets and power-up.

use rand::RngExt;

use super::plan::{Budget, Check};
use crate::sim::batch::{Batch, Hesitation, Pace, Promises};
use crate::stimulus::Random;

/// The chances that the source and the sink sit out a cycle.
const GAPS: [(f64, f64); 8] = [
    (0.5, 0.5),
    (0.0, 0.5),
    (0.5, 0.0),
    (0.05, 0.05),
    (0.1, 0.8),
    (0.8, 0.1),
    (0.0, 0.0),
    (0.25, 0.25),
];
/// A probe costs more than a clock cycle, so only the first batch has one in every cycle.
const PROBES: f64 = 0.05;
const POWER_UPS: usize = 24;

#[derive(Clone, Copy)]
pub struct Stalls {
    pub promises: Promises,
    /// An item is a block.
    pub budget: Budget,
    pub is_stallable: bool,
    /// The blocks that the module may hold at once.
    pub depth: u64,
}

type PaceOf = fn(&Stalls, usize, &mut Random) -> Pace;

impl Stalls {
    /// About `seconds` of checks. `make_batch` gets a number of blocks and their pace.
    pub fn checks<'s>(
        self,
        seconds: f64,
        make_batch: impl Fn(u64, Pace, &mut Random) -> Batch + Copy + Sync + 's,
    ) -> Vec<Check<'s>> {
        let Self {
            promises, depth, ..
        } = self;
        let check = |name, summary: &str, least: (usize, u64), share: f64, pace: PaceOf| {
            // A stalled block takes about four times as long.
            let blocks = self.budget.items(seconds * share / 4.0);
            let batches = least.0.max((blocks / self.budget.items_a_batch()) as usize);
            let size = least.1.max(blocks / batches as u64);
            let make = move |batch: usize, random: &mut Random| {
                let pace = pace(&self, batch, random);
                make_batch(size, pace, random)
            };
            Check::new(name, summary, batches, make)
        };
        let ready = if promises.registered_ready {
            ", nor does s_axis_tready"
        } else {
            ""
        };
        let stalls = match (self.is_stallable, promises.is_foreign) {
            (false, _) => "the source pauses, with junk on idle inputs".to_owned(),
            (true, true) => "on both sides, junk on idle inputs; outputs hold".to_owned(),
            (true, false) => format!(
                "on both sides, junk on idle inputs; outputs hold and do not follow m_axis_tready{ready}"
            ),
        };
        let drain = "whole blocks come out while the source waits, also within the next block";
        let reset = "one cycle of rst at random moments, busy, stalled or idle";
        // A long block's buffer is filled long before it is read, so few states tell as much.
        let power_ups = (self.budget.items(seconds / 4.0) as usize).clamp(4, POWER_UPS);
        let power_up = format!("{power_ups} states: all zeros, all ones and random");
        vec![
            check("stalls", &stalls, (GAPS.len(), depth), 0.5, Self::stalling),
            check("drain", drain, (2, 2 * depth), 0.15, Self::draining),
            check("reset", reset, (3, 3 * depth), 0.35, Self::resetting),
            check("power-up", &power_up, (power_ups, 2), 0.0, Self::starting),
        ]
    }

    fn stalling(&self, batch: usize, random: &mut Random) -> Pace {
        let passage = self.promises.passage();
        let (source, sink) = GAPS[batch % GAPS.len()];
        // Pauses long enough to fill or empty every buffer, and short ones.
        let mut side = |gaps: f64| {
            let longest_pause = [passage + 8, 8][random.random_range(0..2)];
            Hesitation {
                gaps,
                pauses: 0.5 / longest_pause as f64,
                longest_pause,
            }
        };
        Pace {
            source: side(source),
            sink: side(sink),
            sink_waits: batch % 4 == 3,
            probes: if batch == 0 { 1.0 } else { PROBES },
            ..Pace::default()
        }
    }

    fn draining(&self, batch: usize, random: &mut Random) -> Pace {
        Pace {
            drains: true,
            ..self.starting(batch, random)
        }
    }

    fn resetting(&self, batch: usize, random: &mut Random) -> Pace {
        Pace {
            resets: true,
            drains: batch % 3 == 2,
            ..self.starting(batch, random)
        }
    }

    /// Full speed and stalls in turn.
    fn starting(&self, batch: usize, random: &mut Random) -> Pace {
        if batch.is_multiple_of(2) {
            return Pace::default();
        }
        Pace {
            probes: 0.0,
            ..self.stalling(batch / 2, random)
        }
    }
}
