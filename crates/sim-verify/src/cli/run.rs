//! `sim-verify run`: the cores in the given folders.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::generate::UserRtl;
use circuit_gen::internal::manifest::Role;

use super::console;
use super::destination::Destination;
use crate::check::{Examination, Settings};
use crate::report::{self, CoreReport};
use crate::sim::Toolchain;
use crate::stored::StoredCore;
use crate::tools::parallel::{self, Jobs};
use crate::tools::process::Deadline;
use crate::tools::user_sources;
use crate::vectors::Vectors;

/// The modules of one core. Its decoder takes longest, so each may use every thread.
const MODULES_A_CORE: usize = 4;
/// Someone else's module may be slow without end.
const FOREIGN_SECONDS: u64 = 600;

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
    /// Give up on a module after this many seconds [default: never; with --rtl 600]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    timeout: Option<u64>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    user_rtl: UserRtl,
}

/// A core with the user's vectors read for its code.
pub struct Candidate {
    pub stored: StoredCore,
    vectors: Option<Vectors>,
}

impl Candidate {
    pub fn open(dir: &std::path::Path, settings: &Settings, user_rtl: &UserRtl) -> Result<Self> {
        let mut stored = StoredCore::open(dir)?;
        if *user_rtl != UserRtl::default() {
            user_sources::check(user_rtl)?;
            if settings.netlist {
                let cause = "--netlist checks the files of a core's folder, and no --rtl";
                return Err(Error::new(cause, "leave out --netlist"));
            }
            stored.user_rtl = Some(user_rtl.clone());
        }
        let vectors = settings
            .vectors
            .as_ref()
            .map(|path| Vectors::load(path, &stored, settings.dialect));
        Ok(Self {
            vectors: vectors.transpose()?,
            stored,
        })
    }

    pub fn exams<'a>(
        &'a self,
        only: &[Role],
        settings: &'a Settings,
    ) -> Result<Vec<Examination<'a>>> {
        let exam = |module| Examination::new(&self.stored, module, settings, self.vectors.as_ref());
        let modules = self.stored.modules(only)?;
        if self.stored.user_rtl.is_some() && modules.len() > 1 {
            let roles: Vec<&str> = modules.iter().map(|module| module.role.name()).collect();
            return Err(Error::new(
                format!(
                    "the RTL can stand for one module, not for all of {}",
                    roles.join(", ")
                ),
                "say which with --only, or in a suite with the key `only`",
            ));
        }
        let exams: Vec<Examination> = modules.into_iter().map(exam).collect::<Result<_>>()?;
        if self.vectors.is_some() && !exams.iter().any(Examination::uses_vectors) {
            return Err(Error::new(
                format!(
                    "the vectors concern no module checked in {}",
                    self.stored.dir.display()
                ),
                "codewords need an encoder or decoder, products a multiplier, quotients a divider",
            ));
        }
        Ok(exams)
    }
}

pub fn run(args: &Args) -> Result<ExitCode> {
    args.destination.check()?;
    let open = |dir: &PathBuf| Candidate::open(dir, &args.settings, &args.user_rtl);
    let cores: Vec<Candidate> = args.dirs.iter().map(open).collect::<Result<_>>()?;
    let exams = cores
        .iter()
        .map(|core| core.exams(&args.only, &args.settings));
    let exams: Vec<Vec<Examination>> = exams.collect::<Result<_>>()?;
    Toolchain::get()?;

    let all: Vec<&Examination> = exams.iter().flatten().collect();
    let threads = args.jobs.count();
    let threads_each = threads.min((threads * MODULES_A_CORE).div_ceil(all.len()));
    let progress = console::progress_bar(0);
    let reports = parallel::map(threads, &all, |exam| {
        let default = exam.is_foreign().then_some(FOREIGN_SECONDS);
        let allowed = args.timeout.or(default).map(Duration::from_secs);
        exam.verify(
            threads_each,
            allowed.map_or(Deadline::NEVER, Deadline::after),
            &progress,
        )
    });
    progress.finish_and_clear();

    let mut reports = reports.into_iter();
    let report = |(core, exams): (&Candidate, &Vec<Examination>)| {
        let modules = reports.by_ref().take(exams.len()).collect();
        CoreReport::new(&core.stored.manifest.name, core.stored.dir.clone(), modules)
    };
    let cores = cores.iter().zip(&exams).map(report).collect();
    args.destination.deliver(cores, report::details)
}
