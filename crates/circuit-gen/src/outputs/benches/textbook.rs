//! The check of a textbook encoder or decoder: words one after another, with pauses.

use askama::Template;
use codes_core::{Poly, Vector};

use super::blocks::{self, Block};
use super::{Dut, Random, entry, word_constant};
use crate::circuits::job::Job;
use crate::format::options::Role;
use crate::rtl::Module;

#[derive(Template)]
#[template(path = "benches/textbook.v", escape = "none")]
struct Check<'a> {
    dut: &'a Dut<'a>,
    is_decoder: bool,
    gate: &'static str,
    register: &'static str,
    length: usize,
    taken: usize,
    entries: Vec<String>,
    /// The last word is beyond correction.
    ends_in_failure: bool,
}

pub fn check(dut: &Dut, job: Job, role: Role, random: &mut Random) -> Module {
    let (code, is_decoder) = (job.code(), role == Role::Decoder);
    let (g, degree) = (
        code.generator_polynomial().expect("the circuit has one"),
        code.n() - code.k(),
    );
    let (blocks, gate, register) = match is_decoder {
        true => (blocks::for_decoder(job, random), "correcting", "syndrome"),
        false => (blocks::for_encoder(job, random), "checks", "remainder"),
    };
    // A failure needs a reset, so there is one only, at the end.
    let (mut blocks, failing): (Vec<Block>, Vec<Block>) =
        blocks.into_iter().partition(|block| block.wanted.is_some());
    let ends_in_failure = !failing.is_empty();
    blocks.extend(failing.into_iter().take(1));
    let line = |(index, block): (usize, &Block)| {
        let wanted = block.wanted.as_ref().unwrap_or(&block.given);
        let dividend =
            Vector::zeros(code.field(), code.n() - block.given.len()).concat(&block.given);
        let held = (&Poly::from_vector(dividend) % g).to_vector(degree);
        let mut values = vec![
            ("given", word_constant(&block.given)),
            ("held", word_constant(&held)),
            ("wanted", word_constant(wanted)),
        ];
        values.extend(is_decoder.then(|| ("errors", word_constant(&(&block.given - wanted)))));
        entry(index, &values)
    };
    let body = Check {
        dut,
        is_decoder,
        gate,
        register,
        length: code.n(),
        taken: if is_decoder { code.n() } else { code.k() },
        entries: blocks.iter().enumerate().map(line).collect(),
        ends_in_failure,
    };
    dut.check_module(
        "shifts its words through one after another, with pauses",
        &body,
    )
}
