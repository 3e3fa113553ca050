//! Scripts for Yosys.

use circuit_gen::internal::errors::Result;
use tempfile::TempDir;

use super::process::{self, Deadline};
use super::{Rtl, YOSYS};

/// Runs `script` on `rtl`, and returns the `file` that it writes.
pub fn result(rtl: &Rtl, script: &str, file: &str, deadline: Deadline) -> Result<String> {
    super::read(&run(rtl, script, deadline)?.path().join(file))
}

/// Runs `script` on `rtl`, and returns the folder in which it ran.
pub fn run(rtl: &Rtl, script: &str, deadline: Deadline) -> Result<TempDir> {
    let folder = super::scratch()?;
    let mut files = rtl.write_to(folder.path())?;
    // Other files are for the script to read.
    files.retain(|name| name.ends_with(".v"));
    let files = files.join(" ");
    let script = format!("read_verilog -defer {files}; {script}");
    super::write(&folder.path().join("script.ys"), script)?;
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
    let netlist = result(rtl, &script, "netlist.v", deadline)?;
    Ok(Rtl::netlist(top, netlist))
}
