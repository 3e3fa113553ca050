//! What a run found. The serialised form of these types is the `--json` format.

use std::path::PathBuf;

use circuit_gen::internal::errors::Error;
use circuit_gen::internal::manifest::{ModuleInfo, Role};
use serde::Serialize;

use crate::sim::Conduct;
use crate::tools::process::Deadline;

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
    pub measured: Option<Measured>,
}

/// How someone else's module behaves where it is free to differ from ours.
#[derive(Serialize)]
pub struct Measured {
    /// In clocks, with nobody stalling.
    pub latency: Option<u64>,
    pub clocks_per_block: Option<f64>,
    /// Message bits.
    pub bits_per_clock: Option<f64>,
    pub notes: Vec<&'static str>,
    /// What `verilator -Wall` warns of.
    pub lint: Option<String>,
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
    #[serde(skip)]
    pub conduct: Conduct,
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
    /// For a textbook circuit, the table of its shifts with the expected and the actual rows.
    pub trace: Option<String>,
    pub waveform: Option<String>,
    pub repeat: String,
}

#[derive(Default, Serialize)]
pub struct Coverage {
    pub lines: Points,
    pub toggles: Points,
}

#[derive(Default, Serialize)]
pub struct Points {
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
            conduct: Conduct::default(),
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
            measured: None,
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
