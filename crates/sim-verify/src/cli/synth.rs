//! `sim-verify synth`: area and clock rate.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{ModuleInfo, Role};
use serde::Serialize;

use super::console;
use crate::report;
use crate::stored::StoredCore;
use crate::synth::{Family, Figures, measure, table};
use crate::tools::parallel::{self, Jobs};
use crate::tools::process::Deadline;
use crate::tools::{NEXTPNR, YOSYS};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A folder that `circuit-gen generate` wrote
    dir: PathBuf,
    /// Measure these modules only
    #[arg(long, value_delimiter = ',', value_name = "MODULES")]
    only: Vec<Role>,
    /// The FPGA families. iCE40 is timed; so is ECP5, without iCE40 or for a module too large for it
    #[arg(
        long,
        value_delimiter = ',',
        value_name = "FAMILIES",
        default_value = "ice40,xilinx,ecp5"
    )]
    family: Vec<Family>,
    /// Placements to take the median clock rate of; 0 measures the area only
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u8).range(..=99))]
    seeds: u8,
    /// Give up on a module after this many seconds for one family
    #[arg(long, value_name = "SECONDS", default_value_t = 1800, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    #[command(flatten)]
    jobs: Jobs,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Document<'a> {
    figures: Vec<Figures<'a>>,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let stored = StoredCore::open(&args.dir)?;
    let modules = stored.modules(&args.only)?;
    YOSYS.command()?;
    if args.seeds > 0 && args.family.contains(&Family::Ice40) {
        NEXTPNR.command()?;
    }
    // Whether the ECP5 is timed depends on the iCE40, so those two make one job.
    let (lattice, xilinx): (Vec<Family>, _) = args
        .family
        .iter()
        .partition(|&&family| family != Family::Xilinx);
    let groups = |&module| [(module, lattice.clone()), (module, Vec::clone(&xilinx))];
    let jobs: Vec<(&ModuleInfo, Vec<Family>)> = modules.iter().flat_map(groups).collect();
    let progress = console::progress_bar(modules.len() * args.family.len());
    let figures = parallel::map(args.jobs.count(), &jobs, |(module, families)| {
        let mut families = families.clone();
        families.sort();
        let mut figures: Vec<Figures> = Vec::new();
        for family in families {
            let deadline = Deadline::after(Duration::from_secs(args.timeout));
            let has_rate = figures.iter().any(|earlier| earlier.mhz.is_some());
            let seeds = if has_rate { 0 } else { args.seeds };
            let measured = measure(&stored, module, family, seeds, deadline);
            figures.push(measured.map_err(|error| error.about(&module.name))?);
            progress.inc(1);
        }
        Ok(figures)
    });
    progress.finish_and_clear();
    let figures: Vec<Vec<Figures>> = figures.into_iter().collect::<Result<_>>()?;
    let mut figures: Vec<Figures> = figures.into_iter().flatten().collect();
    figures.sort_by_key(|line| {
        (
            line.role,
            args.family.iter().position(|&family| family == line.family),
        )
    });
    console::print(&if args.json {
        report::json(&Document { figures })
    } else {
        table(&figures)
    })?;
    Ok(ExitCode::SUCCESS)
}
