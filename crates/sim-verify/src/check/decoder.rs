//! The checks of a decoder.

mod blocks;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::FailedData;
use codes_core::{Code, Correction, Poly, Vector};
use rand::{RngExt, SeedableRng};

use super::Settings;
use super::oracle::Oracle;
use super::plan::{Check, Plan, VECTORS};
use super::traffic::{Exchange, Traffic, all, every_word};
use crate::interface::{Answer, Codec, Offer};
use crate::report::{grouped, listed, spelled};
use crate::sim::batch::Batch;
use crate::stimulus::{
    Awkward, Correctable, Random, damage_with_erasures, message, numbered_word, word_count,
};
use crate::vectors::{Heading, Row, Vectors};

/// Seconds at an effort of 1. A complete enumeration is worth more than a sample.
const EVERY_WORD: f64 = 0.3;
const EVERY_PATTERN: f64 = 1.0;
const EVERY_POSITION: f64 = 2.0;
const EVERY_SYNDROME: f64 = 0.3;
const SAMPLE: f64 = 0.2;
const STREAM: f64 = 0.3;

pub struct DecoderPlan<'a> {
    traffic: Traffic<'a>,
    oracle: Oracle<'a>,
    correctable: Correctable,
    awkward: Awkward,
    /// The number of received words, if all are to be sent.
    every_word: Option<u64>,
}

impl<'a> DecoderPlan<'a> {
    pub fn new(codec: Codec<'a>, rule: &FailedData, settings: &Settings) -> Result<Self> {
        let lanes = codec.input.lanes;
        let (code, correction) = (codec.code(), codec.block_code.correction);
        let traffic = Traffic::new(codec, settings.effort);
        let every_word = every_word(&traffic, settings, EVERY_WORD, "received words")?;
        let factors = code.generator_polynomial().map(Poly::factors);
        let factors: Vec<Poly> = factors.into_iter().flatten().map(|(f, _)| f).collect();
        let random = &mut Random::seed_from_u64(settings.seed);
        Ok(Self {
            oracle: Oracle::new(codec, rule)?,
            correctable: Correctable::new(code, correction, &factors, random),
            awkward: Awkward::new(code, correction, &factors, lanes, random),
            every_word,
            traffic,
        })
    }

    fn code(&self) -> &Code {
        self.traffic.codec.code()
    }

    fn codeword(&self, random: &mut Random) -> Vector {
        let code = self.code();
        code.encode(&message(code.field(), code.k(), random))
    }

    fn offer(&self, received: &Vector, random: &mut Random) -> Offer {
        let mask = self.traffic.random_mask(random);
        let word = self.traffic.on_wire(received, mask.as_ref());
        Offer {
            mask,
            ..word.into()
        }
    }

    /// A correctable `error` on `codeword`. The answer is known without any decoder.
    fn injected(&self, codeword: &Vector, error: &Vector, random: &mut Random) -> Exchange {
        let answer = Answer {
            word: self.oracle.sent_on(codeword),
            errors: Some(error.weight()),
        };
        (self.offer(&(codeword + error), random), answer)
    }

    /// Any word, with the reference decoder's answer.
    fn judged(&self, received: &Vector, random: &mut Random) -> Exchange {
        (
            self.offer(received, random),
            self.oracle.answer(received, &[]),
        )
    }

    fn beyond(&self, random: &mut Random) -> Exchange {
        let error = self.awkward.sample(&self.correctable, random);
        self.judged(&(&self.codeword(random) + &error), random)
    }

    fn with_erasures(&self, random: &mut Random) -> Exchange {
        let (error, erased) = damage_with_erasures(self.code(), self.code().n(), random);
        self.flagged(&(&self.codeword(random) + &error), &erased, random)
    }

    /// Any word with some of its symbols marked as erased.
    fn flagged(&self, received: &Vector, erased: &[usize], random: &mut Random) -> Exchange {
        let mut flags = Vector::from_limbs(received.len(), &[]);
        erased.iter().for_each(|&position| flags.set(position, 1));
        let offer = Offer {
            erased: Some(flags),
            ..self.offer(received, random)
        };
        (offer, self.oracle.answer(received, erased))
    }

    fn any(&self, random: &mut Random) -> Exchange {
        if let Some(symbols) = self.traffic.short_length(random) {
            return self.shortened(symbols, random);
        }
        // Of a block of many words, only one or two are to fail.
        let kinds = 4 * self.traffic.codec.depth().div_ceil(2);
        match random.random_range(0..kinds) {
            1 | 2 => self.beyond(random),
            kind if kind % 4 == 0 && self.traffic.codec.takes_erasures() => {
                self.with_erasures(random)
            }
            _ => self.injected(
                &self.codeword(random),
                &self.correctable.sample(random),
                random,
            ),
        }
    }

    fn correctable_patterns(&self) -> Check<'_> {
        let (budget, patterns) = (self.traffic.budget, &self.correctable);
        let kind = match self.traffic.codec.block_code.correction {
            Correction::Errors(most) => format!("patterns of weight 0 to {most}"),
            Correction::Burst(most) => format!("bursts of length 0 to {most}"),
        };
        let affordable = |&count: &u64| count <= budget.items(EVERY_PATTERN).max(1);
        let Some(count) = patterns.count().filter(affordable) else {
            return self.sampled_patterns(&kind);
        };
        let rounds = (budget.items(SAMPLE / 4.0) / count).clamp(1, 64);
        let summary = format!("{}, on random codewords", all(count, &kind));
        let nth = move |index: u64, random: &mut Random| {
            self.injected(&self.codeword(random), &patterns.nth(index % count), random)
        };
        let check = self
            .traffic
            .back_to_back("correctable", summary, rounds * count, nth);
        check.exhaustive()
    }

    fn sampled_patterns(&self, kind: &str) -> Check<'_> {
        let (budget, patterns, n) = (self.traffic.budget, &self.correctable, self.code().n());
        let (sizes, stride) = (patterns.most() as u64 + 1, patterns.stride() as u64);
        let whole_sweep = (n as u64).div_ceil(stride);
        let (sweep, reach) = if whole_sweep <= budget.items(EVERY_POSITION).max(8) {
            (whole_sweep, "every position".to_owned())
        } else {
            let sweep = budget.items(SAMPLE).max(8);
            let reach = format!(
                "at least {} of {} positions (all with --effort {})",
                grouped(sweep * stride),
                grouped(n as u64),
                budget.effort_for(whole_sweep, EVERY_POSITION)
            );
            (sweep, reach)
        };
        let count = sweep + budget.items(SAMPLE).max(sizes);
        let summary = format!("{} {kind}, of every size and in {reach}", grouped(count));
        self.traffic
            .back_to_back("correctable", summary, count, move |index, random| {
                let error = match index.checked_sub(sweep) {
                    None => patterns.sweep(index as usize, random),
                    Some(turn) => patterns.of_size((sizes - 1 - turn % sizes) as usize, random),
                };
                self.injected(&self.codeword(random), &error, random)
            })
    }

    fn received_words(&self, count: u64) -> Check<'_> {
        let (field, n) = (self.code().field(), self.code().n());
        let nth =
            move |index, random: &mut Random| self.judged(&numbered_word(field, n, index), random);
        let summary = all(count, "received words");
        self.traffic
            .back_to_back("every-word", summary, count, nth)
            .exhaustive()
    }

    fn syndromes(&self) -> Option<Check<'_>> {
        let code = self.code();
        let (field, checks) = (code.field(), code.n() - code.k());
        let affordable = |&count: &u64| count <= self.traffic.budget.items(EVERY_SYNDROME);
        let count = word_count(field, checks).filter(affordable)?;
        // Errors in positions whose columns of H are independent reach each syndrome once.
        let positions = match code.generator_polynomial() {
            Some(_) => (0..checks).collect(),
            None => code.parity_check_matrix().reduced().1,
        };
        let nth = move |index, random: &mut Random| {
            let mut received = self.codeword(random);
            for (&at, error) in positions
                .iter()
                .zip(numbered_word(field, checks, index).iter())
            {
                received.set(at, field.add(received.get(at), error));
            }
            self.judged(&received, random)
        };
        let summary = format!("{}, on random codewords", all(count, "syndromes"));
        Some(
            self.traffic
                .back_to_back("syndromes", summary, count, nth)
                .exhaustive(),
        )
    }

    /// A row of the user's as it stands at turn 0, and its codeword with more errors later.
    fn known(&self, row: &Row, turn: usize, random: &mut Random) -> Exchange {
        let (codec, mask) = (&self.traffic.codec, row.get(Heading::Mask));
        let plain = |heading| {
            let word = codec.block_code.receive(row.get(heading)?);
            Some(codec.with_mask(word, mask))
        };
        let codeword = plain(Heading::Codeword);
        let (received, is_promised) = match (plain(Heading::Received), &codeword) {
            (Some(received), None) => (received, true),
            (Some(received), _) if turn == 0 => (received, true),
            (_, None) => unreachable!("the row was chosen for having one of the two"),
            (_, Some(codeword)) => {
                let error = match turn {
                    0 => self.correctable.of_size(0, random),
                    1 | 2 => self.correctable.of_size(self.correctable.most(), random),
                    3..6 => self.correctable.sample(random),
                    _ => self.awkward.sample(&self.correctable, random),
                };
                (codeword + &error.slice(0..codeword.len()), turn < 6)
            }
        };
        let mut answer = match codeword.as_ref().filter(|_| is_promised) {
            Some(codeword) => Answer {
                word: self.oracle.sent_on(codeword),
                errors: Some((&received - codeword).weight()),
            },
            None => self.oracle.answer(&received, &[]),
        };
        if turn == 0 {
            answer.errors = row.errors.unwrap_or(answer.errors);
            let message = row
                .get(Heading::Message)
                .filter(|m| m.len() == answer.word.len());
            answer.word = message.cloned().unwrap_or(answer.word);
        }
        let word = self.traffic.on_wire(&received, mask);
        let mask = mask.cloned();
        (
            Offer {
                mask,
                ..word.into()
            },
            answer,
        )
    }

    fn describe_word(&self, Offer { word, mask, erased }: Offer) -> String {
        let codec = &self.traffic.codec;
        let mut text = format!("received {}", spelled(&word));
        let received = codec.with_mask(codec.block_code.receive(&word), mask.as_ref());
        if let Some(mask) = mask {
            text += &format!(", mask {}", spelled(&mask));
        }
        let erased: Vec<usize> = erased.iter().flat_map(Vector::support).collect();
        if !erased.is_empty() {
            text += &format!(", erased at {}", listed(&erased));
        }
        match self.oracle.error_positions(&received, &erased).as_deref() {
            None => text + ": uncorrectable",
            Some([]) => text + ": a codeword",
            Some(wrong) => format!("{text}: errors at positions {}", listed(wrong)),
        }
    }

    /// A sample of what `draw` gives.
    fn sample(
        &self,
        name: &'static str,
        kind: &str,
        draw: fn(&Self, &mut Random) -> Exchange,
    ) -> Check<'_> {
        let count = self.traffic.budget.items(SAMPLE).max(32);
        let summary = format!("{} {kind}", grouped(count));
        self.traffic
            .back_to_back(name, summary, count, move |_, random| draw(self, random))
    }
}

impl Plan for DecoderPlan<'_> {
    fn checks(&self) -> Vec<Check<'_>> {
        let mut checks = vec![self.correctable_patterns()];
        if let Some(count) = self.every_word {
            checks.push(self.received_words(count));
        } else {
            let kind = "words with too many errors, most of them made to look correctable";
            checks.push(self.sample("beyond", kind, Self::beyond));
            checks.extend(self.syndromes());
        }
        if self.traffic.codec.takes_erasures() {
            let kind = "mixtures of errors and erasures, within reach and beyond";
            checks.push(self.sample("erasures", kind, Self::with_erasures));
        }
        checks.extend(self.block_checks());
        checks.extend(
            self.traffic
                .stream_checks(STREAM, |random| self.any(random)),
        );
        checks
    }

    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>> {
        let rows: Vec<&Row> = vectors
            .with(&[Heading::Codeword, Heading::Received])
            .collect();
        let summary = vectors.summary(rows.len()) + ", the codewords also with errors added";
        let turns = if rows.len() > 1000 { 2 } else { 8 };
        let count = rows.len() as u64 * turns;
        let nth = move |index: u64, random: &mut Random| {
            let (turn, row) = (index as usize / rows.len(), index as usize % rows.len());
            self.known(rows[row], turn, random)
        };
        (count > 0).then(|| self.traffic.back_to_back(VECTORS, summary, count, nth))
    }

    fn describe(&self, batch: &Batch, block: usize) -> Option<String> {
        let word = |offer| self.describe_word(offer);
        Some(self.traffic.describe(batch, block, word))
    }
}
