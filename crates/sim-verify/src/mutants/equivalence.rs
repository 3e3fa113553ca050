//! Whether a fault can ever be seen at the ports, decided by ABC for inputs of any length.
//!
//! The mutant and the original start in the same arbitrary state, are reset, and get the same
//! inputs, which are free but for the rules that a source must keep.

use askama::Template;
use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{Direction, ModuleInfo, Port, Role, Subject};

use super::Fate;
use super::faults::Faults;
use crate::stored::StoredCore;
use crate::tools::ABC;
use crate::tools::process::{self, Deadline};
use crate::tools::yosys;

#[derive(Template)]
#[template(path = "observed.v", escape = "none")]
struct Observed<'a> {
    top: &'a str,
    inputs: Vec<&'a Port>,
    outputs: Vec<&'a Port>,
    /// The input beats of a block, for an encoder or decoder.
    beats: Option<usize>,
    holds_source: bool,
}

impl Observed<'_> {
    /// When an output means something.
    fn meant(&self, port: &Port) -> &'static str {
        match port.name.as_str() {
            "m_axis_tdata" | "m_axis_tlast" => "m_axis_tvalid",
            "m_failed" | "m_failed_words" => "m_axis_tvalid && m_axis_tlast",
            "m_errors" => "m_axis_tvalid && m_axis_tlast && !m_failed",
            "crc" => "crc_valid",
            _ => "1'b1",
        }
    }
}

/// Turns each power-up value into an input, so that the miter gives both sides the same one.
const POWER_UP: &str = include_str!("../../templates/power_up.v");

/// Merges the signals that both sides have in common, which leaves little for the model checker.
/// Its stronger generalisation decides faults behind XOR networks that the default does not.
const SOLVE: &str = "read miter.aig; strash; scleanup; scorr; dc2; scorr -F 3; dc2; pdr -nc -r";

pub fn decide(
    stored: &StoredCore,
    module: &ModuleInfo,
    faults: &Faults,
    index: usize,
    deadline: Deadline,
) -> Result<Fate> {
    // The observer speaks only to `clk`, a synchronous `rst`, and blocks on the ports of `stream`.
    let options = &stored.manifest.options;
    let passes_frames = matches!(stored.subject, Subject::Crc(_)) && module.role != Role::Crc;
    let reset = options.reset_style();
    if passes_frames || options.swap_bytes || reset.is_active_low() || reset.is_asynchronous() {
        return Ok(Fate::Undecided);
    }
    match solve(&observed(stored, module)?, faults, index, deadline) {
        Ok(verdict) if verdict.contains("Property proved") => Ok(Fate::Equivalent),
        Ok(verdict) if verdict.contains("was asserted in frame") => Ok(Fate::Missed),
        Err(error) if !deadline.passed() => Err(error),
        _ => Ok(Fate::Undecided),
    }
}

fn observed(stored: &StoredCore, module: &ModuleInfo) -> Result<String> {
    let is_stream = matches!(module.role, Role::Encoder | Role::Decoder)
        && stored.manifest.options.interface.is_streaming();
    let codec = is_stream.then(|| stored.codec(module)).transpose()?;
    let ports = module
        .ports
        .iter()
        .filter(|port| !["clk", "rst"].contains(&port.name.as_str()));
    let (inputs, outputs) = ports.partition(|port| port.direction == Direction::Input);
    let observed = Observed {
        top: &module.name,
        inputs,
        outputs,
        holds_source: codec.is_some_and(|codec| codec.holds_source()),
        beats: codec.map(|codec| codec.promises.in_beats),
    };
    Ok(observed.render().expect("the template prints plain text"))
}

/// What ABC says about the miter.
fn solve(observed: &str, faults: &Faults, index: usize, deadline: Deadline) -> Result<String> {
    let (rtl, planting) = faults.alone(index);
    let mut rtl = rtl.clone();
    rtl.files.push(("observed.in".into(), observed.into()));
    rtl.files.push(("power_up.in".into(), POWER_UP.into()));
    let script = format!(
        "{planting}; memory_map; opt_clean; techmap -autoproc -map power_up.in -max_iter 1 t:$dff; \
         read_verilog observed.in; hierarchy -top observed; proc; flatten; \
         setundef -undriven -expose; \
         delete -port observed/faulty; copy observed original; \
         cd original; connect -nomap -set faulty 1'b0; cd ..; \
         cd observed; connect -nomap -set faulty 1'b1; cd ..; \
         miter -equiv -flatten original observed miter; hierarchy -top miter; \
         techmap; opt -fast -nosdff -nodffe; setundef -zero; aigmap; opt_clean; \
         write_aiger -zinit miter.aig"
    );
    let folder = yosys::run(&rtl, &script, deadline)?;
    let mut abc = ABC.command()?;
    abc.current_dir(&folder).args(["-c", SOLVE]);
    let said = process::succeed(&mut abc, deadline, "install Yosys again")?.stdout;
    Ok(String::from_utf8_lossy(&said).into_owned())
}
