//! The check of an encoder or decoder: blocks at full speed, then again with stalls.

use askama::Template;
use codes_core::Vector;

use super::blocks::{self, Block};
use super::{Dut, Random, constant, entry, shapes, word_constant};
use crate::circuits::job::{Framing, Job};
use crate::format::options::Role;
use crate::rtl::Module;
use crate::rtl::spell::decimal;

#[derive(Template)]
#[template(path = "benches/stream.v", escape = "none")]
struct Check<'a> {
    dut: &'a Dut<'a>,
    input: Framing,
    output: Framing,
    depth: usize,
    ends_early: bool,
    entries: Vec<String>,
    patience: usize,
}

pub fn check(dut: &Dut, job: Job, role: Role, random: &mut Random) -> Module {
    let (input, output, words): (_, _, shapes::Words) = match role {
        Role::Encoder => (job.message(), job.codeword(), blocks::for_encoder),
        _ => (job.codeword(), job.decoded(), blocks::for_decoder),
    };
    let blocks = shapes::blocks(job, words, random);
    let line = |(index, block): (usize, &Block)| {
        let wanted = match &block.wanted {
            Some(word) => beats(word, output, job.options.lsb_first),
            None => "0".to_owned(),
        };
        let mut values = vec![
            ("given", beats(&block.given, input, job.options.lsb_first)),
            ("wanted", wanted),
        ];
        if dut.has("s_xor_mask") {
            values.push((
                "mask",
                word_constant(&block.mask.slice(0..dut.bits("s_xor_mask"))),
            ));
        }
        if dut.has("s_erased") {
            let flags = Framing {
                symbol_bits: 1,
                ..input
            };
            values.push(("erased", beats(&block.erased, flags, job.options.lsb_first)));
        }
        if job.options.variable_length {
            let missing = input.beats() - block.given.len() / input.lanes;
            let end = |beats: usize| constant(beats, |bit| bit == missing.min(beats - 1));
            values.extend([
                ("in_end", end(input.beats())),
                ("out_end", end(output.beats())),
            ]);
        }
        if dut.has("m_failed") {
            values.push(("failed", constant(job.depth(), |word| block.failed[word])));
            values.push(("errors", decimal(dut.bits("m_errors"), block.errors)));
        }
        entry(index, &values)
    };
    // The design in a skeleton may take its time.
    let slack = if job.options.skeleton { 100_000 } else { 200 };
    let body = Check {
        dut,
        input,
        output,
        depth: job.depth(),
        ends_early: job.options.variable_length,
        entries: blocks.iter().enumerate().map(line).collect(),
        patience: 4 * (dut.circuit.latency + job.codeword().beats()) + slack,
    };
    dut.check_module(
        "sends its blocks at full speed, then again with stalls",
        &body,
    )
}

/// The beats of `word` side by side, the first in the top bits.
fn beats(word: &Vector, framing: Framing, lsb_first: bool) -> String {
    let bit = |index: usize| {
        let beat = framing.beats() - 1 - index / framing.bits();
        let lane = index % framing.bits() / framing.symbol_bits;
        let turn = if lsb_first {
            lane
        } else {
            framing.lanes - 1 - lane
        };
        let position = word.len().checked_sub(beat * framing.lanes + turn + 1);
        position.is_some_and(|at| word.get(at) >> (index % framing.symbol_bits) & 1 == 1)
    };
    constant(framing.beats() * framing.bits(), bit)
}
