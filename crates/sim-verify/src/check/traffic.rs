//! The checks that encoders and decoders share: blocks back to back, and under every kind of stall.

use std::ops::Range;

use circuit_gen::internal::errors::{Error, Result};
use codes_core::Vector;

use super::Settings;
use super::plan::{Budget, Check};
use super::stalls::Stalls;
use crate::interface::{Answer, Codec, Offer};
use crate::report::grouped;
use crate::sim::batch::{Batch, Pace};
use crate::stimulus::{Lengths, Random, random_word, word_count};

/// The most words that `--exhaustive` takes on.
const MOST_EXHAUSTIVE: u64 = 1 << 32;

pub type Exchange = (Offer, Answer);
/// The words of one block.
pub type Words = (Vec<Offer>, Vec<Answer>);

pub struct Traffic<'a> {
    pub codec: Codec<'a>,
    pub budget: Budget,
}

impl<'a> Traffic<'a> {
    pub fn new(codec: Codec<'a>, effort: f64) -> Self {
        let code = codec.code();
        let (n, size) = (code.n() as f64, code.field().symbol_bits() as f64);
        let register = (code.n() - code.k()) as f64 * size;
        let beats = (codec.codeword().beats() / codec.depth()) as f64;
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

    /// The blocks `numbers`. `block` appends the words of each to the list that it is given.
    fn batch(
        &self,
        numbers: Range<u64>,
        pace: Pace,
        random: &mut Random,
        block: impl Fn(u64, &mut Random, &mut Words),
    ) -> Batch {
        let (mut blocks, mut words) = (self.codec.blocks(), Words::default());
        for number in numbers {
            block(number, random, &mut words);
            blocks.offer(&words.0, Some(random));
            blocks.expect(&words.1);
            words.0.clear();
            words.1.clear();
        }
        blocks.finish(pace)
    }

    /// Words 0 to `count - 1` with nobody stalling, which also checks latency and idle beats.
    /// The first ones come again to fill the last block.
    pub fn back_to_back<'s>(
        &'s self,
        name: &'static str,
        summary: String,
        count: u64,
        exchange: impl Fn(u64, &mut Random) -> Exchange + Sync + 's,
    ) -> Check<'s> {
        let depth = self.codec.depth() as u64;
        let block = move |number: u64, random: &mut Random, words: &mut Words| {
            let indices = number * depth..(number + 1) * depth;
            words.extend(indices.map(|index| exchange(index % count, random)));
        };
        self.whole_blocks(name, summary, count.div_ceil(depth), block)
    }

    /// The same for `count` blocks whose words are made together.
    pub fn whole_blocks<'s>(
        &'s self,
        name: &'static str,
        summary: String,
        count: u64,
        block: impl Fn(u64, &mut Random, &mut Words) + Sync + 's,
    ) -> Check<'s> {
        let size = self.blocks_a_batch();
        let make = move |batch: usize, random: &mut Random| {
            let first = batch as u64 * size;
            let numbers = first..count.min(first + size);
            self.batch(numbers, Pace::default(), random, &block)
        };
        Check::new(name, summary, count.div_ceil(size) as usize, make)
    }

    fn blocks_a_batch(&self) -> u64 {
        (self.budget.items_a_batch() / self.codec.depth() as u64)
            .max(8)
            .next_multiple_of(2)
    }

    /// How many blocks fit in `seconds`.
    pub fn blocks_in(&self, seconds: f64) -> u64 {
        self.budget.items(seconds) / self.codec.depth() as u64
    }

    /// The lengths that an input block can have, if it has more than one.
    pub fn lengths(&self) -> Option<Lengths> {
        let codec = &self.codec;
        let seam = if codec.is_decoder {
            codec.checks() / codec.input.lanes
        } else {
            0
        };
        (codec.options.variable_length).then(|| Lengths::new(codec.input.beats(), seam))
    }

    /// Blocks of many lengths back to back, in about `seconds`. `exchange` is told the symbols.
    pub fn changing_lengths<'s>(
        &'s self,
        seconds: f64,
        exchange: impl Fn(usize, &mut Random) -> Exchange + Sync + 's,
    ) -> Option<Check<'s>> {
        let (tour, reach) = self.lengths()?.tour(self.budget.items(seconds) as usize);
        let count = tour.len() as u64;
        let summary = format!("{} blocks: {reach}", grouped(count));
        let nth = move |index: u64, random: &mut Random| {
            exchange(tour[index as usize] * self.codec.input.lanes, random)
        };
        Some(self.back_to_back("lengths", summary, count, nth))
    }

    /// The symbols of some input block, if it is a short one.
    pub fn short_length(&self, random: &mut Random) -> Option<usize> {
        let symbols = self.lengths()?.any(random) * self.codec.input.lanes;
        (symbols < self.codec.input.symbols).then_some(symbols)
    }

    /// The stream rules, on blocks that `any` draws, in about `seconds`.
    pub fn stream_checks<'s>(
        &'s self,
        seconds: f64,
        any: impl Fn(&mut Random) -> Exchange + Copy + Sync + 's,
    ) -> Vec<Check<'s>> {
        let promises = self.codec.promises;
        let stalls = Stalls {
            promises,
            budget: Budget {
                item_cost: self.budget.item_cost * self.codec.depth() as f64,
                ..self.budget
            },
            is_stallable: self.codec.is_stallable(),
            depth: (promises.latency / promises.in_beats.max(promises.out_beats)) as u64 + 2,
        };
        let blocks = move |count, pace, random: &mut Random| {
            self.batch(0..count, pace, random, |_, random, words| {
                words.extend((0..self.codec.depth()).map(|_| any(random)));
            })
        };
        let mut checks = stalls.checks(seconds, blocks);
        if self.codec.depth() > 1 {
            // Words that take turns could tie the latency to the clocks since the reset.
            let late = move |batch: usize, random: &mut Random| {
                let pace = Pace {
                    late_start: batch + 1,
                    ..Pace::default()
                };
                blocks(2, pace, random)
            };
            let summary = "the latency holds after one or two idle clocks";
            checks.push(Check::new("late start", summary, 2, late));
        }
        if self.codec.is_plain() {
            // Without a handshake or a reset, all that can go wrong in time concerns `en`.
            checks.truncate(usize::from(self.codec.options.stages > 0));
            for check in &mut checks {
                check.name = "pauses";
                check.summary = "of en, with junk on the inputs; outputs hold".to_owned();
            }
        }
        checks
    }

    /// What `word` says of each word that went in as one block of a batch.
    pub fn describe(&self, batch: &Batch, block: usize, word: impl Fn(Offer) -> String) -> String {
        let words = self.codec.offered(batch, block).into_iter().map(word);
        let line = |(index, text)| match self.codec.depth() {
            1 => text,
            _ => format!("word {index}: {text}"),
        };
        words.enumerate().map(line).collect::<Vec<_>>().join("\n")
    }
}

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
    let length = traffic.codec.input.symbols / traffic.codec.depth();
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
