//! The checks that encoders and decoders share: blocks back to back, and under every kind of stall.

use std::ops::Range;

use circuit_gen::internal::errors::{Error, Result};
use codes_core::Vector;
use rand::RngExt;

use super::Settings;
use super::plan::{Budget, Check};
use crate::interface::{Answer, Codec, Offer};
use crate::report::grouped;
use crate::sim::batch::{Batch, Hesitation, Pace};
use crate::stimulus::{Random, random_word, word_count};

/// The most words that `--exhaustive` takes on.
const MOST_EXHAUSTIVE: u64 = 1 << 32;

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

pub type Exchange = (Offer, Answer);

pub struct Traffic<'a> {
    pub codec: Codec<'a>,
    pub budget: Budget,
}

impl<'a> Traffic<'a> {
    pub fn new(codec: Codec<'a>, effort: f64) -> Self {
        let code = codec.code();
        let (n, size) = (code.n() as f64, code.field().symbol_bits() as f64);
        let register = (code.n() - code.k()) as f64 * size;
        let beats = codec.codeword().beats() as f64;
        // A fixed cost a clock, then each bit of the word meets each bit of the register.
        let terms = if codec.is_decoder { 0.6 } else { 0.1 };
        let arithmetic = n * size.sqrt() * register * terms;
        let item_cost = 250.0 + 45.0 * beats + arithmetic;
        let budget = Budget { effort, item_cost };
        Self { codec, budget }
    }

    /// A value for the mask port, if there is one.
    pub fn random_mask(&self, random: &mut Random) -> Option<Vector> {
        let field = self.codec.code().field();
        Some(random_word(field, self.codec.mask_bits()?, random))
    }

    /// A conventional codeword, damaged or not, as it is on the wire.
    pub fn on_wire(&self, word: &Vector, mask: Option<&Vector>) -> Vector {
        self.codec.with_mask(self.codec.block_code.send(word), mask)
    }

    pub fn batch(
        &self,
        indices: Range<u64>,
        pace: Pace,
        random: &mut Random,
        exchange: impl Fn(u64, &mut Random) -> Exchange,
    ) -> Batch {
        let mut blocks = self.codec.blocks();
        for index in indices {
            let (offer, answer) = exchange(index, random);
            blocks.offer(&offer, Some(random));
            blocks.expect(&answer);
        }
        blocks.finish(pace)
    }

    /// Blocks 0 to `count - 1` with nobody stalling, which also checks latency and idle beats.
    pub fn back_to_back<'s>(
        &'s self,
        name: &'static str,
        summary: String,
        count: u64,
        exchange: impl Fn(u64, &mut Random) -> Exchange + Sync + 's,
    ) -> Check<'s> {
        let size = self.budget.items_a_batch();
        let make = move |batch: usize, random: &mut Random| {
            let first = batch as u64 * size;
            let indices = first..count.min(first + size);
            self.batch(indices, Pace::default(), random, &exchange)
        };
        Check::new(name, summary, count.div_ceil(size) as usize, make)
    }

    /// The stream rules, on blocks that `any` draws, in about `seconds`.
    pub fn stream_checks<'s>(
        &'s self,
        seconds: f64,
        any: impl Fn(&mut Random) -> Exchange + Copy + Sync + 's,
    ) -> Vec<Check<'s>> {
        let promises = self.codec.promises;
        // The blocks that a deep pipeline holds at once.
        let depth = (promises.latency / promises.in_beats.max(promises.out_beats)) as u64 + 2;
        let check = |name, summary: &str, least: (usize, u64), share: f64, pace: PaceOf<'a>| {
            // A stalled block takes about four times as long.
            let blocks = self.budget.items(seconds * share / 4.0);
            let batches = least.0.max((blocks / self.budget.items_a_batch()) as usize);
            let size = least.1.max(blocks / batches as u64);
            let make = move |batch: usize, random: &mut Random| {
                let pace = pace(self, batch, random);
                self.batch(0..size, pace, random, |_, random| any(random))
            };
            Check::new(name, summary, batches, make)
        };
        let ready = if promises.registered_ready {
            ", nor does s_axis_tready"
        } else {
            ""
        };
        let stalls = format!(
            "on both sides, junk on idle inputs; outputs hold and do not follow m_axis_tready{ready}"
        );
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
        let passage = self.codec.promises.passage();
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

    /// The word of one block of a batch, as it went in.
    pub fn offered(&self, batch: &Batch, block: usize) -> Vector {
        let field = self.codec.code().field();
        self.codec
            .input
            .unpack(&batch.inputs[0].values, block, field)
    }
}

type PaceOf<'a> = fn(&Traffic<'a>, usize, &mut Random) -> Pace;

/// `all 2,048 patterns`
pub fn all(count: u64, things: &str) -> String {
    format!("all {} {things}", grouped(count))
}

/// How many input words there are, if all of them are asked for or fit in `seconds`.
pub fn every_word(
    traffic: &Traffic,
    settings: &Settings,
    seconds: f64,
    words: &str,
) -> Result<Option<u64>> {
    let field = traffic.codec.code().field();
    let length = traffic.codec.input.symbols;
    match word_count(field, length) {
        count if !settings.exhaustive => Ok(count.filter(|&c| c <= traffic.budget.items(seconds))),
        Some(count @ ..=MOST_EXHAUSTIVE) => Ok(Some(count)),
        _ => Err(Error::new(
            format!(
                "{} has {}^{length} {words}, and --exhaustive stops at 2^{}",
                traffic.codec.module,
                field.order(),
                MOST_EXHAUSTIVE.ilog2()
            ),
            "leave --exhaustive out and take a larger sample with --effort 100",
        )),
    }
}
