//! `sim-verify prove`: formal proofs about the RTL on disk.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Role;
use serde::Serialize;

use super::console;
use crate::prove::{Prover, Ruling, Standing};
use crate::report;
use crate::stored::StoredCore;
use crate::tools::{ABC, YOSYS};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Folders that `circuit-gen generate` wrote
    #[arg(required = true, value_name = "DIR")]
    dirs: Vec<PathBuf>,
    /// Prove these modules only
    #[arg(long, value_delimiter = ',', value_name = "MODULES")]
    only: Vec<Role>,
    /// Blocks to follow after reset [default: two more than fill the core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    blocks: Option<u16>,
    /// Give up on a claim after this many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 300, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Document {
    status: Standing,
    claims: Vec<Ruling>,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let cores: Vec<StoredCore> =
        (args.dirs.iter().map(|dir| StoredCore::open(dir))).collect::<Result<_>>()?;
    let mut modules = Vec::new();
    for stored in &cores {
        let options = &stored.manifest.options;
        let is_bare = stored
            .modules(&args.only)?
            .iter()
            .all(|module| module.role.is_bare());
        if (options.interleave > 1 || options.variable_length) && !is_bare {
            return Err(Error::new(
                "the proofs follow blocks of one word of the full length, and this core has others",
                "check it with `sim-verify run`",
            ));
        }
        modules.extend(
            stored
                .modules(&args.only)?
                .into_iter()
                .map(|module| (stored, module)),
        );
    }
    YOSYS.command()?;
    ABC.command()?;
    let mut claims = Vec::new();
    for (stored, module) in modules {
        let mut prover = Prover {
            stored,
            module,
            blocks: args.blocks.map(usize::from),
            timeout: Duration::from_secs(args.timeout),
            announce: &mut |ruling| {
                if !args.json {
                    console::print(&ruling.text())?;
                }
                claims.push(ruling);
                Ok(())
            },
        };
        prover.prove_module()?;
    }
    let status = claims
        .iter()
        .map(|claim| claim.status)
        .max()
        .unwrap_or(Standing::NotProved);
    let count = |status| claims.iter().filter(|claim| claim.status == status).count();
    let [proved, open, refuted] =
        [Standing::Proved, Standing::NotProved, Standing::Refuted].map(count);
    console::print(&match args.json {
        true => report::json(&Document { status, claims }),
        false => format!("{proved} proved, {open} not proved, {refuted} refuted\n"),
    })?;
    Ok(ExitCode::from(match status {
        Standing::Proved => 0,
        Standing::Refuted => 1,
        Standing::NotProved => 2,
    }))
}
