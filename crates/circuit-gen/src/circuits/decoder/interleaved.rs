//! Any decoder of one symbol a clock, made to serve the interleaved words of a block.
//!
//! A *row* is one symbol of each word. The passes of [`words`] turn the plain decoder into one that
//! takes a row where it took a symbol. This module feeds it whole rows, and gathers the verdicts.

use askama::Template;

use super::shell::Intake;
use crate::circuits::adapter::reversed;
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::job::Job;
use crate::format::error::Result;
use crate::format::options::{Interface, Options, Width};
use crate::format::phrase::counted;
use crate::logic::counter::Counter;
use crate::rtl::passes::words;
use crate::rtl::{Module, spell};

/// The ports of the plain decoder that differ from word to word.
const DATA_PORTS: [&str; 5] = [
    "s_axis_tdata",
    "s_erased",
    "m_axis_tdata",
    "m_failed",
    "m_errors",
];

/// A port, with the name and the width of the signal that stands for it inside.
struct Field {
    port: &'static str,
    name: &'static str,
    bits: usize,
}

#[derive(Template)]
#[template(path = "decoder/interleaved.v", escape = "none")]
struct Rows<'a> {
    job: Job<'a>,
    lanes: usize,
    /// The beats of a row.
    turns: usize,
    stalls: bool,
    inputs: Vec<Field>,
    /// For the output port, which is that of every streaming decoder.
    intake: Intake<'a>,
    /// The width of one word's count of errors.
    word_bits: usize,
    instance: String,
}

pub fn build(job: Job, plain_decoder: fn(Job) -> Result<Circuit>) -> Result<Circuit> {
    let options = &Options {
        interleave: 1,
        words_in_step: job.depth(),
        width: Width::Symbols(1),
        interface: Interface::Valid,
        ..job.options.clone()
    };
    let plain_job = Job { options, ..job };
    let plain = plain_decoder(plain_job)?;
    let lanes = job.codeword().lanes;
    let (turns, stalls) = (
        job.depth() / lanes,
        job.options.interface != Interface::Valid,
    );

    let mut modules = [vec![plain.top], plain.submodules].concat();
    modules[0].name = format!("{}_words", job.module);
    modules[0].summary = format!("decodes {} in step", counted(job.depth(), "word"));
    if lanes > 1 {
        words::side_by_side(
            &mut modules,
            &DATA_PORTS,
            lanes,
            &format!("{}_lane", job.module),
        );
    }
    if turns > 1 || stalls {
        words::take_turns(&mut modules, &DATA_PORTS, turns);
    }
    if turns > 1 {
        let note = format!(
            "{turns} words take turns, one a clock. A register R holds the value of the word whose \
             turn it is, R_tail that of the word before, and R_ring any others. A tick or a beat \
             in the comments is one whole row of turns"
        );
        modules
            .iter_mut()
            .for_each(|module| module.notes.push(("turns", note.clone())));
    }
    let ports = job.decoder_ports();
    let field = |(port, name)| {
        let bits = ports.iter().find(|other| other.name == port)?.bits;
        Some(Field { port, name, bits })
    };
    let inputs = [("s_axis_tdata", "data"), ("s_erased", "erased")];
    let mut rows = Rows {
        job,
        lanes,
        turns,
        stalls,
        inputs: inputs.into_iter().filter_map(field).collect(),
        intake: Intake::new(job)?,
        word_bits: plain_job.count_bits(),
        instance: String::new(),
    };
    rows.instance = modules[0].instance("words", |port| rows.link(port));

    let gathering =
        (turns > 1).then(|| Stage::ahead("Row register", format!("gathers {turns} beats")));
    let verdicts = Stage::new("Verdicts", format!("of {} words", job.depth()));
    Ok(Circuit {
        top: Module::new(job.module, "decoder", job.decoder_ports(), &rows),
        submodules: modules,
        latency: if turns > 1 { turns + 1 } else { 0 } + turns * plain.latency + 1,
        stages: gathering
            .into_iter()
            .chain(plain.stages)
            .chain([verdicts])
            .collect(),
        ..plain
    })
}

impl Rows<'_> {
    /// The signal on a port of the words' decoder.
    fn link(&self, port: &str) -> String {
        let input = self.inputs.iter().find(|input| input.port == port);
        match (port, input.filter(|_| self.turns > 1)) {
            (_, Some(Field { name, bits, .. })) => spell::slice(
                &format!("issued_{name}"),
                self.turns * bits,
                (self.turns - 1) * bits,
                *bits,
            ),
            ("s_axis_tvalid", _) if self.turns > 1 => "issuing".to_owned(),
            ("advance", _) => self.tick().to_owned(),
            ("m_axis_tdata", _) => "corrected".to_owned(),
            ("m_axis_tvalid", _) => "row_valid".to_owned(),
            ("m_axis_tlast", _) => "row_last".to_owned(),
            ("m_failed", _) => "lanes_failed".to_owned(),
            ("m_errors", _) => "lanes_errors".to_owned(),
            _ => port.to_owned(),
        }
    }

    /// The enable of all behind the row register, or nothing if it never rests.
    fn tick(&self) -> &'static str {
        match self.turns {
            2.. => "turning",
            _ if self.stalls => "advance",
            _ => "",
        }
    }

    fn slot_bits(&self) -> usize {
        spell::bits_for(self.turns - 1)
    }

    fn slot(&self, number: usize) -> String {
        spell::decimal(self.slot_bits(), number)
    }

    fn input_counter(&self) -> String {
        let counter = Counter::new("in_beat", self.turns, "accept");
        counter.flag("in_row_last", self.turns - 1).print()
    }

    /// A row of `input` that is `beats` long, moved up by a beat with `incoming` below.
    fn shifted(&self, register: &str, input: &Field, beats: usize, incoming: &str) -> String {
        let name = format!("{register}_{}", input.name);
        spell::shift_in(&name, beats * input.bits, input.bits, incoming)
    }

    /// Declares `beat_failed`, whose bit 0 is the first lane's.
    fn beat_failed(&self) -> String {
        reversed("beat_failed", "lanes_failed", self.lanes, 1)
    }

    fn next_failed_words(&self) -> String {
        let (depth, lanes) = (self.job.depth(), self.lanes);
        match self.turns {
            1 => "beat_failed".to_owned(),
            _ => spell::concat([
                "beat_failed",
                &spell::slice("out_failed_words", depth, lanes, depth - lanes),
            ]),
        }
    }

    fn next_errors(&self) -> String {
        let (bits, total_bits) = (self.word_bits, self.job.count_bits());
        let padding = (total_bits > bits).then(|| spell::zero(total_bits - bits));
        let count = |lane: usize| {
            let count = spell::slice("lanes_errors", self.lanes * bits, lane * bits, bits);
            spell::concat(padding.iter().chain([&count]))
        };
        let mut terms: Vec<String> = (0..self.lanes).rev().map(count).collect();
        if self.turns > 1 {
            let (first, zero) = (self.slot(0), spell::zero(total_bits));
            terms.insert(0, format!("(word_slot == {first} ? {zero} : out_errors)"));
        }
        terms.join(" + ")
    }
}
