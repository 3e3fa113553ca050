//! The systematic encoder of a polynomial code, at any width but full.
//!
//! This module owns the handshake, the beat count and the `message` register. A datapath divides
//! that register's beat and drives `m_axis_tdata`. With the register in front of the division, and
//! not behind it, the enable of every other flip-flop is one gate away from the ports.

mod serial;
mod wide;

use askama::Template;

use super::circuit::{Circuit, Stage};
use super::job::Job;
use crate::format::error::Result;
use crate::format::phrase::counted;
use crate::logic::counter::Counter;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "encoder/stream.v", escape = "none")]
struct Stream {
    unit: &'static str,
    beats: usize,
    check_beats: usize,
    message_bits: usize,
    arriving: String,
    unused: String,
    counter: String,
    datapath: String,
}

pub fn build(job: Job) -> Result<Circuit> {
    let g = job
        .code()
        .generator_polynomial()
        .expect("matrix codes go to the parallel encoder");
    let gf = job.arithmetic()?.thorough();
    let (message, codeword) = (job.message(), job.codeword());
    let check_beats = codeword.beats() - message.beats();
    let mut counter = Counter::new("beat", codeword.beats(), "step");
    if check_beats > 0 {
        counter = counter.flag("message_end", message.beats() - 1);
    }
    let (bus, used) = (message.lanes, message.lanes.min(message.symbols));
    let body = Stream {
        unit: job.unit(),
        beats: codeword.beats(),
        check_beats,
        message_bits: used * gf.bits(),
        arriving: gf.reduce(&gf.part("s_axis_tdata", bus, bus - used..bus)),
        unused: gf.part("s_axis_tdata", bus, 0..bus - used),
        counter: counter.flag("block_end", codeword.beats() - 1).print(),
        datapath: match codeword.lanes {
            1 => serial::datapath(job, g, &gf),
            _ => wide::datapath(job, g),
        },
    };
    let top = Module::new(job.module, "systematic encoder", job.encoder_ports(), &body);
    Ok(Circuit {
        top: gf.with_functions(top),
        submodules: Vec::new(),
        latency: 1,
        stages: stages(job),
        decoder: None,
    })
}

/// The degree of g(x).
fn check_symbols(job: Job) -> usize {
    let code = job.code();
    code.n() - code.k() - usize::from(code.is_extended())
}

fn stages(job: Job) -> Vec<Stage> {
    let division = format!(
        "{} of remainder, {} a clock",
        counted(check_symbols(job), job.unit()),
        counted(job.codeword().lanes, job.unit())
    );
    let sent = if job.code().is_extended() {
        "message, remainder, parity bit"
    } else {
        "message, then remainder"
    };
    vec![
        Stage::new("Message register", "holds a beat until it has left"),
        Stage::new("Divide by g(x)", division),
        Stage::new("Switch", sent),
    ]
}
