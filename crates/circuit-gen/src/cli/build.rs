//! `circuit-gen build`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use super::generate::warn_of_foreign_files;
use crate::flags::suite::Suite;
use crate::format::error::{Error, Result, report};
use crate::format::folder::Changes;
use crate::format::phrase;
use crate::format::phrase::counted;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML file that lists cores
    #[arg(value_name = "SUITE.toml")]
    suite: PathBuf,
    /// Write nothing; report stale output, with exit status 1 if there is any
    #[arg(long)]
    check: bool,
    /// The folder for the cores' folders [default: the suite's `out`]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<ExitCode> {
    let suite = Suite::load(&args.suite)?;
    let root = args.out.as_ref().unwrap_or(&suite.out);
    // The work and the status must not depend on whether anyone still reads the report.
    let mut say = |line: String| drop(writeln!(out, "{line}").and_then(|()| out.flush()));

    // Everything is built before anything is written, so that a refusal leaves no half a suite.
    let (mut cores, mut refused) = (Vec::new(), 0);
    for entry in &suite.cores {
        match entry.build() {
            Ok(core) => cores.push(core),
            Err(error) if entry.optional => say(format!("left out    {error}")),
            Err(error) => {
                report(&error);
                refused += 1;
            }
        }
    }
    if refused > 0 {
        return Err(Error::new(
            format!(
                "{} refused, so nothing was written",
                counted(refused, "core")
            ),
            "mend the entries above, or mark a sweep with `optional = true`",
        ));
    }

    let mut stale = 0;
    for core in &cores {
        let folder = root.join(&core.manifest.name);
        let changes = if args.check {
            core.stale(&folder)?
        } else {
            core.write(&folder)?
        };
        warn_of_foreign_files(&folder, &changes);
        stale += usize::from(!changes.is_up_to_date());
        say(match (changes.is_up_to_date(), args.check) {
            (true, _) => format!("up to date  {}", folder.display()),
            (false, false) => format!("written     {}", folder.display()),
            (false, true) => format!(
                "stale       {}: {}",
                folder.display(),
                differences(&changes)
            ),
        });
    }
    if !args.check || stale == 0 {
        return Ok(ExitCode::SUCCESS);
    }
    let quoted = |path: &PathBuf| phrase::quote(&path.to_string_lossy());
    let elsewhere = args
        .out
        .as_ref()
        .map_or(String::new(), |root| format!(" --out {}", quoted(root)));
    say(format!(
        "\n{stale} of {} stale. Run: circuit-gen build {}{elsewhere}",
        counted(cores.len(), "core"),
        quoted(&args.suite)
    ));
    Ok(ExitCode::FAILURE)
}

fn differences(changes: &Changes) -> String {
    if changes.unchanged.is_empty() {
        return "every file".to_owned();
    }
    [&changes.written[..], &changes.removed].concat().join(" ")
}
