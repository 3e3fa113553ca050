//! Random messages through the simulated encoder, a channel and the simulated decoder.

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::{BlockCode, Output, Role};
use codes_core::Vector;
use rand::SeedableRng;

use super::channel::Channel;
use super::session::Simulated;
use super::tally::Tally;
use super::theory::is_correctable;
use crate::interface::words_of;
use crate::stimulus::{Random, random_word};
use crate::stored::StoredCore;

/// Symbols that go to a simulator at a time.
const BATCH_SYMBOLS: usize = 1 << 16;

pub struct Link<'a> {
    block_code: &'a BlockCode,
    output: Output,
    encoder: Simulated<'a>,
    decoder: Simulated<'a>,
}

/// A point ends with the batch that reaches either count.
#[derive(Clone, Copy)]
pub struct Effort {
    pub words: usize,
    pub word_errors: usize,
}

impl<'a> Link<'a> {
    pub fn build(stored: &'a StoredCore) -> Result<Self> {
        if !stored.manifest.options.interface.is_streaming() {
            return Err(Error::new(
                "error rates are measured through a streaming encoder and decoder",
                "generate the same code with --interface stream",
            ));
        }
        Ok(Self {
            block_code: stored.block_code()?,
            output: stored.manifest.options.output,
            encoder: Simulated::build(stored, Role::Encoder)?,
            decoder: Simulated::build(stored, Role::Decoder)?,
        })
    }

    pub fn measure(&self, channel: Channel, effort: Effort, seed: u64) -> Result<Tally> {
        let (code, depth) = (&self.block_code.code, channel.depth);
        let mut random = Random::seed_from_u64(seed);
        let (mut encoder, mut decoder) = (self.encoder.start()?, self.decoder.start()?);
        let mut tally = Tally::default();
        while tally.words < effort.words && tally.word_errors() < effort.word_errors {
            let count = BATCH_SYMBOLS
                .div_ceil(code.n())
                .min(effort.words - tally.words)
                .next_multiple_of(depth);
            let messages: Vec<Vector> = (0..count)
                .map(|_| random_word(code.field(), code.k(), &mut random))
                .collect();
            let noises: Vec<Vector> = (0..count / depth)
                .map(|_| channel.noise(code.field(), depth * code.n(), &mut random))
                .flat_map(|block| words_of(block, depth))
                .collect();
            let sent = encoder.pass(&messages)?;
            let received: Vec<Vector> = (sent.iter().zip(&noises))
                .map(|(codeword, noise)| &codeword.word + noise)
                .collect();
            for (index, decoded) in decoder.pass(&received)?.into_iter().enumerate() {
                let wrong = self.wrong_digits(&messages[index], decoded.word);
                let is_lost = decoded.failed || wrong > 0;
                let is_fault =
                    is_lost && is_correctable(self.block_code.correction, &noises[index]);
                tally.merge(&Tally {
                    words: 1,
                    flagged: decoded.failed.into(),
                    silent: (is_lost && !decoded.failed).into(),
                    faults: is_fault.into(),
                    digit_errors: wrong,
                    squared_digit_errors: (wrong * wrong) as f64,
                });
            }
        }
        Ok(tally)
    }

    fn wrong_digits(&self, message: &Vector, decoded: Vector) -> usize {
        let block_code = self.block_code;
        let delivered = match self.output {
            Output::Message => decoded,
            Output::Codeword => {
                block_code.to_wire(&block_code.code.message_of(&block_code.from_wire(&decoded)))
            }
        };
        let difference = &delivered - message;
        match block_code.code.field().degree() {
            1 => difference.weight(),
            _ => difference
                .iter()
                .map(|symbol| symbol.count_ones() as usize)
                .sum(),
        }
    }
}
