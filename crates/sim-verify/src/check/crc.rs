//! The checks of a CRC, cycle by cycle.

use circuit_gen::internal::manifest::Options;
use codes_core::Crc;
use rand::{Rng, RngExt};

use super::plan::{Budget, Check, Plan, VECTORS};
use crate::interface::{crc_bit_place, crc_trailer};
use crate::report::grouped;
use crate::sim::batch::{Batch, Column, Schedule};
use crate::stimulus::Random;
use crate::vectors::{Heading, Vectors};

/// Seconds for each check at an effort of 1.
const SECONDS: f64 = 0.08;
const LEAST_BATCHES: u64 = 4;

pub struct CrcPlan<'a> {
    pub crc: &'a Crc,
    pub options: &'a Options,
    /// Bits a beat.
    pub width: usize,
    pub latency: usize,
    pub effort: f64,
    /// Someone else's `crc_match` may show anything without `crc_valid`.
    pub is_foreign: bool,
}

/// A frame's bits in the order in which the algorithm consumes them, and its CRC.
struct Frame {
    bits: Vec<bool>,
    crc: u128,
}

/// The chances, at each cycle, of a gap and of a reset.
#[derive(Clone, Copy, Default)]
struct Upsets {
    gaps: f64,
    resets: f64,
}

/// What the outputs must show in one cycle.
#[derive(Clone, Copy)]
enum Due {
    Anything,
    Nothing,
    Result { crc: u128, matches: Option<bool> },
}

struct Script {
    /// rst, tvalid, tlast, tdata, tkeep.
    inputs: [Column; 5],
    due: Vec<Due>,
    cycles: usize,
}

/// Now and then they are all the same.
pub fn random_bits(length: usize, random: &mut Random) -> Vec<bool> {
    let constant = random.random_bool(0.05).then(|| random.random());
    let mut bits = Vec::with_capacity(length + 64);
    while bits.len() < length {
        let draw = random.next_u64();
        bits.extend((0..64).map(|bit| constant.unwrap_or(draw >> bit & 1 == 1)));
    }
    bits.truncate(length);
    bits
}

/// Damages the trailer so that the register ends x^`bit` away from a match.
pub fn miss_narrowly(crc: &Crc, bits: &mut [bool], bit: i64) {
    let size = crc.width();
    let exponent = bit - if crc.poly() & 1 == 1 { size as i64 } else { 0 };
    let change = crc.generator().x_pow_mod(exponent).to_vector(size);
    change
        .support()
        .for_each(|power| bits[bits.len() - 1 - power] ^= true);
}

/// The user's frames, each with its CRC.
pub fn known_frames(crc: &Crc, vectors: &Vectors) -> impl Iterator<Item = (Vec<bool>, u128)> {
    vectors.with(&[Heading::Crc]).map(|row| row.frame(crc))
}

impl CrcPlan<'_> {
    /// A frame is a whole number of these.
    fn granule(&self) -> usize {
        if self.options.keep { 8 } else { self.width }
    }

    fn trailer(&self, bits: &[bool]) -> impl Iterator<Item = bool> + use<> {
        crc_trailer(self.crc, self.crc.checksum_bits(bits.iter().copied()))
    }

    /// None where that is not defined: the frame is too short, or x divides the polynomial.
    fn ends_in_own_crc(&self, bits: &[bool]) -> Option<bool> {
        let (body, tail) = bits.split_at(bits.len().checked_sub(self.crc.width())?);
        let matches = self.trailer(body).eq(tail.iter().copied());
        (matches || self.crc.poly() & 1 == 1).then_some(matches)
    }

    fn frame(&self, number: usize, random: &mut Random) -> Frame {
        let (size, granule) = (self.crc.width(), self.granule());
        // Every length in turn, up to the register and two more beats; now and then a long one.
        let lengths = (size + 2 * self.width).div_ceil(granule);
        let granules = match random.random_range(0..8) {
            0 => random.random_range(1..=4 * lengths),
            1 => random.random_range(usize::from(!self.options.keep)..=self.width / granule),
            _ => 1 + number % lengths,
        };
        let length = granules * granule;
        let mut bits = random_bits(length, random);
        if self.options.crc_match && length >= size && random.random_bool(0.7) {
            bits.truncate(length - size);
            bits.extend(self.trailer(&bits));
            if random.random() {
                miss_narrowly(self.crc, &mut bits, random.random_range(0..size) as i64);
            }
        }
        let crc = self.crc.checksum_bits(bits.iter().copied());
        Frame { bits, crc }
    }

    /// Appends a cycle in which `beat` is offered, or junk is if there is none.
    fn cycle(&self, script: &mut Script, beat: Option<(&[bool], bool)>, random: &mut Random) {
        let [rst, valid, last, data, keep] = &mut script.inputs;
        let mut limbs: Vec<u64> = (0..self.width.div_ceil(64))
            .map(|_| random.random())
            .collect();
        rst.push(false);
        valid.push(beat.is_some());
        if let Some((bits, _)) = beat {
            for (index, &bit) in bits.iter().enumerate() {
                let place = crc_bit_place(self.crc, self.width, index);
                let (limb, shift) = (place / 64, place % 64);
                limbs[limb] = limbs[limb] & !(1 << shift) | u64::from(bit) << shift;
            }
        }
        last.push(beat.map_or(random.random(), |(_, is_last)| is_last));
        if let Some((bits, true)) = beat {
            keep.values.fill(bits.len() / 8, || u64::MAX);
            keep.values.fill(keep.width - bits.len() / 8, || 0);
        } else {
            keep.values.fill(keep.width, || random.random());
        }
        data.values.push_range(&limbs, 0, self.width);
        script.cycles += 1;
        script
            .due
            .resize(script.cycles + self.latency, Due::Nothing);
    }

    /// Appends a cycle of reset with junk on the other inputs. Results on their way are lost.
    fn reset(&self, script: &mut Script, random: &mut Random) {
        script.inputs[0].push(true);
        for input in &mut script.inputs[1..] {
            input.values.fill(input.width, || random.random());
        }
        script.due.truncate(script.cycles);
        script.due.push(Due::Anything);
        script.cycles += 1;
    }

    fn send(&self, script: &mut Script, frame: &Frame, upsets: Upsets, random: &mut Random) {
        // With tkeep, a frame of whole beats may end in an empty one.
        let may_end_empty = self.options.keep && frame.bits.len().is_multiple_of(self.width);
        let ends_empty = frame.bits.is_empty() || (may_end_empty && random.random_bool(0.3));
        let beats = frame.bits.chunks(self.width);
        let mut beats = beats.chain(ends_empty.then_some(&[][..])).peekable();
        while let Some(bits) = beats.next() {
            while random.random_bool(upsets.gaps) {
                self.cycle(script, None, random);
            }
            if random.random_bool(upsets.resets) {
                return self.reset(script, random);
            }
            self.cycle(script, Some((bits, beats.peek().is_none())), random);
        }
        let matches = self
            .options
            .crc_match
            .then(|| self.ends_in_own_crc(&frame.bits));
        script.due[script.cycles - 1 + self.latency] = Due::Result {
            crc: frame.crc,
            matches: matches.flatten(),
        };
    }

    fn batch(&self, frames: &[Frame], upsets: Upsets, random: &mut Random) -> Batch {
        let ports = [
            ("rst", 1),
            ("s_axis_tvalid", 1),
            ("s_axis_tlast", 1),
            ("s_axis_tdata", self.width),
            ("s_axis_tkeep", self.width / 8),
        ];
        let mut script = Script {
            inputs: ports.map(|(port, width)| Column::new(port, width)),
            due: Vec::new(),
            cycles: 0,
        };
        self.reset(&mut script, random);
        for frame in frames {
            self.send(&mut script, frame, upsets, random);
        }
        for _ in 0..self.latency + 4 {
            self.cycle(&mut script, None, random);
        }
        let mut inputs = Vec::from(script.inputs);
        inputs.truncate(4 + usize::from(self.options.keep));
        let cycles = script.cycles;
        let outputs = self.outputs(&script.due[..cycles]);
        Batch::new(Schedule::Script { cycles }, inputs, outputs)
    }

    fn outputs(&self, due: &[Due]) -> Vec<Column> {
        let (mut valid, mut matched) = (Column::new("crc_valid", 1), Column::new("crc_match", 1));
        let mut value = Column::new("crc", self.crc.width());
        for &due in due {
            let (result, matches) = match due {
                Due::Result { crc, matches } => (Some(crc), matches),
                Due::Nothing => (None, (!self.is_foreign).then_some(false)),
                Due::Anything => (None, None),
            };
            valid.push(result.is_some());
            valid.cared.push_flag(!matches!(due, Due::Anything));
            let crc = result.unwrap_or(0);
            value
                .values
                .push_range(&[crc as u64, (crc >> 64) as u64], 0, value.width);
            value.cared.push_flag(result.is_some());
            matched.push(matches == Some(true));
            matched.cared.push_flag(matches.is_some());
        }
        let outputs = [
            Some(valid),
            Some(value),
            self.options.crc_match.then_some(matched),
        ];
        outputs.into_iter().flatten().collect()
    }

    fn check(&self, name: &'static str, how: &str, upsets: Upsets) -> Check<'_> {
        let size = self.crc.width();
        let bits = (size + 2 * self.width) as f64;
        let budget = Budget {
            effort: self.effort,
            item_cost: bits * (15.0 + size as f64 / 8.0 + 200.0 / self.width as f64),
        };
        let lengths = (size + 2 * self.width).div_ceil(self.granule()) as u64;
        let frames = budget.items(SECONDS).max(4 * (lengths + size as u64));
        let batches = (frames / budget.items_a_batch()).max(LEAST_BATCHES);
        let each = frames.div_ceil(batches) as usize;
        let summary = format!("{} frames {how}", grouped(each as u64 * batches));
        Check::new(name, summary, batches as usize, move |batch, random| {
            let numbers = batch * each..(batch + 1) * each;
            let frames: Vec<Frame> = numbers.map(|number| self.frame(number, random)).collect();
            self.batch(&frames, upsets, random)
        })
    }
}

impl Plan for CrcPlan<'_> {
    fn checks(&self) -> Vec<Check<'_>> {
        let beats = self.crc.width().div_ceil(self.width) + 2;
        let upsets = |gaps, resets| Upsets { gaps, resets };
        let lengths = "back to back, from the shortest up, after random power-up";
        vec![
            self.check("frames", lengths, Upsets::default()),
            self.check("gaps", "with idle cycles and junk", upsets(0.4, 0.0)),
            self.check(
                "reset",
                "with one cycle of rst at random moments",
                upsets(0.2, 0.4 / beats as f64),
            ),
        ]
    }

    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>> {
        let frames = known_frames(self.crc, vectors).map(|(bits, crc)| Frame { bits, crc });
        let frames: Vec<Frame> = frames.collect();
        let summary = vectors.summary(frames.len());
        let make = move |_, random: &mut Random| self.batch(&frames, Upsets::default(), random);
        Some(Check::new(VECTORS, summary, 1, make))
    }
}
