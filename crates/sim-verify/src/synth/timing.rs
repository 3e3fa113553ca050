//! The clock rate on an iCE40 HX8K, with a flip-flop on every port.

use askama::Template;
use circuit_gen::internal::errors::{Error, Result};
use serde_json::Value;

use crate::sim::Pin;
use crate::tools::Rtl;
use crate::tools::process::{self, Deadline};
use crate::tools::yosys;
use crate::tools::{self, NEXTPNR};

/// More than any core reaches, so that the placer always works on the longest path.
const TARGET_MHZ: &str = "300";

#[derive(Template)]
#[template(path = "timing_shell.v", escape = "none")]
struct Shell<'a> {
    top: &'a str,
    inputs: usize,
    outputs: usize,
    /// Each port but the clock, with its first bit among those of its direction.
    links: Vec<(&'a Pin, usize)>,
}

impl<'a> Shell<'a> {
    fn new(top: &'a str, ports: &'a [Pin]) -> Self {
        let (mut inputs, mut outputs, mut links) = (0, 0, Vec::new());
        for port in ports.iter().filter(|port| port.name != "clk") {
            let used = if port.is_input {
                &mut inputs
            } else {
                &mut outputs
            };
            links.push((port, *used));
            *used += port.bits;
        }
        Self {
            top,
            inputs,
            outputs,
            links,
        }
    }
}

/// The median in MHz over placements with seeds 1 to `seeds`, or none if the device is too small.
pub fn clock_rate(rtl: &Rtl, ports: &[Pin], seeds: u8, deadline: Deadline) -> Result<Option<f64>> {
    let shell = Shell::new(&rtl.top, ports).render();
    let mut whole = rtl.clone();
    whole.files.push((
        "shell.v".into(),
        shell.expect("the template prints plain text"),
    ));
    let script = "synth_ice40 -top figures_shell -json shell.json";
    let folder = tools::scratch()?;
    tools::write(
        &folder.path().join("shell.json"),
        yosys::result(&whole, script, "shell.json", deadline)?,
    )?;

    let mut rates = Vec::new();
    for seed in 1..=seeds {
        let mut nextpnr = NEXTPNR.command()?;
        nextpnr.current_dir(&folder);
        nextpnr.args(["--hx8k", "--package", "ct256", "--json", "shell.json"]);
        nextpnr.args(["--seed", &seed.to_string(), "--freq", TARGET_MHZ]);
        nextpnr.args(["--timing-allow-fail", "--report", "report.json"]);
        let help = "--seeds 0 measures the area alone";
        match process::succeed(&mut nextpnr, deadline, help) {
            Err(error) if is_overfull(&error.to_string()) => return Ok(None),
            other => other?,
        };
        let report = serde_json::from_str(&tools::read(&folder.path().join("report.json"))?);
        let rate = report.ok().as_ref().and_then(slowest_clock);
        rates.push(rate.ok_or_else(|| Error::new("nextpnr reported no clock rate", help))?);
    }
    rates.sort_by(f64::total_cmp);
    Ok(Some(f64::midpoint(
        rates[(rates.len() - 1) / 2],
        rates[rates.len() / 2],
    )))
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
