//! How many planted faults the checks of `run` find.

mod equivalence;
mod faults;
mod score;

use std::time::Duration;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::ModuleInfo;
use indicatif::ProgressBar;

use self::faults::Faults;
pub use self::score::Score;
use self::score::{Fate, Mutant};
use crate::check::{Examination, Settings};
use crate::sim::{Flavor, Model};
use crate::stored::StoredCore;
use crate::tools::process::Deadline;
use crate::tools::{self, parallel};

pub struct Campaign {
    /// Faults for each module.
    pub count: usize,
    pub seed: u16,
    /// For the equivalence of one survivor.
    pub timeout: Duration,
    pub threads: usize,
}

impl Campaign {
    /// Plants faults in one module and follows each to its fate.
    pub fn judge(
        &self,
        stored: &StoredCore,
        module: &ModuleInfo,
        settings: &Settings,
    ) -> Result<Vec<Mutant>> {
        let faults = Faults::choose(&stored.rtl(module, Deadline::NEVER)?, self.count, self.seed)?;
        let model = Model::build(&faults.all_in_one()?, Flavor::Plain, Deadline::NEVER)?;
        let (exam, folder) = (
            Examination::new(stored, module, settings, None)?,
            tools::scratch()?,
        );
        let catching_check = |fault: Option<usize>| -> Result<Option<&'static str>> {
            let mut runner = exam.runner(1, Deadline::NEVER, &ProgressBar::hidden());
            runner.ties.push(Faults::selecting(fault));
            Ok(runner
                .run(&model, folder.path())?
                .1
                .map(|found| found.check))
        };
        if catching_check(None)?.is_some() {
            return Err(Error::new(
                "it fails without any fault planted",
                "`sim-verify run` shows where",
            ));
        }
        let equivalence = |index| {
            let deadline = Deadline::after(self.timeout);
            equivalence::decide(stored, module, &faults, index, deadline)
        };
        let indices: Vec<usize> = (0..faults.count()).collect();
        let mutants = parallel::map(self.threads, &indices, |&index| {
            let check = catching_check(Some(index))?;
            let fate = match check {
                Some(_) => Fate::Caught,
                None => equivalence(index)?,
            };
            Ok(Mutant {
                module: module.name.clone(),
                fault: faults.describe(index),
                fate,
                check,
            })
        });
        let mutants: Vec<Mutant> = mutants.into_iter().collect::<Result<_>>()?;

        // A proof that cannot fail is worth nothing, so it is also tried on a fault that was caught.
        let first = |fate| mutants.iter().position(|mutant| mutant.fate == fate);
        if let (Some(_), Some(caught)) = (first(Fate::Equivalent), first(Fate::Caught))
            && equivalence(caught)? == Fate::Equivalent
        {
            let cause = format!(
                "a caught fault was proved equivalent: {}",
                faults.describe(caught)
            );
            return Err(Error::new(
                cause,
                "this is a fault in sim-verify or Yosys: please report it",
            ));
        }
        Ok(mutants)
    }
}
