//! The textbook encoder's datapath, over any field: one symbol of a word at a time.
//!
//! Interleaving d words of g(x) gives a word of g(x^d), so d words share one datapath whose every
//! stage is a shift register of d symbols. On a wider bus each lane has its own words and datapath.

use askama::Template;
use codes_core::Poly;

use super::sequence;
use crate::circuits::job::{Job, clock_and_reset, input, output};
use crate::circuits::shift_register::Stages;
use crate::format::phrase::counted;
use crate::logic::field::Arithmetic;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "encoder/serial.v", escape = "none")]
struct Serial<'a> {
    gf: &'a Arithmetic,
    /// The words that take turns.
    words: usize,
    /// g(x), or g(x^words).
    divisor: String,
    degree: usize,
    parity_flag: Option<&'static str>,
    sent: &'static str,
    feedback: String,
    check: String,
    shift: String,
}

/// The text for the encoder's body, and the module that it instantiates on each of several lanes.
pub fn datapath(job: Job, g: &Poly, gf: &Arithmetic) -> (String, Vec<Module>) {
    let lanes = job.codeword().lanes;
    if lanes == 1 {
        return (
            spell::render(&Serial::new(job, g, gf, "m_axis_tdata")),
            Vec::new(),
        );
    }
    let serial = Serial::new(job, g, gf, "sent");
    let mut ports = clock_and_reset();
    ports.push(input("step", 1, "a beat leaves at this edge"));
    ports.push(input("checking", 1, "the message is out"));
    ports.extend(
        serial
            .parity_flag
            .map(|flag| input(flag, 1, "a parity bit is due")),
    );
    ports.push(input("message", gf.bits(), "this lane of the message"));
    ports.push(output("sent", gf.bits(), "this lane of the block"));
    let summary = format!(
        "one lane of {}, for {}",
        job.module,
        counted(serial.words, "word")
    );
    let module = Module::new(format!("{}_lane", job.module), summary, ports, &serial);
    let instance = |lane: usize| {
        let part = |signal| gf.part(signal, lanes, lanes - 1 - lane..lanes - lane);
        module.instance(&format!("lane_{lane}"), |port| match port {
            "message" => part("message"),
            "sent" => part("m_axis_tdata"),
            _ => port.to_owned(),
        })
    };
    let instances: Vec<String> = (0..lanes).map(instance).collect();
    let text = format!(
        "// Word i is always in lane i mod {lanes}, and lane 0 is on top.\n{}",
        instances.join("\n\n")
    );
    (text, vec![gf.with_functions(module)])
}

impl<'a> Serial<'a> {
    fn new(job: Job, g: &Poly, gf: &'a Arithmetic, sent: &'static str) -> Self {
        let (field, words) = (gf.field(), job.depth() / job.codeword().lanes);
        let leading = g.coefficient(super::check_symbols(job));
        let degree = words * super::check_symbols(job);
        let divisor = match words {
            1 => "g(x)".to_owned(),
            _ => format!("g(x^{words})"),
        };
        let scale = field.neg(field.inv(leading));
        let tap = |power: usize| match power % words {
            0 => field.mul(scale, g.coefficient(power / words)),
            _ => 0,
        };
        let stages = Stages {
            register: "remainder",
            enable: "step",
            formula: match leading {
                1 => format!("x * remainder - feedback * {divisor}, below x^{degree}"),
                _ => format!("x * remainder - feedback * {divisor} / {leading}, below x^{degree}"),
            },
            taps: (0..degree).map(tap).collect(),
            source: gf.symbol("feedback"),
            entering: None,
            repair: None,
        };
        let top_stage = gf.part("remainder", degree, degree - 1..degree);
        Self {
            gf,
            words,
            divisor,
            degree,
            parity_flag: job.code().is_extended().then(|| sequence::parity_flag(job)),
            sent,
            feedback: gf.add("message", &top_stage),
            check: gf.neg(&top_stage),
            shift: stages.print(gf),
        }
    }

    /// The parity so far of the word whose turn it is.
    fn parity(&self) -> String {
        spell::slice("parity", self.words, self.words - 1, 1)
    }

    fn next_parity(&self) -> String {
        let sum = format!("{} ^ {}", self.parity(), self.sent);
        spell::shift_in("parity", self.words, 1, &sum)
    }
}
