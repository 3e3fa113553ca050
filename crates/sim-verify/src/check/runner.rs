//! Runs a module's batches on several copies of its model, up to the first violation.

use std::ops::ControlFlow;
use std::path::Path;

use circuit_gen::internal::errors::Result;
use indicatif::ProgressBar;
use rand::{Rng, SeedableRng};

use super::plan::Check;
use crate::report::CheckReport;
use crate::sim::batch::{Batch, Column, PowerUp};
use crate::sim::fitting::Fitting;
use crate::sim::{Model, Outcome, Simulator, Violation};
use crate::stimulus::Random;
use crate::tools::parallel;
use crate::tools::process::Deadline;

pub struct Runner<'a> {
    pub checks: Vec<Check<'a>>,
    pub seed: u64,
    /// Inputs of the model that the checks know nothing about.
    pub ties: Vec<Column>,
    pub fitting: Fitting,
    pub threads: usize,
    pub deadline: Deadline,
    pub progress: ProgressBar,
}

/// The first violation, and all that is needed to see it again.
pub struct Found {
    pub check: &'static str,
    pub batch: Batch,
    /// The blocks in the check's earlier batches.
    pub blocks_before: u64,
    /// Counted from the batch's power-up.
    pub cycle: u64,
    /// The simulator ended, so the cycle and block are not known.
    pub stopped: bool,
    pub violation: Violation,
}

impl Runner<'_> {
    fn batch(&self, check: &Check, number: usize) -> Batch {
        // Seeded by name, so that a check's stimulus does not depend on which others there are.
        let parts = check.name.bytes().map(u64::from).chain([number as u64]);
        let mut random = parts.fold(Random::seed_from_u64(self.seed), |mut random, part| {
            Random::seed_from_u64(random.next_u64() ^ part)
        });
        let mut batch = (check.make)(number, &mut random);
        batch.seed = random.next_u64();
        batch.power_up = match number {
            1 => PowerUp::Ones,
            2 => PowerUp::Zeros,
            _ => PowerUp::Random,
        };
        batch.ties.clone_from(&self.ties);
        batch.fitting.clone_from(&self.fitting);
        batch
    }

    /// The checks that passed, and the violation that ended them if there was one.
    pub fn run(&self, model: &Model, folder: &Path) -> Result<(Vec<CheckReport>, Option<Found>)> {
        let checks = self.checks.iter();
        let turns: Vec<(&Check, usize)> = checks
            .flat_map(|check| (0..check.batches).map(move |number| (check, number)))
            .collect();
        self.progress.inc_length(turns.len() as u64);
        let simulate = |simulator: &mut Option<_>, turn: usize| -> Result<(Outcome, u64)> {
            self.deadline.check()?;
            let simulator: &mut Simulator = match simulator {
                Some(running) => running,
                None => simulator.insert(model.start(folder, self.deadline)?),
            };
            let batch = self.batch(turns[turn].0, turns[turn].1);
            let outcome = simulator.run(&batch)?;
            self.progress.inc(1);
            Ok((outcome, batch.blocks().unwrap_or(0) as u64))
        };
        let outcomes =
            parallel::until_break(self.threads, turns.len(), |simulator, turn| match simulate(
                simulator, turn,
            ) {
                Ok(clean) if clean.0.violation.is_none() => ControlFlow::Continue(Ok(clean)),
                other => ControlFlow::Break(other),
            });

        let (mut outcomes, mut passed) = (outcomes.into_iter(), Vec::new());
        for check in &self.checks {
            let mut report = CheckReport::new(check.name, &check.summary);
            report.exhaustive = check.exhaustive;
            let mut blocks_before = 0;
            for (number, result) in (0..check.batches).zip(&mut outcomes) {
                let (outcome, blocks) = result?;
                if let Some(violation) = outcome.violation {
                    let found = Found {
                        check: check.name,
                        batch: self.batch(check, number),
                        blocks_before,
                        cycle: outcome.cycles,
                        stopped: outcome.stopped,
                        violation,
                    };
                    return Ok((passed, Some(found)));
                }
                blocks_before += blocks;
                report.blocks += outcome.blocks;
                report.cycles += outcome.cycles;
                report.resets += outcome.resets;
                report.conduct = report.conduct.and(outcome.conduct);
            }
            passed.push(report);
        }
        Ok((passed, None))
    }
}
