//! `sim-verify speed`: the figures about this program that `make bench` publishes.

use std::path::PathBuf;
use std::process::{Command, ExitCode};

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Role;
use indicatif::ProgressBar;
use serde::Serialize;

use super::console;
use crate::check::{Examination, Settings};
use crate::sim::{Flavor, Model, Toolchain};
use crate::stored::StoredCore;
use crate::tools::process::{self, Deadline};
use crate::{report, tools};

const ROUNDS: usize = 3;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A core with a decoder. SIM_VERIFY_CACHE must name an empty folder
    dir: PathBuf,
}

/// All in processor time, so that neither other work nor more cores change them.
#[derive(Serialize)]
struct Figures {
    cold_build_seconds: f64,
    next_build_seconds: f64,
    run_cycles_per_second: f64,
    bare_cycles_per_second: f64,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let stored = StoredCore::open(&args.dir)?;
    let module = stored.module(Role::Decoder)?;
    let rtl = stored.rtl(module, Deadline::NEVER)?;
    let never = Deadline::NEVER;

    let start = processor_seconds();
    let runtime_is_new = Toolchain::get()?.runtime(never)?.compiled;
    let runtime_done = processor_seconds();
    let model = Model::build(&rtl, Flavor::Plain, never)?;
    let model_done = processor_seconds();
    if !runtime_is_new || !model.compiled {
        return Err(Error::new(
            "the cache is not empty",
            "set SIM_VERIFY_CACHE to a new folder",
        ));
    }

    let bare = Model::build(&rtl, Flavor::BareLoop, never)?;
    let (settings, folder) = (Settings::default(), tools::scratch()?);
    let (mut run_rate, mut bare_rate) = (0.0_f64, 0.0_f64);
    for _ in 0..ROUNDS {
        let started = processor_seconds();
        let exam = Examination::new(&stored, module, &settings, None)?;
        let (checks, found) = exam
            .runner(1, never, &ProgressBar::hidden())
            .run(&model, folder.path())?;
        if found.is_some() {
            return Err(Error::new(
                "the decoder fails its checks",
                "`sim-verify run` shows where",
            ));
        }
        let cycles: u64 = checks.iter().map(|check| check.cycles).sum();
        run_rate = run_rate.max(cycles as f64 / (processor_seconds() - started));

        let started = processor_seconds();
        let mut command = Command::new(&bare.program);
        process::succeed(command.arg(cycles.to_string()), never, "run it again")?;
        bare_rate = bare_rate.max(cycles as f64 / (processor_seconds() - started));
    }
    console::print(&report::json(&Figures {
        cold_build_seconds: model_done - start,
        next_build_seconds: model_done - runtime_done,
        run_cycles_per_second: run_rate.round(),
        bare_cycles_per_second: bare_rate.round(),
    }))?;
    Ok(ExitCode::SUCCESS)
}

/// The processor time of this program and of its children that have ended.
fn processor_seconds() -> f64 {
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let used_by = |whom| {
        // SAFETY: all zeros is a valid `rusage`, and getrusage(2) only writes to it.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::getrusage(whom, &mut usage);
            usage
        };
        seconds(usage.ru_utime) + seconds(usage.ru_stime)
    };
    used_by(libc::RUSAGE_SELF) + used_by(libc::RUSAGE_CHILDREN)
}
