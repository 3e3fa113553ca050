//! `sim-verify mutants`: how many planted faults the checks of `run` find.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::generate::Suite;

use super::console;
use super::suite::put_on_disk;
use crate::check::{DEFAULT_SEED, Settings};
use crate::mutants::{Campaign, Score};
use crate::report;
use crate::sim::Toolchain;
use crate::stored::StoredCore;
use crate::tools::parallel::Jobs;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A suite file. Faults are planted in every module of its cores
    #[arg(value_name = "SUITE.toml")]
    suite: PathBuf,
    /// Faults for each module
    #[arg(long, value_name = "N", default_value_t = 24, value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,
    /// Seed of the choice of faults
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u16,
    /// Give up on the equivalence of one survivor after this many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 120, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    #[command(flatten)]
    jobs: Jobs,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let suite = Suite::load(&args.suite)?;
    Toolchain::get()?;
    let (mut results, progress) = (Vec::new(), console::progress_bar(suite.cores.len()));
    let campaign = Campaign {
        count: args.count.into(),
        seed: args.seed,
        timeout: Duration::from_secs(args.timeout),
        threads: args.jobs.count(),
    };
    for core in &suite.cores {
        let dir = suite.out.join(&core.name);
        match core.build() {
            Err(_) if core.optional => continue,
            generated => put_on_disk(&generated?, &dir)?,
        }
        let stored = StoredCore::open(&dir)?;
        let settings = Settings {
            seed: core.checks.seed.unwrap_or(DEFAULT_SEED),
            effort: core.checks.effort.unwrap_or(1.0),
            ..Settings::default()
        };
        for module in stored.modules(&[])? {
            let mutants = campaign.judge(&stored, module, &settings);
            results.extend(mutants.map_err(|error| error.about(&module.name))?);
        }
        progress.inc(1);
    }
    progress.finish_and_clear();

    let score = Score::new(results);
    console::print(&if args.json {
        report::json(&score)
    } else {
        score.table()
    })?;
    Ok(ExitCode::from(u8::from(score.has_survivors())))
}
