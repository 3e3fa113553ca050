//! The checks of an encoder.

use circuit_gen::internal::errors::Result;
use codes_core::{Code, Vector};

use super::Settings;
use super::plan::{Check, Plan, VECTORS};
use super::traffic::{Exchange, Traffic, all, every_word};
use crate::interface::{Answer, Codec, Offer};
use crate::report::{grouped, spelled};
use crate::sim::batch::Batch;
use crate::stimulus::{Random, errors_at, message, numbered_word};
use crate::vectors::{Heading, Row, Vectors};

/// Seconds at an effort of 1.
const EVERY_MESSAGE: f64 = 0.1;
const SAMPLE: f64 = 0.05;
const STREAM: f64 = 0.1;

pub struct EncoderPlan<'a> {
    pub traffic: Traffic<'a>,
    /// The number of messages, if all are to be sent.
    every_message: Option<u64>,
}

impl<'a> EncoderPlan<'a> {
    pub fn new(codec: Codec<'a>, settings: &Settings) -> Result<Self> {
        let traffic = Traffic::new(codec, settings.effort);
        let every_message = every_word(&traffic, settings, EVERY_MESSAGE, "messages")?;
        Ok(Self {
            traffic,
            every_message,
        })
    }

    fn code(&self) -> &Code {
        self.traffic.codec.code()
    }

    fn exchange(&self, message: &Vector, random: &mut Random) -> Exchange {
        let mask = self.traffic.random_mask(random);
        // A short message is one of the full length that starts with zeros.
        let codeword = self.code().encode(&message.slice(0..self.code().k()));
        let codeword = codeword.slice(0..message.len() + self.traffic.codec.checks());
        let answer = Answer {
            word: self.traffic.on_wire(&codeword, mask.as_ref()),
            errors: None,
        };
        let word = self.traffic.codec.block_code.to_wire(message);
        (
            Offer {
                mask,
                ..word.into()
            },
            answer,
        )
    }

    fn of_length(&self, symbols: usize, random: &mut Random) -> Exchange {
        self.exchange(&message(self.code().field(), symbols, random), random)
    }

    fn any(&self, random: &mut Random) -> Exchange {
        let symbols = self.traffic.short_length(random);
        self.of_length(symbols.unwrap_or(self.code().k()), random)
    }

    fn messages(&self) -> Check<'_> {
        let (traffic, field, k) = (&self.traffic, self.code().field(), self.code().k());
        if let Some(count) = self.every_message {
            let nth = move |index, random: &mut Random| {
                self.exchange(&numbered_word(field, k, index), random)
            };
            let check = traffic.back_to_back("messages", all(count, "messages"), count, nth);
            return check.exhaustive();
        }
        let sampled = traffic.budget.items(SAMPLE).max(16);
        let single = sampled.min(k as u64);
        let summary = format!(
            "{} random ones, and {} with one non-zero symbol",
            grouped(sampled),
            grouped(single)
        );
        traffic.back_to_back(
            "messages",
            summary,
            single + sampled,
            move |index, random| {
                if index >= single {
                    return self.of_length(k, random);
                }
                let position = (index * k as u64 / single) as usize;
                self.exchange(&errors_at(field, k, &[position], random), random)
            },
        )
    }
}

impl Plan for EncoderPlan<'_> {
    fn checks(&self) -> Vec<Check<'_>> {
        let mut checks = vec![self.messages()];
        let of_length = |symbols, random: &mut Random| self.of_length(symbols, random);
        checks.extend(self.traffic.changing_lengths(SAMPLE, of_length));
        checks.extend(
            self.traffic
                .stream_checks(STREAM, |random| self.any(random)),
        );
        checks
    }

    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>> {
        let (codec, block_code) = (&self.traffic.codec, self.traffic.codec.block_code);
        let rows: Vec<&Row> = vectors.with(&[Heading::Codeword]).collect();
        let (count, summary) = (rows.len() as u64, vectors.summary(rows.len()));
        let nth = move |index: u64, _: &mut Random| {
            let row = rows[index as usize];
            let (word, mask) = (row[Heading::Codeword].clone(), row.get(Heading::Mask));
            let message = row.get(Heading::Message).cloned().unwrap_or_else(|| {
                let codeword = codec.with_mask(block_code.receive(&word), mask);
                let message = self.code().message_of(&codeword.slice(0..self.code().n()));
                block_code.to_wire(&message.slice(0..word.len() - codec.checks()))
            });
            let mask = mask.cloned();
            (
                Offer {
                    mask,
                    ..message.into()
                },
                Answer { word, errors: None },
            )
        };
        (count > 0).then(|| self.traffic.back_to_back(VECTORS, summary, count, nth))
    }

    fn describe(&self, batch: &Batch, block: usize) -> Option<String> {
        let message = |offer: Offer| format!("message {}", spelled(&offer.word));
        Some(self.traffic.describe(batch, block, message))
    }
}
