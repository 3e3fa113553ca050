//! `sim-verify synth`: area and clock rate.

mod cells;
mod timing;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{ModuleInfo, Role};
use serde::Serialize;
use tempfile::TempDir;

use self::cells::{Cells, Family};
use crate::check::crc_beat_bits;
use crate::codec::Wiring;
use crate::design::{Design, Rtl};
use crate::parallel::{self, Jobs};
use crate::process::{self, Deadline};
use crate::report;
use crate::tool::{self, NEXTPNR, YOSYS};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A folder that `circuit-gen generate` wrote
    dir: PathBuf,
    /// Measure these modules only
    #[arg(long, value_delimiter = ',', value_name = "MODULES")]
    only: Vec<Role>,
    /// The FPGA families to synthesise for; only iCE40 is placed and timed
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
struct Figures<'a> {
    module: &'a str,
    role: Role,
    family: Family,
    #[serde(flatten)]
    cells: Cells,
    mhz: Option<f64>,
    /// On the codeword side, with nobody stalling.
    mbit_per_second: Option<f64>,
    /// Why there is no clock rate although one was asked for.
    note: Option<&'static str>,
}

#[derive(Serialize)]
struct Document<'a> {
    figures: Vec<Figures<'a>>,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let design = Design::open(&args.dir)?;
    let modules = design.modules(&args.only)?;
    YOSYS.command()?;
    if args.seeds > 0 && args.family.contains(&Family::Ice40) {
        NEXTPNR.command()?;
    }
    let each_family = |&module| args.family.iter().map(move |&family| (module, family));
    let jobs: Vec<(&ModuleInfo, Family)> = modules.iter().flat_map(each_family).collect();
    let progress = report::progress_bar(jobs.len());
    let figures = parallel::map(args.jobs.count(), &jobs, |&(module, family)| {
        let figures = measure(&design, module, family, args);
        progress.inc(1);
        figures.map_err(|error| error.about(&module.name))
    });
    progress.finish_and_clear();
    let figures: Vec<Figures> = figures.into_iter().collect::<Result<_>>()?;
    report::print(&if args.json {
        report::json(&Document { figures })
    } else {
        table(&figures)
    })?;
    Ok(ExitCode::SUCCESS)
}

fn measure<'a>(
    design: &Design,
    module: &'a ModuleInfo,
    family: Family,
    args: &Args,
) -> Result<Figures<'a>> {
    let deadline = Deadline::after(Duration::from_secs(args.timeout));
    let rtl = design.rtl(module)?;
    let (cells, ports) = cells::count(&rtl, family, deadline)?;
    let is_timed = family == Family::Ice40 && args.seeds > 0;
    let mhz = match is_timed {
        true => timing::clock_rate(&rtl, &ports, args.seeds, deadline)?,
        false => None,
    };
    let (bits, tenths) = (bits_a_clock(design, module)?, |x: f64| {
        (x * 10.0).round() / 10.0
    });
    Ok(Figures {
        module: &module.name,
        role: module.role,
        family,
        cells,
        mhz: mhz.map(tenths),
        mbit_per_second: mhz.map(|mhz| tenths(mhz * bits)),
        note: (is_timed && mhz.is_none()).then_some("does not fit the HX8K"),
    })
}

fn bits_a_clock(design: &Design, module: &ModuleInfo) -> Result<f64> {
    Ok(match module.role {
        Role::Encoder | Role::Decoder => {
            let framing = Wiring::new(design, module)?.job.codeword();
            (framing.symbols * framing.symbol_bits) as f64 / framing.beats() as f64
        }
        Role::Crc => crc_beat_bits(&design.manifest.options) as f64,
        Role::Multiplier | Role::Divider => {
            let g = design.subject.polynomial();
            g.map_or(1, |g| g.field().symbol_bits()) as f64
        }
    })
}

fn table(figures: &[Figures]) -> String {
    let head = [
        "module",
        "family",
        "LUTs",
        "flip-flops",
        "block RAM",
        "LUT RAM",
        "carry",
        "MHz",
        "Mbit/s",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    for line in figures {
        let cells = &line.cells;
        let mut row = vec![line.module.to_owned(), line.family.title().to_owned()];
        let counts = [
            cells.luts,
            cells.flip_flops,
            cells.block_rams,
            cells.lut_rams,
            cells.carries,
        ];
        row.extend(counts.map(|count| count.to_string()));
        let rates = [line.mhz, line.mbit_per_second].into_iter().flatten();
        row.extend(
            rates
                .map(|rate| format!("{rate:.1}"))
                .chain(line.note.map(String::from)),
        );
        rows.push(row);
    }
    report::columns(&rows, 2)
}

/// Runs `script` on `rtl`, and returns the file `result` that it writes.
pub fn yosys(rtl: &Rtl, script: &str, result: &str, deadline: Deadline) -> Result<String> {
    tool::read(&yosys_in(rtl, script, deadline)?.path().join(result))
}

/// Runs `script` on `rtl`, and returns the folder in which it ran.
pub fn yosys_in(rtl: &Rtl, script: &str, deadline: Deadline) -> Result<TempDir> {
    let folder = tool::scratch()?;
    let mut files = rtl.write_to(folder.path())?;
    // Other files are for the script to read.
    files.retain(|name| name.ends_with(".v"));
    let files = files.join(" ");
    let script = format!("read_verilog -defer {files}; {script}");
    tool::write(&folder.path().join("script.ys"), script)?;
    let mut yosys = YOSYS.command()?;
    yosys
        .current_dir(&folder)
        .env("TMPDIR", ".")
        .args(["-q", "-s", "script.ys"]);
    process::succeed(
        &mut yosys,
        deadline,
        "mend the Verilog, or generate the core again",
    )?;
    Ok(folder)
}

/// The module as iCE40 cells, with Yosys's simulation models of those cells inlined.
pub fn netlist(rtl: &Rtl, deadline: Deadline) -> Result<Rtl> {
    let top = &rtl.top;
    let script = format!(
        "synth_ice40 -top {top}; write_verilog -noattr cells.v; design -reset; \
         read_verilog -defer -D NO_ICE40_DEFAULT_ASSIGNMENTS +/ice40/cells_sim.v cells.v; \
         hierarchy -top {top}; proc; flatten; opt_expr; splitnets; opt_clean -purge; \
         write_verilog -noattr netlist.v"
    );
    let netlist = yosys(rtl, &script, "netlist.v", deadline)?;
    Ok(Rtl::netlist(top, netlist))
}
