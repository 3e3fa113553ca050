//! Words passed through a simulated encoder or decoder.

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Role;
use codes_core::Vector;

use crate::interface::Codec;
use crate::sim::batch::Pace;
use crate::sim::{Flavor, Model, Simulator};
use crate::stored::StoredCore;
use crate::tools::process::Deadline;

/// A compiled encoder or decoder.
pub struct Simulated<'a> {
    codec: Codec<'a>,
    model: Model,
}

/// A running encoder or decoder.
pub struct Session<'a> {
    codec: &'a Codec<'a>,
    simulator: Simulator<'a>,
}

/// What came out for one block.
pub struct Passed {
    pub word: Vector,
    pub failed: bool,
}

impl<'a> Simulated<'a> {
    pub fn build(stored: &'a StoredCore, role: Role) -> Result<Self> {
        let module = stored.module(role)?;
        Ok(Self {
            codec: stored.codec(module)?,
            model: Model::build(&stored.rtl(module)?, Flavor::Plain, Deadline::NEVER)?,
        })
    }

    pub fn start(&self) -> Result<Session<'_>> {
        Ok(Session {
            codec: &self.codec,
            simulator: self.model.start(&std::env::temp_dir(), Deadline::NEVER)?,
        })
    }
}

impl Session<'_> {
    /// Sends `words` in back to back, as they are on the wire, and compares nothing.
    pub fn pass(&mut self, words: &[Vector]) -> Result<Vec<Passed>> {
        let codec = self.codec;
        let mut blocks = codec.blocks();
        for word in words {
            blocks.offer(&word.clone().into(), None);
        }
        let outcome = self.simulator.run(&blocks.finish(Pace::default()))?;
        if let Some(violation) = outcome.violation {
            let cause = format!("{}: {}", codec.module, violation.what);
            return Err(Error::new(cause, "`sim-verify run` shows where"));
        }
        let (data, flags) = (&outcome.recorded[0], outcome.recorded.get(1));
        let passed = |block| Passed {
            word: codec.output.unpack(data, block, codec.code().field()),
            failed: flags.is_some_and(|flags| flags.get(block, 1) == 1),
        };
        Ok((0..words.len()).map(passed).collect())
    }
}
