//! The checks of a CRC's encoder and decoder.

use rand::{Rng, RngExt};

use super::crc::{known_frames, miss_narrowly, random_bits};
use super::plan::{Budget, Check, Plan, VECTORS};
use super::stalls::Stalls;
use crate::interface::{Framing, crc_bit_place};
use crate::report::grouped;
use crate::sim::batch::{Batch, Column, Pace, Promises, Schedule};
use crate::stimulus::Random;
use crate::vectors::Vectors;
use circuit_gen::internal::manifest::Role;

/// Seconds at an effort of 1.
const BACK_TO_BACK: f64 = 0.15;
const STREAM: f64 = 0.3;

pub struct FramePlan<'a> {
    framing: Framing<'a>,
    stalls: Stalls,
}

/// One frame as it goes in, and as it must come out.
struct Passage {
    given: Vec<bool>,
    wanted: Vec<bool>,
    failed: bool,
}

/// The beats of one side.
struct Side {
    data: Column,
    keep: Column,
}

impl<'a> FramePlan<'a> {
    pub fn new(framing: Framing<'a>, latency: usize, effort: f64, is_foreign: bool) -> Self {
        let bits = framing.trailer_bits() + 2 * framing.width;
        let beats = bits.div_ceil(framing.width);
        let is_decoder = framing.role == Role::Decoder;
        let promises = Promises {
            in_beats: beats,
            out_beats: beats,
            latency,
            gapless_in: is_decoder,
            // The decoder's output is short of a beat wherever its input ends in an empty one.
            gapless_out: !is_decoder || !(framing.strips() || framing.options.keep),
            registered_ready: framing.options.registered_ready,
            is_foreign,
        };
        let item_cost = 60.0 * bits as f64 + 200.0 * beats as f64;
        let stalls = Stalls {
            promises,
            budget: Budget { effort, item_cost },
            is_stallable: framing.is_stallable(),
            // A frame may be a single beat.
            depth: latency as u64 + 8,
        };
        Self { framing, stalls }
    }

    /// How many lengths of message there are from none up to two beats more than a CRC.
    fn lengths(&self) -> usize {
        (self.framing.trailer_bits() + 2 * self.framing.width) / self.framing.granule + 1
    }

    fn passage(&self, given: Vec<bool>) -> Passage {
        let (wanted, failed) = match self.framing.role {
            Role::Encoder => (self.framing.sealed(&given), false),
            _ => self.framing.decoded(&given),
        };
        Passage {
            given,
            wanted,
            failed,
        }
    }

    /// A frame whose message has `granules` bytes or beats.
    fn frame(&self, granules: usize, random: &mut Random) -> Passage {
        let Framing { crc, granule, .. } = self.framing;
        let shortest = usize::from(!self.framing.options.keep);
        let unsealed = random_bits(granules.max(shortest) * granule, random);
        if self.framing.role == Role::Encoder || random.random_bool(0.15) {
            return self.passage(unsealed);
        }
        let mut frame = self.framing.sealed(&unsealed[..granules * granule]);
        let (length, end) = (frame.len(), granules * granule + crc.width());
        match random.random_range(0..8) {
            0 => frame[random.random_range(0..length)] ^= true,
            1 | 2 => {
                // The zeros that fill the last beat shift the register on, so aim that far back.
                let zeros = length.next_multiple_of(self.framing.width) - end;
                let bit = random.random_range(0..crc.width());
                miss_narrowly(crc, &mut frame[..end], bit as i64 - zeros as i64);
            }
            // A multiple of g(x) leaves the remainder right, even if it reaches into the zeros.
            3 if length > end => {
                let lowest = length - 1 - random.random_range(0..length - end);
                let g = crc.generator().to_vector(crc.width() + 1);
                g.support().for_each(|power| frame[lowest - power] ^= true);
            }
            // Where its first bits change nothing, the end of a frame is as good as the whole.
            4 if granules == 0 && length > granule => frame = frame.split_off(granule),
            _ => {}
        }
        self.passage(frame)
    }

    fn any(&self, random: &mut Random) -> Passage {
        let most = self.lengths() * if random.random_bool(0.1) { 4 } else { 1 };
        self.frame(random.random_range(0..most), random)
    }

    /// Appends a beat that holds `bits`, and `filler` elsewhere.
    fn push(&self, side: &mut Side, bits: &[bool], mut filler: impl FnMut() -> u64) {
        let Framing { crc, width, .. } = self.framing;
        let mut limbs: Vec<u64> = (0..width.div_ceil(64)).map(|_| filler()).collect();
        for (turn, &bit) in bits.iter().enumerate() {
            let place = crc_bit_place(crc, width, turn);
            limbs[place / 64] =
                limbs[place / 64] & !(1 << (place % 64)) | u64::from(bit) << (place % 64);
        }
        side.data.values.push_range(&limbs, 0, width);
        (0..side.keep.width).for_each(|byte| side.keep.values.push_flag(8 * byte < bits.len()));
    }

    fn batch(&self, frames: &[Passage], pace: Pace, random: &mut Random) -> Batch {
        let (width, keep) = (self.framing.width, self.framing.options.keep);
        let side = |data, keep| Side {
            data: Column::new(data, width),
            keep: Column::new(keep, width / 8),
        };
        let (mut input, mut output) = (
            side("s_axis_tdata", "s_axis_tkeep"),
            side("m_axis_tdata", "m_axis_tkeep"),
        );
        let (mut last, mut failed) = (Column::new("s_axis_tlast", 1), Column::new("m_failed", 1));
        let mut lengths = Vec::new();
        for frame in frames {
            let mut beats: Vec<&[bool]> = frame.given.chunks(width).collect();
            // With tkeep, a frame of whole beats may end in an empty one.
            let may_end_empty = keep && frame.given.len().is_multiple_of(width);
            if beats.is_empty() || may_end_empty && random.random_bool(0.3) {
                beats.push(&[]);
            }
            for (index, bits) in beats.iter().enumerate() {
                self.push(&mut input, bits, || random.next_u64());
                last.push(index + 1 == beats.len());
            }
            // The data of a failed frame is the choice of whoever designed the module.
            let is_free = frame.failed && self.stalls.promises.is_foreign;
            for bits in frame.wanted.chunks(width) {
                self.push(&mut output, bits, || 0);
                output.data.cared.push_flag(!is_free);
            }
            failed.push(frame.failed);
            lengths.push((beats.len(), frame.wanted.len().div_ceil(width)));
        }
        let schedule = Schedule::Stream {
            blocks: frames.len(),
            lengths,
            promises: self.stalls.promises,
            pace,
            statuses: Vec::from_iter((self.framing.role == Role::Decoder).then_some(failed)),
        };
        let columns = |side: Side| [side.data].into_iter().chain(keep.then_some(side.keep));
        Batch::new(
            schedule,
            columns(input).chain([last]).collect(),
            columns(output).collect(),
        )
    }

    /// Every length in turn at full speed, which also checks latency and idle beats.
    fn back_to_back(&self) -> Check<'_> {
        let (budget, lengths) = (self.stalls.budget, self.lengths());
        let least = 32 * (lengths + self.framing.crc.width()) as u64;
        let frames = budget.items(BACK_TO_BACK).max(least);
        let batches = (frames / budget.items_a_batch()).max(4);
        let each = frames.div_ceil(batches) as usize;
        let summary = format!(
            "{} frames back to back, of every length from the shortest up",
            grouped(each as u64 * batches)
        );
        Check::new("frames", summary, batches as usize, move |batch, random| {
            // The latency is that of a frame which is not over before its first beat leaves.
            let numbers = [lengths - 1]
                .into_iter()
                .chain(batch * each + 1..(batch + 1) * each);
            let frames: Vec<Passage> = numbers
                .map(|number| self.frame(number % lengths, random))
                .collect();
            let pace = Pace {
                times_any_length: true,
                ..Pace::default()
            };
            self.batch(&frames, pace, random)
        })
    }
}

impl Plan for FramePlan<'_> {
    fn checks(&self) -> Vec<Check<'_>> {
        let mut checks = vec![self.back_to_back()];
        checks.extend(self.stalls.checks(STREAM, |count, pace, random| {
            let frames: Vec<Passage> = (0..count).map(|_| self.any(random)).collect();
            self.batch(&frames, pace, random)
        }));
        checks
    }

    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>> {
        let framing = &self.framing;
        let passage = |(message, value): (Vec<bool>, u128)| {
            let frame = framing.followed_by(&message, value);
            let (given, wanted) = match framing.role {
                Role::Encoder => (message, frame),
                _ if framing.strips() => (frame, message),
                _ => (frame.clone(), frame),
            };
            (!wanted.is_empty()).then_some(Passage {
                given,
                wanted,
                failed: false,
            })
        };
        let frames: Vec<Passage> = known_frames(framing.crc, vectors)
            .filter_map(passage)
            .collect();
        let (count, summary) = (frames.len(), vectors.summary(frames.len()));
        let make = move |_, random: &mut Random| self.batch(&frames, Pace::default(), random);
        (count > 0).then(|| Check::new(VECTORS, summary, 1, make))
    }
}
