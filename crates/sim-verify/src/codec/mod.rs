//! Encoders and decoders as the harness sees them, and words passed through them.

mod layout;
mod wiring;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Role;
use codes_core::Vector;

pub use self::wiring::{Answer, Offer, Wiring};
use crate::design::Design;
use crate::process::Deadline;
use crate::sim::batch::Pace;
use crate::sim::{Flavor, Model, Simulator};

/// A compiled encoder or decoder.
pub struct Codec<'a> {
    wiring: Wiring<'a>,
    model: Model,
}

/// A running encoder or decoder.
pub struct Session<'a> {
    wiring: &'a Wiring<'a>,
    simulator: Simulator<'a>,
}

/// What came out for one block.
pub struct Passed {
    pub word: Vector,
    pub failed: bool,
}

impl<'a> Codec<'a> {
    pub fn build(design: &'a Design, role: Role) -> Result<Self> {
        let module = design.module(role)?;
        Ok(Self {
            wiring: Wiring::new(design, module)?,
            model: Model::build(&design.rtl(module)?, Flavor::Plain, Deadline::NEVER)?,
        })
    }

    pub fn start(&self) -> Result<Session<'_>> {
        Ok(Session {
            wiring: &self.wiring,
            simulator: self.model.start(&std::env::temp_dir(), Deadline::NEVER)?,
        })
    }
}

impl Session<'_> {
    /// Sends `words` in back to back, as they are on the wire, and compares nothing.
    pub fn pass(&mut self, words: &[Vector]) -> Result<Vec<Passed>> {
        let wiring = self.wiring;
        let mut blocks = wiring.blocks();
        for word in words {
            blocks.offer(&word.clone().into(), None);
        }
        let outcome = self.simulator.run(&blocks.finish(Pace::default()))?;
        if let Some(violation) = outcome.violation {
            let cause = format!("{}: {}", wiring.job.module, violation.what);
            return Err(Error::new(cause, "`sim-verify run` shows where"));
        }
        let (data, flags) = (&outcome.recorded[0], outcome.recorded.get(1));
        let passed = |block| Passed {
            word: wiring.output.unpack(data, block, wiring.job.code().field()),
            failed: flags.is_some_and(|flags| flags.get(block, 1) == 1),
        };
        Ok((0..words.len()).map(passed).collect())
    }
}
