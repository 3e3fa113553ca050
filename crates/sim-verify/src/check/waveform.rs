//! The waveform of a violation, from a second build that can trace.

use std::path::{Path, PathBuf};

use circuit_gen::internal::errors::{self, Error, Result};
use circuit_gen::internal::output;

use super::runner::Found;
use crate::sim::batch::{PowerUp, Schedule};
use crate::sim::{Flavor, Model};
use crate::tools;
use crate::tools::Rtl;
use crate::tools::process::Deadline;

const SIGNATURE: &str = "$comment Written by sim-verify.";
const FEWEST_CYCLES: usize = 1000;
const MOST_CYCLES: usize = 100_000;
const POWER_UP_ATTEMPTS: u64 = 32;

/// Writes the cycles up to the violation to `path`, or elsewhere if that is not ours to write.
/// The violation matters more than its waveform, so trouble here is only a warning.
pub fn record(rtl: &Rtl, found: &mut Found, path: &Path, deadline: Deadline) -> Option<PathBuf> {
    if found.stopped {
        return None;
    }
    let saved = trace(rtl, found, deadline).and_then(|trace| {
        let note = format!(
            "Cycle c lasts from time 10 c; the violation is in cycle {}.",
            found.cycle
        );
        let contents = format!("{SIGNATURE} {note} $end\n{trace}");
        if output::write_file(path, &contents, SIGNATURE).is_ok() {
            return Ok(path.to_owned());
        }
        let elsewhere = tools::scratch()?.keep().join(format!("{}.vcd", rtl.top));
        tools::write(&elsewhere, contents).map(|()| elsewhere)
    });
    saved
        .map_err(|cause| errors::warn(&format!("no waveform of {}: {cause}", rtl.top)))
        .ok()
}

fn trace(rtl: &Rtl, found: &mut Found, deadline: Deadline) -> Result<String> {
    let model = Model::build(rtl, Flavor::Waveform, deadline)?;
    let folder = tools::scratch()?;
    let mut simulator = model.start(folder.path(), deadline)?;
    let mut batch = found.batch.clone();
    // A tracing model has more variables and so another random power-up state. If the fault
    // depends on that state, another seed brings it out again.
    for attempt in 0..POWER_UP_ATTEMPTS {
        let outcome = simulator.run(&batch)?;
        match outcome.violation {
            // The simulator has gone, and with it the chance of a second run.
            Some(_) if outcome.stopped => break,
            Some(violation) => {
                let passage = match batch.schedule {
                    Schedule::Stream { promises, .. } => promises.passage(),
                    Schedule::Pipeline { stages, .. } => stages,
                    Schedule::Script { .. } => 0,
                };
                let shown = (6 * passage).clamp(FEWEST_CYCLES, MOST_CYCLES);
                batch.dump_from = outcome.cycles.saturating_sub(shown as u64);
                simulator.run(&batch)?;
                (found.cycle, found.violation) = (outcome.cycles, violation);
                return tools::read(&folder.path().join("waveform.vcd"));
            }
            None => (batch.seed, batch.power_up) = (attempt, PowerUp::Random),
        }
    }
    Err(Error::new(
        "the tracing build did not run up to the violation",
        "try another --seed",
    ))
}
