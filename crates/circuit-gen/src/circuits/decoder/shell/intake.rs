//! The input side of a streaming decoder: handshake, beat count and the lanes that carry the word.

use askama::Template;
use codes_core::Poly;

use crate::circuits::circuit::Circuit;
use crate::circuits::job::Job;
use crate::circuits::patterns::{self, Patterns};
use crate::format::error::Result;
use crate::format::manifest::Port;
use crate::format::options::Interface;
use crate::logic::counter::Counter;
use crate::logic::field::Arithmetic;
use crate::rtl::spell;

/// The clocks that a beat spends in the input register.
pub const LATENCY: usize = 1;

/// How a received word arrives. Lane 0 is the first sent, and sits at the top of a beat.
pub struct Intake<'a> {
    pub job: Job<'a>,
    pub gf: Arithmetic,
    pub g: &'a Poly,
    /// The length without the parity bit of an extended code.
    pub length: usize,
    /// The codewords that are interleaved in a block.
    pub words: usize,
    pub beats: usize,
    /// Symbols a beat; fewer than the bus has if the bus is wider than a block.
    pub lanes: usize,
}

#[derive(Template)]
#[template(path = "decoder/shell/intake.v", escape = "none")]
struct IntakeText<'a> {
    intake: &'a Intake<'a>,
    counter: String,
    data: String,
    marks: String,
    erased: String,
    unused: String,
    received: String,
}

impl<'a> Intake<'a> {
    pub fn new(job: Job<'a>) -> Result<Self> {
        let (code, framing) = (job.code(), job.codeword());
        Ok(Self {
            job,
            gf: job.arithmetic()?,
            g: code
                .generator_polynomial()
                .expect("only polynomial codes are streamed"),
            length: code.n() - usize::from(code.is_extended()),
            words: job.options.interleave,
            beats: framing.beats(),
            lanes: framing.lanes.min(framing.symbols),
        })
    }

    /// The degree of g(x).
    pub fn checks(&self) -> usize {
        self.length - self.job.code().k()
    }

    /// Whether every word of a binary code is correctable, the parity bit of an extended code aside.
    pub fn is_perfect(&self) -> bool {
        !self.job.options.variable_length
            && patterns::are_perfect(self.job.block_code.correction, self.length, self.checks())
    }

    /// The correctable error patterns, with places counted from the first one sent.
    pub fn patterns(&self) -> Patterns {
        Patterns::new(
            self.job.block_code.correction,
            self.length,
            self.gf.field().order(),
        )
    }

    /// `beat` as the output port carries it, with zeros in the spare lanes while `last` is high.
    pub fn outgoing(&self, beat: &str, last: &str) -> String {
        let sent = self.job.decoded();
        if sent.beats() > 1 {
            return self.trimmed(beat, sent.spare_lanes(), last);
        }
        let spare = Some(sent.spare_lanes())
            .filter(|&spare| spare > 0)
            .map(|spare| self.gf.zeros(spare));
        let used = self
            .gf
            .part(beat, self.lanes, self.lanes - sent.symbols..self.lanes);
        spell::concat([used, spare.unwrap_or_default()])
    }

    /// The width of a beat.
    pub fn bits(&self) -> usize {
        self.lanes * self.gf.bits()
    }

    /// The lanes at the bottom of the last beat that lie beyond the inner code.
    pub fn padding(&self) -> usize {
        self.beats * self.lanes - self.words * self.length
    }

    /// `beat` with zeros in its bottom `spare` lanes whenever the flag `last` is high.
    pub fn trimmed(&self, beat: &str, spare: usize, last: &str) -> String {
        self.without_spare_bits(beat, self.bits(), spare * self.gf.bits(), last)
    }

    fn without_spare_bits(&self, signal: &str, bits: usize, spare: usize, last: &str) -> String {
        let used = spell::literal(bits, |bit| bit >= spare);
        match spare {
            0 => signal.to_owned(),
            _ if bits == 1 => format!("{signal} && !{last}"),
            _ if self.beats == 1 => format!("{signal} & {used}"),
            _ => format!("{last} ? {signal} & {used} : {signal}"),
        }
    }

    /// Whether the sink can hold the decoder up.
    pub fn can_stall(&self) -> bool {
        self.job.options.interface != Interface::Valid
    }

    /// The ports that travel with an output beat, each with its name inside the decoder.
    pub fn results(&self) -> Vec<(String, Port)> {
        let named = |port: Port| {
            let name = port
                .name
                .strip_prefix("m_axis_t")
                .or(port.name.strip_prefix("m_"))?;
            (!matches!(name, "valid" | "ready")).then(|| (name.to_owned(), port.clone()))
        };
        self.job
            .decoder_ports()
            .into_iter()
            .filter_map(named)
            .collect()
    }

    /// Adds the functions that the top module calls, and takes out an enable that is never low.
    pub fn finish(&self, mut circuit: Circuit) -> Circuit {
        circuit.top = self.gf.with_functions(circuit.top);
        if !self.can_stall() {
            for module in [&mut circuit.top]
                .into_iter()
                .chain(&mut circuit.submodules)
            {
                module.tie_high("advance_next");
                module.tie_high("advance");
            }
        }
        circuit
    }

    pub fn counter(&self) -> Counter {
        Counter::new("in_beat", self.beats, "accept")
            .reset_to_last()
            .flag("in_last", self.beats - 1)
    }

    pub fn print(&self) -> String {
        self.print_with(self.counter())
    }

    /// The same, for a caller that has added flags to [`Intake::counter`].
    pub fn print_with(&self, counter: Counter) -> String {
        let bus = self.job.codeword().lanes;
        let spare = bus - self.lanes;
        let mut unused = vec![self.gf.part("s_axis_tdata", bus, 0..spare)];
        if self.job.options.erasures && spare > 0 {
            unused.push(spell::slice("s_erased", bus, 0, spare));
        }
        let last = if self.job.options.variable_length {
            "(in_last || in_ended)"
        } else {
            "in_last"
        };
        spell::render(&IntakeText {
            intake: self,
            counter: counter.print(),
            data: self.gf.reduce("s_axis_tdata", bus, spare..bus),
            marks: spell::slice("s_erased", bus, spare, self.lanes),
            erased: self.without_spare_bits("in_marks", self.lanes, self.padding(), last),
            unused: if spare > 0 {
                spell::concat(unused)
            } else {
                String::new()
            },
            received: self.trimmed("in_data", self.padding(), last),
        })
    }
}
