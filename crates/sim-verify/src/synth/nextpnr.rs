//! Packing and placing a netlist with nextpnr.

use std::process::Command;

use circuit_gen::internal::errors::{Error, Result};
use serde_json::Value;

use crate::tools::process::{self, Deadline};
use crate::tools::{self, NEXTPNR};

/// More than any core reaches, so that the placer always works on the longest path.
const TARGET_MHZ: &str = "300";
const AREA_ONLY: &str = "--seeds 0 measures the area alone";

pub fn hx8k() -> Result<Command> {
    let mut nextpnr = NEXTPNR.command()?;
    nextpnr.args(["--hx8k", "--package", "ct256"]);
    Ok(nextpnr)
}

/// The largest ECP5, in its slowest speed grade. None where its nextpnr is not installed.
pub fn ecp5_85k() -> Option<Command> {
    let mut nextpnr = tools::nextpnr_ecp5()?;
    nextpnr.args(["--85k", "--out-of-context"]);
    Some(nextpnr)
}

/// Runs `nextpnr` on `netlist`, and returns the JSON that it writes for the flag `output`.
fn run(mut nextpnr: Command, netlist: &str, output: &str, deadline: Deadline) -> Result<Value> {
    let folder = tools::scratch()?;
    tools::write(&folder.path().join("netlist.json"), netlist)?;
    nextpnr.current_dir(&folder);
    nextpnr.args(["--json", "netlist.json", output, "output.json"]);
    process::succeed(&mut nextpnr, deadline, AREA_ONLY)?;
    let json = tools::read(&folder.path().join("output.json"))?;
    Ok(serde_json::from_str(&json).unwrap_or_default())
}

/// The iCE40 logic cells that `netlist` packs into. None where nextpnr is not installed.
pub fn logic_cells(netlist: &str, deadline: Deadline) -> Result<Option<usize>> {
    let Ok(mut nextpnr) = hx8k() else {
        return Ok(None);
    };
    nextpnr.arg("--pack-only");
    let packed = run(nextpnr, netlist, "--write", deadline)?;
    let module = packed["modules"]
        .as_object()
        .and_then(|all| all.values().next());
    let cells = module.and_then(|module| module["cells"].as_object());
    Ok(cells.map(|cells| {
        cells
            .values()
            .filter(|cell| cell["type"] == "ICESTORM_LC")
            .count()
    }))
}

/// The MHz of one placement, or none if the device is too small.
pub fn place(
    mut nextpnr: Command,
    netlist: &str,
    seed: u8,
    deadline: Deadline,
) -> Result<Option<f64>> {
    nextpnr.args([
        "--seed",
        &seed.to_string(),
        "--freq",
        TARGET_MHZ,
        "--timing-allow-fail",
    ]);
    match run(nextpnr, netlist, "--report", deadline) {
        Err(error) if is_overfull(&error.to_string()) => Ok(None),
        report => slowest_clock(&report?)
            .map(Some)
            .ok_or_else(|| Error::new("nextpnr reported no clock rate", AREA_ONLY)),
    }
}

fn is_overfull(log: &str) -> bool {
    let signs = [
        "Unable to place cell",
        "Unable to find",
        "Failed to expand region",
    ];
    signs.iter().any(|sign| log.contains(sign))
}

fn slowest_clock(report: &Value) -> Option<f64> {
    let clocks = report["fmax"].as_object()?.values();
    clocks
        .filter_map(|clock| clock["achieved"].as_f64())
        .reduce(f64::min)
}
