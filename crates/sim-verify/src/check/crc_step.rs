//! The checks of a CRC with `--interface plain`: one beat's step from any state.

use rand::RngExt;

use super::crc::known_frames;
use super::plan::{Budget, Check, Plan, VECTORS};
use crate::interface::{CrcStep, crc_bit_place, crc_trailer};
use crate::report::grouped;
use crate::sim::batch::{Batch, Column, Schedule};
use crate::stimulus::Random;
use crate::vectors::Vectors;

/// Seconds for each check at an effort of 1.
const SECONDS: f64 = 0.08;

pub struct CrcStepPlan<'a> {
    pub step: CrcStep<'a>,
    pub effort: f64,
}

/// A state, a beat in the order of the division, and the CRC if the user has given it.
type Case = (u128, Vec<bool>, Option<u128>);

impl CrcStepPlan<'_> {
    fn batch(&self, cases: impl Iterator<Item = Case>) -> Batch {
        let (step, size, width) = (self.step, self.step.crc.width(), self.step.width());
        let mut wide =
            ["state", "state_init", "state_next", "crc"].map(|port| Column::new(port, size));
        let (mut data, mut matched) = (Column::new("data", width), Column::new("crc_match", 1));
        let (mut cycles, sealed) = (0, step.sealed_value());
        for (state, bits, known) in cases {
            let (next, crc) = step.after(state, &bits);
            let values = [state, step.first_state(), next, known.unwrap_or(crc)];
            for (column, value) in wide.iter_mut().zip(values) {
                (column.values).push_range(&[value as u64, (value >> 64) as u64], 0, size);
            }
            // Each order of bits is its own inverse.
            (0..width).for_each(|wire| {
                data.values
                    .push_flag(bits[crc_bit_place(step.crc, width, wire)])
            });
            matched.push(crc == sealed);
            cycles += 1;
        }
        let [state, outputs @ ..] = wide;
        let mut outputs = Vec::from(outputs);
        outputs.extend(step.options.crc_match.then_some(matched));
        Batch::new(Schedule::Script { cycles }, vec![state, data], outputs)
    }

    /// The steps of a frame, the last of which must give `crc`.
    fn frame(&self, bits: &[bool], crc: Option<u128>) -> Vec<Case> {
        let mut state = self.step.first_state();
        let mut cases: Vec<Case> = Vec::new();
        for beat in bits.chunks_exact(self.step.width()) {
            cases.push((state, beat.to_vec(), None));
            state = self.step.after(state, beat).0;
        }
        (cases.last_mut().into_iter()).for_each(|last| last.2 = crc);
        cases
    }

    /// A frame that ends in its own CRC, and then steps from states a bit away from its last one.
    fn sealed(&self, random: &mut Random) -> Vec<Case> {
        let (size, width) = (self.step.crc.width(), self.step.width());
        let length = (size + random.random_range(0..2 * width)).next_multiple_of(width);
        let mut bits: Vec<bool> = (size..length).map(|_| random.random()).collect();
        bits.extend(crc_trailer(
            self.step.crc,
            self.step.crc.checksum_bits(bits.iter().copied()),
        ));
        let mut cases = self.frame(&bits, None);
        let (state, beat, _) = cases[cases.len() - 1].clone();
        cases.push((state ^ 1 << random.random_range(0..size), beat, None));
        cases
    }
}

impl Plan for CrcStepPlan<'_> {
    fn checks(&self) -> Vec<Check<'_>> {
        let (size, width) = (self.step.crc.width(), self.step.width());
        let budget = Budget {
            effort: self.effort,
            item_cost: 200.0 + (width + size) as f64 * (20.0 + size as f64 / 8.0),
        };
        let single = move |one: usize| {
            let state = if one < size { 1 << one } else { 0 };
            (
                state,
                (0..width).map(|bit| size + bit == one).collect(),
                None,
            )
        };
        let count = budget.items(SECONDS).max(64);
        let any = move |_, random: &mut Random| {
            self.batch((0..count).map(|_| {
                let state = random.random::<u128>() >> (128 - size);
                (state, (0..width).map(|_| random.random()).collect(), None)
            }))
        };
        let frames = (count / (3 + size / width) as u64).max(16);
        let sealed =
            move |_, random: &mut Random| self.batch((0..frames).flat_map(|_| self.sealed(random)));
        let singles = format!("each of the {} inputs alone, and none", size + width);
        vec![
            Check::new("inputs", singles, 1, move |_, _| {
                self.batch((0..=size + width).map(single))
            }),
            Check::new(
                "steps",
                format!("{} from random states", grouped(count)),
                1,
                any,
            ),
            Check::new(
                "frames",
                format!("{} that end in their own CRC", grouped(frames)),
                1,
                sealed,
            ),
        ]
    }

    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>> {
        let frames = known_frames(self.step.crc, vectors);
        let frames: Vec<Vec<Case>> = frames
            .map(|(bits, crc)| self.frame(&bits, Some(crc)))
            .collect();
        let summary = vectors.summary(frames.len());
        let make = move |_, _: &mut Random| self.batch(frames.iter().flatten().cloned());
        Some(Check::new(VECTORS, summary, 1, make))
    }
}
