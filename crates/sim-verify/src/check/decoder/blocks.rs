//! Errors aimed at the shape of a block: its lanes, its interleaved words and its length.

use codes_core::Vector;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::{DecoderPlan, SAMPLE};
use crate::check::plan::Check;
use crate::check::traffic::{Exchange, Words};
use crate::interface::words_of;
use crate::report::grouped;
use crate::stimulus::{Random, burst, damage_with_erasures, errors_at, message, positions};

impl DecoderPlan<'_> {
    pub(super) fn block_checks(&self) -> impl Iterator<Item = Check<'_>> {
        let shortened = |symbols, random: &mut Random| self.shortened(symbols, random);
        let lengths = self.traffic.changing_lengths(2.0 * SAMPLE, shortened);
        [self.lanes(), self.bursts(), lengths].into_iter().flatten()
    }

    /// Random positions seldom crowd into one beat or one lane of a wide bus of symbols.
    fn lanes(&self) -> Option<Check<'_>> {
        let (input, code) = (self.traffic.codec.input, self.code());
        let (lanes, beats) = (input.lanes, input.beats());
        if code.field().is_binary() || lanes == 1 || beats == 1 || self.traffic.codec.depth() > 1 {
            return None;
        }
        let count = (self.traffic.budget.items(SAMPLE / 2.0)).max(4 * lanes as u64);
        let nth = move |index: u64, random: &mut Random| {
            let round = index as usize / 4;
            let beat = |beat: usize| (beat * lanes..(beat + 1) * lanes).collect();
            let mut turns: Vec<usize> = match index % 4 {
                0 => (round % lanes..code.n()).step_by(lanes).collect(),
                1 => beat(round % beats),
                2 => beat(beats - 1),
                _ => beat((code.k() - 1) / lanes),
            };
            turns.retain(|&turn| turn < code.n());
            turns.shuffle(random);
            let most = self.correctable.most();
            turns.truncate([most, most, most + 1, 1][random.random_range(0..4)]);
            let wrong: Vec<usize> = turns.iter().map(|turn| code.n() - 1 - turn).collect();
            self.damaged(&errors_at(code.field(), code.n(), &wrong, random), random)
        };
        let summary = format!(
            "{} patterns within one lane or one beat: every lane, and the last beat",
            grouped(count)
        );
        Some(self.traffic.back_to_back("lanes", summary, count, nth))
    }

    /// A random codeword with `error`, whose symbols may come marked as erased.
    fn damaged(&self, error: &Vector, random: &mut Random) -> Exchange {
        let received = &self.codeword(random) + error;
        match self.traffic.codec.takes_erasures() && random.random() {
            true => self.flagged(&received, &error.support().collect::<Vec<_>>(), random),
            false => self.judged(&received, random),
        }
    }

    /// First each word in turn beyond reach among good ones, then bursts over the whole block.
    fn bursts(&self) -> Option<Check<'_>> {
        let depth = Some(self.traffic.codec.depth()).filter(|&depth| depth > 1)?;
        let (field, symbols) = (self.code().field(), self.traffic.codec.input.symbols);
        let reach = depth * self.correctable.most();
        let count = depth as u64 + self.traffic.blocks_in(SAMPLE).max(16);
        let block = move |number: u64, random: &mut Random, words: &mut Words| {
            if number < depth as u64 {
                words.extend((0..depth as u64).map(|word| match word == number {
                    true => self.beyond(random),
                    false => self.damaged(&self.correctable.sample(random), random),
                }));
                return;
            }
            let length = match number % 4 {
                0 => reach,
                1 => reach + random.random_range(1..=depth),
                _ => random.random_range(0..=reach),
            };
            let length = length.clamp(1, symbols);
            let seam = depth * self.traffic.codec.checks();
            let start = positions(symbols + 1 - length, seam, 1, random)[0];
            let noise = match number % 4 {
                0 | 1 => errors_at(
                    field,
                    symbols,
                    &Vec::from_iter(start..start + length),
                    random,
                ),
                _ => burst(field, symbols, start, length, random),
            };
            let errors = words_of(noise, depth);
            words.extend(errors.iter().map(|error| self.damaged(error, random)));
        };
        let summary = format!(
            "{} blocks: a bad word in each place, and bursts across the words, of up to {reach} and beyond",
            grouped(count)
        );
        Some(self.traffic.whole_blocks("bursts", summary, count, block))
    }

    /// A block of `symbols` symbols, which may be too few for a message.
    pub(super) fn shortened(&self, symbols: usize, random: &mut Random) -> Exchange {
        let (code, checks) = (self.code(), self.traffic.codec.checks());
        let (field, n) = (code.field(), code.n());
        let most = self.correctable.most();
        let inside = |count: usize, random: &mut Random| {
            errors_at(field, n, &positions(symbols, checks, count, random), random)
        };
        let mut erased = Vec::new();
        let error = match random.random_range(0..8) {
            0 | 1 if symbols < n => {
                // Correctable at the full length, but one error lies before the block's start.
                let stray =
                    [symbols, n - 1, random.random_range(symbols..n)][random.random_range(0..3)];
                let others = random.random_range(0..most.max(1));
                &inside(others, random) + &errors_at(field, n, &[stray], random)
            }
            2 => self.awkward.sample(&self.correctable, random),
            3 | 4 if self.traffic.codec.takes_erasures() => {
                let (error, flagged) = damage_with_erasures(code, symbols, random);
                erased = flagged;
                error
            }
            3 | 5 => inside(most, random),
            _ => inside(random.random_range(0..=most + 1), random),
        };
        // The codeword that cancels all errors before the start leaves their syndrome in the block.
        let before = symbols.max(checks);
        let message = message(field, before - checks, random);
        let cancelling = &Vector::zeros(field, n - before) - &error.slice(before..n);
        let received = &code.encode(&message.concat(&cancelling)) + &error;
        self.flagged(&received.slice(0..symbols), &erased, random)
    }
}
