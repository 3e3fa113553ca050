//! A circuit as an exercise: its header, drawing and ports, with the body left to write.

use askama::Template;

use super::circuit::Circuit;
use crate::format::manifest::{Direction, Port};
use crate::format::options::Options;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "skeleton.v", escape = "none")]
struct Body<'a> {
    outputs: Vec<&'a Port>,
}

pub fn hollow_out(circuit: &mut Circuit, options: &Options) {
    let top = &mut circuit.top;
    let outputs = top
        .ports
        .iter()
        .filter(|port| port.direction == Direction::Output);
    top.body = Module::new(
        "",
        "",
        Vec::new(),
        &Body {
            outputs: outputs.collect(),
        },
    )
    .body;

    let has = |name: &str| top.ports.iter().any(|port| port.name == name);
    let (is_block, is_crc) = (has("m_axis_tvalid"), has("crc_valid"));
    top.notes
        .retain(|(label, _)| !["design", "method"].contains(label));
    for (label, text) in &mut top.notes {
        match *label {
            "timing" if is_block => *text = "any latency, and idle beats are allowed".to_owned(),
            "timing" if is_crc => {
                *text =
                    "always ready; crc_valid comes any fixed time after the last beat".to_owned()
            }
            "failure" if options.interface.is_streaming() && !text.starts_with("none") => {
                *text =
                    "a word with m_failed set keeps its length, and may hold any data".to_owned();
            }
            _ => {}
        }
    }
    let task = "write the body, then run `sim-verify run` on this folder, or the bench in tb/";
    top.notes.push(("exercise", task.to_owned()));
    circuit.submodules.clear();
    circuit.stages.clear();
}
