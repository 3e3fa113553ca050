//! What is to be simulated for one module.

use circuit_gen::models::Stepper;

use crate::sim::batch::Batch;
use crate::stimulus::Random;
use crate::vectors::Vectors;

/// The name of the check of known answers.
pub const VECTORS: &str = "vectors";

/// Batches that test one thing. Each is made when its turn comes, from its number and a generator
/// of its own, so that it can be made again.
pub struct Check<'a> {
    pub name: &'static str,
    pub summary: String,
    pub exhaustive: bool,
    pub batches: usize,
    pub make: Box<MakeBatch<'a>>,
}

type MakeBatch<'a> = dyn Fn(usize, &mut Random) -> Batch + Sync + 'a;

impl<'a> Check<'a> {
    pub fn new(
        name: &'static str,
        summary: impl Into<String>,
        batches: usize,
        make: impl Fn(usize, &mut Random) -> Batch + Sync + 'a,
    ) -> Self {
        Self {
            name,
            summary: summary.into(),
            exhaustive: false,
            batches,
            make: Box::new(make),
        }
    }

    pub fn exhaustive(self) -> Self {
        Self {
            exhaustive: true,
            ..self
        }
    }
}

/// A module's checks.
pub trait Plan: Sync {
    fn checks(&self) -> Vec<Check<'_>>;

    /// The check of the user's own answers, if any of them concern this module.
    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>>;

    /// What went in as block number `block` of `batch`, for a module that takes blocks.
    fn describe(&self, _batch: &Batch, _block: usize) -> Option<String> {
        None
    }

    /// The register-level model, for a module that is a textbook circuit.
    fn stepper(&self) -> Option<Stepper> {
        None
    }
}

/// How much work to plan. Costs are estimates from the manifest and not timings, so that a seed
/// gives the same stimulus on any machine.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub effort: f64,
    /// Nanoseconds for one item: a block, or a clock cycle.
    pub item_cost: f64,
}

impl Budget {
    /// Long enough to hide the cost of a round trip, and short enough to share out.
    const BATCH_SECONDS: f64 = 0.02;

    /// How many items fit in `seconds` at an effort of 1.
    pub fn items(&self, seconds: f64) -> u64 {
        (self.effort * seconds * 1e9 / self.item_cost) as u64
    }

    /// The effort at which `items` fit in `seconds`.
    pub fn effort_for(&self, items: u64, seconds: f64) -> f64 {
        (items as f64 * self.item_cost / (seconds * 1e9)).ceil()
    }

    pub fn items_a_batch(&self) -> u64 {
        ((Self::BATCH_SECONDS * 1e9 / self.item_cost) as u64).max(8)
    }
}
