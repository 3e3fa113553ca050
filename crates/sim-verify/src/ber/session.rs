//! Words passed through a simulated encoder or decoder.

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Role;
use codes_core::Vector;

use crate::interface::{Codec, Offer, words_of};
use crate::sim::batch::Pace;
use crate::sim::fitting::Fitting;
use crate::sim::{Flavor, Model, Simulator};
use crate::stored::StoredCore;
use crate::tools::process::Deadline;

/// A compiled encoder or decoder.
pub struct Simulated<'a> {
    codec: Codec<'a>,
    fitting: Fitting,
    model: Model,
}

/// A running encoder or decoder.
pub struct Session<'a> {
    codec: &'a Codec<'a>,
    fitting: &'a Fitting,
    simulator: Simulator<'a>,
}

/// What came out for one word.
pub struct Passed {
    pub word: Vector,
    pub failed: bool,
}

impl<'a> Simulated<'a> {
    pub fn build(stored: &'a StoredCore, role: Role) -> Result<Self> {
        let module = stored.module(role)?;
        Ok(Self {
            codec: stored.codec(module)?,
            fitting: stored.fitting(module),
            model: Model::build(
                &stored.rtl(module, Deadline::NEVER)?,
                Flavor::Plain,
                Deadline::NEVER,
            )?,
        })
    }

    pub fn start(&self) -> Result<Session<'_>> {
        Ok(Session {
            codec: &self.codec,
            fitting: &self.fitting,
            simulator: self.model.start(&std::env::temp_dir(), Deadline::NEVER)?,
        })
    }
}

impl Session<'_> {
    /// Sends `words` in back to back, as they are on the wire, and compares nothing.
    /// They must fill whole blocks.
    pub fn pass(&mut self, words: &[Vector]) -> Result<Vec<Passed>> {
        let codec = self.codec;
        let mut blocks = codec.blocks();
        let offers: Vec<Offer> = words.iter().map(|word| word.clone().into()).collect();
        for block in offers.chunks(codec.depth()) {
            blocks.offer(block, None);
        }
        let mut batch = blocks.finish(Pace::default());
        batch.fitting.clone_from(self.fitting);
        let outcome = self.simulator.run(&batch)?;
        if let Some(violation) = outcome.violation {
            let cause = format!("{}: {}", codec.module, violation.what);
            return Err(Error::new(cause, "`sim-verify run` shows where"));
        }
        // A decoder's first status has a bit for each word.
        let (data, flags) = (&outcome.recorded[0], outcome.recorded.get(1));
        let (output, field) = (codec.output, codec.code().field());
        let block = |number| output.unpack(data, number * output.beats(), field);
        let blocks = (0..words.len() / codec.depth()).map(block);
        let passed = |(index, word)| Passed {
            word,
            failed: flags.is_some_and(|flags| flags.get(index, 1) == 1),
        };
        let words = blocks.flat_map(|block| words_of(block, codec.depth()));
        Ok(words.enumerate().map(passed).collect())
    }
}
