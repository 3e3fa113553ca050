//! The check of a module with `--interface plain`: rows of inputs, and the outputs due for each.

use askama::Template;
use codes_core::Crc;

use super::blocks::{self, Block};
use super::{Dut, Random, constant, entry, word_constant};
use crate::circuits::job::Job;
use crate::format::manifest::{Direction, Port};
use crate::format::options::Role;
use crate::rtl::Module;
use crate::rtl::spell::{self, decimal};

/// A value for each port that matters.
type Row = Vec<(&'static str, String)>;

#[derive(Template)]
#[template(path = "benches/plain.v", escape = "none")]
struct Check<'a> {
    dut: &'a Dut<'a>,
    stages: usize,
    inputs: Vec<&'a Port>,
    outputs: Vec<&'a Port>,
    is_crc: bool,
    entries: Vec<String>,
}

pub fn check(dut: &Dut, job: Job, role: Role, random: &mut Random) -> Module {
    let (code, block_code) = (job.code(), job.block_code);
    let row = |block: Block| {
        let given = word_constant(&block.given);
        let wanted = block.wanted.as_ref().map_or("0".to_owned(), word_constant);
        let mut row = if role == Role::Encoder {
            vec![("message", given), ("codeword", wanted)]
        } else {
            let syndrome = code.syndrome(&block_code.receive(&(&block.given - &block.mask)));
            vec![
                ("received", given),
                ("corrected", wanted),
                ("syndrome", word_constant(&syndrome)),
                ("failed", decimal(1, block.wanted.is_none().into())),
                ("errors", decimal(dut.bits("errors"), block.errors)),
            ]
        };
        // The design in a skeleton may write its syndrome in any basis.
        row.retain(|(port, _)| !job.options.skeleton || *port != "syndrome");
        if dut.has("s_xor_mask") {
            let mask = block.mask.slice(0..dut.bits("s_xor_mask"));
            row.push(("s_xor_mask", word_constant(&mask)));
        }
        row
    };
    let blocks = match role {
        Role::Encoder => blocks::for_encoder(job, random),
        _ => blocks::for_decoder(job, random),
    };
    module(dut, blocks.into_iter().map(row).collect())
}

/// Frames beat by beat. Every beat has the CRC of its frame so far.
pub fn check_crc(dut: &Dut, crc: &Crc, random: &mut Random) -> Module {
    let width = dut.bits("data");
    let sealed_value = crc.checksum_bits(super::crc::sealed(crc, Vec::new()));
    let mut rows = Vec::new();
    for frame in super::crc::frames(crc, width, width, random) {
        for (index, bits) in frame.chunks(width).enumerate() {
            let value = crc.checksum_bits(frame[..(index + 1) * width].iter().copied());
            let mut row = vec![
                ("first", decimal(1, (index == 0).into())),
                (
                    "data",
                    constant(width, |wire| bits[super::crc::turn(crc, width, wire)]),
                ),
                ("crc", constant(crc.width(), |bit| value >> bit & 1 == 1)),
            ];
            let matches = decimal(1, (value == sealed_value).into());
            row.extend(dut.has("crc_match").then_some(("crc_match", matches)));
            rows.push(row);
        }
    }
    module(dut, rows)
}

fn module(dut: &Dut, rows: Vec<Row>) -> Module {
    let listed = |direction: Direction| {
        let is_listed = |port: &&Port| rows[0].iter().any(|(name, _)| *name == port.name);
        let ports = dut.circuit.top.ports.iter().filter(is_listed);
        ports.filter(|port| port.direction == direction).collect()
    };
    let line = |(index, row): (usize, &Row)| {
        let named: Vec<_> = row
            .iter()
            .map(|(port, value)| (format!("{port}_at"), value))
            .collect();
        let values: Vec<_> = named
            .iter()
            .map(|(name, value)| (&**name, (*value).clone()))
            .collect();
        entry(index, &values)
    };
    let body = Check {
        dut,
        stages: dut.circuit.latency,
        inputs: listed(Direction::Input),
        outputs: listed(Direction::Output),
        is_crc: dut.has("state"),
        entries: rows.iter().enumerate().map(line).collect(),
    };
    dut.check_module("gives one input a clock, and compares every output", &body)
}
