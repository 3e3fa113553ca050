//! Where the report of `run` and `suite` goes.

use std::path::PathBuf;
use std::process::ExitCode;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::output;

use super::console::print;
use crate::report::{CoreReport, Report, Status, json, junit};
use crate::sim::Toolchain;
use crate::tools::process::Deadline;

#[derive(Debug, clap::Args)]
pub struct Destination {
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Also write the report to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

impl Destination {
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
