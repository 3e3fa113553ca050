//! What a run found. The serialised form of these types is the `--json` format.

mod junit;
mod text;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::{ModuleInfo, Role};
use circuit_gen::internal::output;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

pub use self::text::{columns, details, grouped, listed, spelled, table};
use crate::process::Deadline;
use crate::sim::Toolchain;

/// Of every JSON document that this program prints.
const FORMAT_VERSION: u32 = 1;

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// An optional core of a suite whose options do not apply to its code.
    Skipped,
    Passed,
    TimedOut,
    /// It could not be generated, read or compiled.
    Error,
    /// The hardware disagrees with the model.
    Failed,
}

#[derive(Serialize)]
pub struct Report {
    pub status: Status,
    pub verilator: &'static str,
    pub cores: Vec<CoreReport>,
}

#[derive(Serialize)]
pub struct CoreReport {
    pub name: String,
    #[serde(serialize_with = "lossy")]
    pub dir: PathBuf,
    pub status: Status,
    /// Why no module was checked.
    pub error: Option<String>,
    pub modules: Vec<ModuleReport>,
}

#[derive(Serialize)]
pub struct ModuleReport {
    pub name: String,
    pub role: Role,
    pub status: Status,
    /// The model was not in the cache.
    pub compiled: bool,
    pub seconds: f64,
    /// Those that passed.
    pub checks: Vec<CheckReport>,
    pub failure: Option<Failure>,
    pub error: Option<String>,
    pub coverage: Option<Coverage>,
}

#[derive(Serialize)]
pub struct CheckReport {
    pub name: &'static str,
    pub summary: String,
    pub exhaustive: bool,
    pub blocks: u64,
    pub cycles: u64,
    /// Those that the harness added in mid-stream.
    #[serde(skip)]
    pub resets: u64,
}

#[derive(Default, Serialize)]
pub struct Failure {
    pub check: &'static str,
    pub what: String,
    pub seed: u64,
    pub block: Option<u64>,
    pub beat: Option<usize>,
    pub cycle: Option<u64>,
    pub expected: String,
    pub actual: String,
    pub stimulus: Option<String>,
    pub hint: Option<String>,
    pub waveform: Option<String>,
    pub repeat: String,
}

#[derive(Default, Serialize)]
pub struct Coverage {
    pub lines: Tally,
    pub toggles: Tally,
}

#[derive(Default, Serialize)]
pub struct Tally {
    pub covered: usize,
    pub points: usize,
    pub missed: Vec<String>,
}

fn lossy<S: serde::Serializer>(
    path: &std::path::Path,
    to: S,
) -> std::result::Result<S::Ok, S::Error> {
    to.serialize_str(&path.to_string_lossy())
}

fn explained(error: &Error) -> String {
    match error.help() {
        Some(help) => format!("{error}\nhelp: {help}"),
        None => error.to_string(),
    }
}

impl CheckReport {
    pub fn new(name: &'static str, summary: &str) -> Self {
        Self {
            name,
            summary: summary.to_owned(),
            exhaustive: false,
            blocks: 0,
            cycles: 0,
            resets: 0,
        }
    }
}

impl ModuleReport {
    pub fn new(module: &ModuleInfo) -> Self {
        Self {
            name: module.name.clone(),
            role: module.role,
            status: Status::Passed,
            compiled: false,
            seconds: 0.0,
            checks: Vec::new(),
            failure: None,
            error: None,
            coverage: None,
        }
    }

    pub fn fail(&mut self, failure: Failure) {
        (self.status, self.failure) = (Status::Failed, Some(failure));
    }

    pub fn give_up(&mut self, error: &Error, deadline: Deadline) {
        self.status = if deadline.passed() {
            Status::TimedOut
        } else {
            Status::Error
        };
        self.error = Some(explained(error));
    }

    pub fn cycles(&self) -> u64 {
        self.checks.iter().map(|check| check.cycles).sum()
    }
}

impl CoreReport {
    pub fn new(name: &str, dir: PathBuf, modules: Vec<ModuleReport>) -> Self {
        Self {
            name: name.to_owned(),
            dir,
            status: modules
                .iter()
                .map(|m| m.status)
                .max()
                .unwrap_or(Status::Error),
            error: None,
            modules,
        }
    }

    pub fn unchecked(name: &str, dir: PathBuf, status: Status, error: &Error) -> Self {
        Self {
            status,
            error: Some(explained(error)),
            ..Self::new(name, dir, Vec::new())
        }
    }
}

/// Where a report goes, beside the terminal.
#[derive(Debug, clap::Args)]
pub struct Outputs {
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Also write the report to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

impl Outputs {
    /// Refuses a file that is not ours before any work is done.
    pub fn check(&self) -> Result<()> {
        let writable = |path: &PathBuf| output::check_writable(path, junit::SIGNATURE);
        self.junit.as_ref().map_or(Ok(()), writable)
    }

    /// Prints and saves the report, and gives the exit status that it calls for.
    pub fn deliver(
        &self,
        cores: Vec<CoreReport>,
        as_text: fn(&Report) -> String,
    ) -> Result<ExitCode> {
        // Half a run must not be mistaken for a result.
        Deadline::NEVER.check()?;
        let statuses = cores.iter().map(|core| core.status);
        let report = Report {
            status: statuses.fold(Status::Passed, Status::max),
            verilator: &Toolchain::get()?.version,
            cores,
        };
        print(&if self.json {
            json(&report)
        } else {
            as_text(&report)
        })?;
        if let Some(path) = &self.junit {
            output::write_file(path, junit::render(&report), junit::SIGNATURE)?;
        }
        Ok(ExitCode::from(match report.status {
            Status::Skipped | Status::Passed => 0,
            Status::Failed => 1,
            Status::TimedOut | Status::Error => 2,
        }))
    }
}

/// `document`, which serialises as an object, with the format's version in front.
pub fn json(document: &impl Serialize) -> String {
    #[derive(Serialize)]
    struct Versioned<T> {
        format_version: u32,
        #[serde(flatten)]
        document: T,
    }
    let versioned = Versioned {
        format_version: FORMAT_VERSION,
        document,
    };
    serde_json::to_string_pretty(&versioned).expect("reports are plain data") + "\n"
}

/// Prints a result. A reader that has gone away does not change the verdict.
pub fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// A bar on standard error, if that is a terminal, which clears itself when dropped.
pub fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed:>4} {wide_bar} {percent:>3}%, {eta} to go");
    let bar = ProgressBar::new(length as u64).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(250));
    bar.with_finish(indicatif::ProgressFinish::AndClear)
}
