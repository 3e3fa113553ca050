//! `sim-verify run`: the cores in the given folders.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Role;

use crate::check::{Job, Settings};
use crate::design::Design;
use crate::parallel::{self, Jobs};
use crate::process::Deadline;
use crate::report::{self, CoreReport, Outputs};
use crate::sim::Toolchain;
use crate::vectors::Vectors;

/// The modules of one core. Its decoder takes longest, so each may use every thread.
const MODULES_A_CORE: usize = 4;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Folders that `circuit-gen generate` wrote
    #[arg(required = true, value_name = "DIR")]
    dirs: Vec<PathBuf>,
    /// Check these modules only
    #[arg(long, value_delimiter = ',', value_name = "MODULES")]
    only: Vec<Role>,
    #[command(flatten)]
    settings: Settings,
    /// Give up on a module after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    timeout: Option<u64>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    outputs: Outputs,
}

/// A core with the user's vectors read for its code.
pub struct Candidate {
    pub design: Design,
    vectors: Option<Vectors>,
}

impl Candidate {
    pub fn open(dir: &std::path::Path, settings: &Settings) -> Result<Self> {
        let design = Design::open(dir)?;
        let vectors = settings
            .vectors
            .as_ref()
            .map(|path| Vectors::load(path, &design));
        Ok(Self {
            vectors: vectors.transpose()?,
            design,
        })
    }

    pub fn jobs<'a>(&'a self, only: &[Role], settings: &'a Settings) -> Result<Vec<Job<'a>>> {
        let job = |module| Job::new(&self.design, module, settings, self.vectors.as_ref());
        let jobs: Vec<Job> = self
            .design
            .modules(only)?
            .into_iter()
            .map(job)
            .collect::<Result<_>>()?;
        if self.vectors.is_some() && !jobs.iter().any(Job::uses_vectors) {
            return Err(Error::new(
                format!(
                    "the vectors concern no module checked in {}",
                    self.design.dir.display()
                ),
                "codewords need an encoder or decoder, products a multiplier, quotients a divider",
            ));
        }
        Ok(jobs)
    }
}

pub fn run(args: &Args) -> Result<ExitCode> {
    args.outputs.check()?;
    let open = |dir: &PathBuf| Candidate::open(dir, &args.settings);
    let cores: Vec<Candidate> = args.dirs.iter().map(open).collect::<Result<_>>()?;
    let jobs = cores
        .iter()
        .map(|core| core.jobs(&args.only, &args.settings));
    let jobs: Vec<Vec<Job>> = jobs.collect::<Result<_>>()?;
    Toolchain::get()?;

    let all: Vec<&Job> = jobs.iter().flatten().collect();
    let threads = args.jobs.count();
    let threads_each = threads.min((threads * MODULES_A_CORE).div_ceil(all.len()));
    let progress = report::progress_bar(0);
    let reports = parallel::map(threads, &all, |job| {
        let allowed = args.timeout.map(Duration::from_secs);
        job.verify(
            threads_each,
            allowed.map_or(Deadline::NEVER, Deadline::after),
            &progress,
        )
    });
    progress.finish_and_clear();

    let mut reports = reports.into_iter();
    let report = |(core, jobs): (&Candidate, &Vec<Job>)| {
        let modules = reports.by_ref().take(jobs.len()).collect();
        CoreReport::new(&core.design.manifest.name, core.design.dir.clone(), modules)
    };
    let cores = cores.iter().zip(&jobs).map(report).collect();
    args.outputs.deliver(cores, report::details)
}
