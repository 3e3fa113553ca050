//! The systematic encoder of a polynomial code, at any width but full.
//!
//! This module owns the handshake and `message`, the beat in hand. The sequence says what part of
//! the block is due, and a datapath divides the message and drives `m_axis_tdata`. With the
//! register in front of the division, and not behind it, the enable of every other flip-flop is
//! one gate away from the ports. Only a division in tables has the register behind it.

mod pipelined;
mod sequence;
mod serial;
mod wide;

use askama::Template;

use super::circuit::{Circuit, Stage};
use super::job::Job;
use crate::format::error::Result;
use crate::format::options::{Interface, Optimize};
use crate::format::phrase::counted;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "encoder/stream.v", escape = "none")]
struct Stream {
    unit: &'static str,
    beats: usize,
    /// Whether any beat holds nothing but checks.
    rests: bool,
    /// Whether there is an `m_axis_tready`.
    stalls: bool,
    /// Whether the message passes through a register.
    registered: bool,
    /// Whether the datapath ends in a register instead.
    buffered: bool,
    ends_early: bool,
    message_bits: usize,
    arriving: String,
    unused: String,
    sequence: String,
    datapath: String,
}

pub fn build(job: Job) -> Result<Circuit> {
    let g = job
        .code()
        .generator_polynomial()
        .expect("matrix codes go to the word encoder");
    let gf = job.arithmetic()?.thorough();
    if pipelined::suits(job) {
        return Ok(pipelined::build(job, g));
    }
    let (message, codeword) = (job.message(), job.codeword());
    let (bus, used) = (message.lanes, message.lanes.min(message.symbols));
    let is_serial = job.depth().is_multiple_of(bus);
    let tabled = (!is_serial).then(|| wide::tabled(job, g, &gf)).flatten();
    let buffered = tabled.is_some();
    let (datapath, submodules) = match tabled {
        Some(datapath) => (datapath, Vec::new()),
        None if is_serial => serial::datapath(job, g, &gf),
        None => (wide::datapath(job, g, &gf), Vec::new()),
    };
    let ends_early = sequence::ends_early(job);
    let mut unused = vec![gf.part("s_axis_tdata", bus, 0..bus - used)];
    if job.options.variable_length && !ends_early {
        unused.push("s_axis_tlast".to_owned());
    }
    unused.retain(|part| !part.is_empty());
    // A block of one beat would leave the module without a use for its clock.
    let registered =
        !buffered && (job.options.optimize != Optimize::Latency || codeword.beats() == 1);
    let body = Stream {
        unit: job.unit(),
        beats: codeword.beats(),
        rests: codeword.beats() > message.beats(),
        stalls: job.options.interface != Interface::Valid,
        registered,
        buffered,
        ends_early,
        message_bits: used * gf.bits(),
        arriving: gf.reduce("s_axis_tdata", bus, bus - used..bus),
        unused: if unused.is_empty() {
            String::new()
        } else {
            spell::concat(unused)
        },
        sequence: sequence::print(job),
        datapath,
    };
    let top = Module::new(job.module, "systematic encoder", job.encoder_ports(), &body);
    Ok(Circuit {
        top: gf.with_functions(top),
        submodules,
        latency: (registered || buffered).into(),
        stages: stages(job, registered, buffered),
        decoder: None,
    })
}

/// The degree of g(x).
fn check_symbols(job: Job) -> usize {
    let code = job.code();
    code.n() - code.k() - usize::from(code.is_extended())
}

fn stages(job: Job, registered: bool, buffered: bool) -> Vec<Stage> {
    let division = format!(
        "{} of remainder, {} a clock",
        counted(job.depth() * check_symbols(job), job.unit()),
        counted(job.codeword().lanes, job.unit())
    );
    let sent = if job.code().is_extended() {
        "message, remainder, parity bit"
    } else {
        "message, then remainder"
    };
    let register = |name| Stage::new(name, "holds a beat until it has left");
    let rest = [
        Stage::new("Divide by g(x)", division),
        Stage::new("Switch", sent),
    ];
    registered
        .then(|| register("Message register"))
        .into_iter()
        .chain(rest)
        .chain(buffered.then(|| register("Output register")))
        .collect()
}
