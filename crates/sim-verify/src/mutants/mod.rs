//! `sim-verify mutants`: how many planted faults the checks of `run` find.

mod equivalence;
mod faults;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::generate::Suite;
use circuit_gen::internal::manifest::ModuleInfo;
use indicatif::ProgressBar;
use serde::Serialize;

use self::faults::Faults;
use crate::check::{DEFAULT_SEED, Job, Settings};
use crate::design::Design;
use crate::parallel::{self, Jobs};
use crate::process::Deadline;
use crate::sim::{Flavor, Model, Toolchain};
use crate::{report, suite, tool};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Fate {
    Caught,
    /// Proved to give the same outputs as the original wherever they mean anything.
    Equivalent,
    /// It passed, although some input tells it from the original.
    Missed,
    /// It passed, and the solver ran out of time.
    Undecided,
}

#[derive(Serialize)]
struct Mutant {
    module: String,
    fault: String,
    fate: Fate,
    /// The check that caught it.
    check: Option<&'static str>,
}

#[derive(Serialize)]
struct Score {
    mutants: usize,
    caught: usize,
    equivalent: usize,
    missed: usize,
    undecided: usize,
    results: Vec<Mutant>,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let suite = Suite::load(&args.suite)?;
    Toolchain::get()?;
    let (mut results, progress) = (Vec::new(), report::progress_bar(suite.cores.len()));
    for core in &suite.cores {
        let dir = suite.out.join(&core.name);
        match core.build() {
            Err(_) if core.optional => continue,
            generated => suite::put_on_disk(&generated?, &dir)?,
        }
        let design = Design::open(&dir)?;
        let settings = Settings {
            seed: core.checks.seed.unwrap_or(DEFAULT_SEED),
            effort: core.checks.effort.unwrap_or(1.0),
            ..Settings::default()
        };
        for module in design.modules(&[])? {
            let mutants = judge(&design, module, &settings, args);
            results.extend(mutants.map_err(|error| error.about(&module.name))?);
        }
        progress.inc(1);
    }
    progress.finish_and_clear();

    let [caught, equivalent, missed, undecided] = tally(&results);
    let score = Score {
        mutants: results.len(),
        caught,
        equivalent,
        missed,
        undecided,
        results,
    };
    report::print(&if args.json {
        report::json(&score)
    } else {
        table(&score.results)
    })?;
    Ok(ExitCode::from(u8::from(missed + undecided > 0)))
}

/// Plants faults in one module and follows each to its fate.
fn judge(
    design: &Design,
    module: &ModuleInfo,
    settings: &Settings,
    args: &Args,
) -> Result<Vec<Mutant>> {
    let faults = Faults::choose(&design.rtl(module)?, args.count.into(), args.seed)?;
    let model = Model::build(&faults.all_in_one()?, Flavor::Plain, Deadline::NEVER)?;
    let (job, folder) = (Job::new(design, module, settings, None)?, tool::scratch()?);
    let catching_check = |fault: Option<usize>| -> Result<Option<&'static str>> {
        let mut runner = job.runner(1, Deadline::NEVER, &ProgressBar::hidden());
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
        let deadline = Deadline::after(Duration::from_secs(args.timeout));
        equivalence::decide(design, module, &faults, index, deadline)
    };
    let indices: Vec<usize> = (0..faults.count()).collect();
    let mutants = parallel::map(args.jobs.count(), &indices, |&index| {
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

fn tally(mutants: &[Mutant]) -> [usize; 4] {
    let fates = [
        Fate::Caught,
        Fate::Equivalent,
        Fate::Missed,
        Fate::Undecided,
    ];
    fates.map(|fate| mutants.iter().filter(|mutant| mutant.fate == fate).count())
}

fn table(mutants: &[Mutant]) -> String {
    let row = |name: &str, mutants: &[Mutant]| {
        let counts = [mutants.len()].into_iter().chain(tally(mutants));
        [name.to_owned()]
            .into_iter()
            .chain(counts.map(|count| count.to_string()))
            .collect()
    };
    let head = [
        "module",
        "mutants",
        "caught",
        "equivalent",
        "missed",
        "undecided",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    let modules = mutants.chunk_by(|a, b| a.module == b.module);
    rows.extend(modules.map(|mutants| row(&mutants[0].module, mutants)));
    rows.push(row("all", mutants));

    let mut text = report::columns(&rows, 1);
    for Mutant {
        module,
        fault,
        fate,
        ..
    } in mutants
    {
        match fate {
            Fate::Missed => text += &format!("missed in {module}: {fault}\n"),
            Fate::Undecided => text += &format!("undecided in {module}: {fault}\n"),
            Fate::Caught | Fate::Equivalent => {}
        }
    }
    text
}
