//! `sim-verify suite`: every core of a suite file, each within its time.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::str::FromStr;
use std::time::Duration;

use circuit_gen::internal::errors::{self, Result};
use circuit_gen::internal::generate::{Core, Suite, SuiteCore};
use circuit_gen::internal::manifest::{self, Manifest};
use circuit_gen::internal::words;
use indicatif::ProgressBar;

use super::console;
use super::destination::Destination;
use super::run::Candidate;
use crate::check::{Examination, Settings};
use crate::report::{self, CoreReport, Status};
use crate::sim::Toolchain;
use crate::tools::parallel::{self, Jobs};
use crate::tools::process::{self, Deadline};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A suite file. Cores that are not on disk yet are generated
    #[arg(value_name = "SUITE.toml")]
    suite: PathBuf,
    /// Check part I of N, counting from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    settings: Settings,
    /// Give up on a core after this many seconds, unless the suite gives it a `timeout`
    #[arg(long, value_name = "SECONDS", default_value_t = 600, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Debug)]
struct Shard {
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let parse = |(number, count): (&str, &str)| {
            let (number, count) = (number.trim().parse().ok()?, count.trim().parse().ok()?);
            (1..=count)
                .contains(&number)
                .then_some(Self { number, count })
        };
        let shard = text.split_once('/').and_then(parse);
        shard.ok_or(
            "write I/N with I from 1 to N, such as 2/4; for a job array that starts at 0, add 1",
        )
    }
}

pub fn run(args: &Args) -> Result<ExitCode> {
    args.destination.check()?;
    let suite = Suite::load(&args.suite)?;
    // Built first, so that its time counts against no core.
    Toolchain::get()?.runtime(Deadline::NEVER)?;

    // Neighbours in a sweep cost about the same, so dealing them out keeps the shards even.
    let dealt = suite.cores.iter().skip(args.shard.number - 1);
    let cores: Vec<&SuiteCore> = dealt.step_by(args.shard.count).collect();
    let threads = args.jobs.count();
    let threads_each = threads.div_ceil(cores.len().max(1));
    let progress = console::progress_bar(cores.len());
    let reports = parallel::map(threads, &cores, |core| {
        let report = verify(core, &suite.out.join(&core.name), args, threads_each);
        progress.inc(1);
        // A log has no bar, and a CI system may end a job that stays silent.
        if (progress.is_hidden() || report.status > Status::Passed) && !process::interrupted() {
            let (done, word) = (progress.position(), report.status.word());
            let line = format!("[{done}/{}] {}: {word}", cores.len(), core.name);
            let _ = progress.suspend(|| writeln!(io::stderr(), "{line}"));
        }
        report
    });
    progress.finish_and_clear();
    args.destination.deliver(reports, report::table)
}

fn verify(core: &SuiteCore, dir: &Path, args: &Args, threads: usize) -> CoreReport {
    let checks = &core.checks;
    let deadline = Deadline::after(Duration::from_secs(checks.timeout.unwrap_or(args.timeout)));
    let settings = Settings {
        seed: checks.seed.unwrap_or(args.settings.seed),
        effort: args.settings.effort * checks.effort.unwrap_or(1.0),
        exhaustive: checks.exhaustive || args.settings.exhaustive,
        vectors: checks
            .vectors
            .clone()
            .or_else(|| args.settings.vectors.clone()),
        dialect: checks.dialect.or(args.settings.dialect),
        ..args.settings
    };
    let unchecked =
        |status, error| CoreReport::unchecked(&core.name, dir.to_owned(), status, &error);
    let generated = match deadline.check().and_then(|()| core.build()) {
        Ok(generated) => generated,
        Err(error) if core.optional => return unchecked(Status::Skipped, error),
        Err(error) => return unchecked(Status::Error, error),
    };
    let check_on_disk = || -> Result<CoreReport> {
        put_on_disk(&generated, dir)?;
        let candidate = Candidate::open(dir, &settings, &checks.user_rtl)?;
        let exams = candidate.exams(&[], &settings)?;
        let verify = |exam: &Examination| exam.verify(threads, deadline, &ProgressBar::hidden());
        Ok(CoreReport::new(
            &core.name,
            dir.to_owned(),
            exams.iter().map(verify).collect(),
        ))
    };
    check_on_disk().unwrap_or_else(|error| unchecked(Status::Error, error))
}

/// Generates a core that is missing, or whose folder was generated with other options. A folder
/// of this very core stays as it is, so that an edit is checked and not undone.
pub fn put_on_disk(core: &Core, dir: &Path) -> Result<()> {
    let is_there = dir.join(manifest::FILE_NAME).exists();
    if !is_there || Manifest::load(dir)?.command != core.manifest.command {
        core.write(dir)?;
    } else if !core.options.skeleton
        && core
            .rtl()
            .iter()
            .any(|(name, rtl)| words::read(&dir.join(name)).ok().as_ref() != Some(rtl))
    {
        let dir = dir.display();
        errors::warn(&format!(
            "{dir} is checked as it is, but differs from what `circuit-gen build` writes"
        ));
    }
    Ok(())
}
