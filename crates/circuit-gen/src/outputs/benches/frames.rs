//! The check of a CRC's encoder or decoder: frames at full speed, then again with stalls.

use askama::Template;
use codes_core::Crc;

use super::crc::{Frame, beat_values, sealed};
use super::{Dut, Random, below, entry};
use crate::format::options::{Options, Output, Role};
use crate::rtl::Module;
use crate::rtl::spell::{self, decimal};

const FRAMES: usize = 20;

#[derive(Template)]
#[template(path = "benches/frames.v", escape = "none")]
struct Check<'a> {
    dut: &'a Dut<'a>,
    given: Vec<String>,
    wanted: Vec<String>,
    patience: usize,
}

pub fn check(dut: &Dut, crc: &Crc, role: Role, options: &Options, random: &mut Random) -> Module {
    let width = dut.bits("s_axis_tdata");
    let lane = if options.keep { 8 } else { width };
    let mut body = Check {
        dut,
        given: Vec::new(),
        wanted: Vec::new(),
        patience: 4 * dut.circuit.latency + 200,
    };
    for index in 0..FRAMES {
        // Every length of the last beat where there are few, and now and then a further beat.
        let lanes = 1 + index % (width / lane) + below(random, 3) * (width / lane);
        let message: Frame = (0..lanes * lane).map(|_| below(random, 2) == 1).collect();
        let mut frame = sealed(crc, message.clone());
        frame.resize(frame.len().next_multiple_of(lane), false);
        let is_damaged = role == Role::Decoder && index % 3 == 2;
        if is_damaged {
            let bit = below(random, frame.len());
            frame[bit] ^= true;
        }
        let (given, wanted) = match (role, options.output) {
            (Role::Encoder, _) => (&message[..], &frame[..]),
            (_, Output::Codeword) => (&frame[..], &frame[..]),
            (_, Output::Message) => (&frame[..], &frame[..message.len()]),
        };
        for values in beat_values(dut, crc, given, ["given", "given_last", "given_keep"]) {
            body.given.push(entry(body.given.len(), &values));
        }
        for mut values in beat_values(dut, crc, wanted, ["wanted", "wanted_last", "wanted_keep"]) {
            values
                .extend((role == Role::Decoder).then(|| ("failed", decimal(1, is_damaged.into()))));
            body.wanted.push(entry(body.wanted.len(), &values));
        }
    }
    dut.check_module(
        "sends its frames at full speed, then again with stalls",
        &body,
    )
}
