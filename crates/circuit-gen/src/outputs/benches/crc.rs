//! The check of a CRC: frames back to back, then again with gaps.

use askama::Template;
use codes_core::Crc;

use super::{Dut, Random, below, constant, entry};
use crate::rtl::Module;
use crate::rtl::spell::decimal;

const FRAMES: usize = 16;

#[derive(Template)]
#[template(path = "benches/crc.v", escape = "none")]
struct Check<'a> {
    dut: &'a Dut<'a>,
    beats: Vec<String>,
    results: Vec<String>,
}

/// A frame's bits in the order in which the algorithm takes them.
pub type Frame = Vec<bool>;

pub fn check(dut: &Dut, crc: &Crc, random: &mut Random) -> Module {
    let width = dut.bits("s_axis_tdata");
    let unit = if dut.has("s_axis_tkeep") { 8 } else { width };
    // Every frame that ends in its own CRC leaves this value.
    let sealed_value = crc.checksum_bits(sealed(crc, Vec::new()));
    let mut body = Check {
        dut,
        beats: Vec::new(),
        results: Vec::new(),
    };
    for frame in frames(crc, width, unit, random) {
        for values in beat_values(dut, crc, &frame, ["data", "last", "keep"]) {
            body.beats.push(entry(body.beats.len(), &values));
        }
        let value = crc.checksum_bits(frame);
        let mut values = vec![("wanted", constant(crc.width(), |bit| value >> bit & 1 == 1))];
        if dut.has("crc_match") {
            values.push(("is_sealed", decimal(1, (value == sealed_value).into())));
        }
        body.results.push(entry(body.results.len(), &values));
    }
    dut.check_module("sends its frames back to back, then again with gaps", &body)
}

/// For each beat of `frame`, the values of `tdata`, `tlast` and any `tkeep`, under these names.
pub fn beat_values<'a>(
    dut: &Dut,
    crc: &Crc,
    frame: &[bool],
    [data, last, keep]: [&'a str; 3],
) -> Vec<Vec<(&'a str, String)>> {
    let width = dut.bits("s_axis_tdata");
    let beat = |(index, bits): (usize, &[bool])| {
        let is_last = (index + 1) * width >= frame.len();
        let value = constant(width, |wire| {
            bits.get(turn(crc, width, wire)) == Some(&true)
        });
        let mut values = vec![(data, value), (last, decimal(1, is_last.into()))];
        if dut.has("s_axis_tkeep") {
            values.push((keep, constant(width / 8, |byte| 8 * byte < bits.len())));
        }
        values
    };
    frame.chunks(width).enumerate().map(beat).collect()
}

/// Which bit of a beat, in the algorithm's order, travels on `wire` of `tdata`.
pub fn turn(crc: &Crc, width: usize, wire: usize) -> usize {
    match (crc.refin(), width.is_multiple_of(8)) {
        (true, _) => wire,
        (false, true) => wire ^ 7,
        (false, false) => width - 1 - wire,
    }
}

/// The catalogue's check string where it fits, then random frames of whole `unit`s, some sealed.
pub fn frames(crc: &Crc, width: usize, unit: usize, random: &mut Random) -> Vec<Frame> {
    let digits = b"123456789";
    let check_string: Frame = (0..72)
        .map(|bit| digits[bit / 8] >> turn(crc, 8, bit % 8) & 1 == 1)
        .collect();
    let mut frames: Vec<Frame> = [check_string]
        .into_iter()
        .filter(|frame| frame.len().is_multiple_of(unit))
        .collect();
    for index in 0..FRAMES {
        let is_sealed = index % 4 == 3;
        let seal = if is_sealed { crc.width() } else { 0 };
        let length = (seal + 1 + below(random, 3 * width)).next_multiple_of(unit);
        let message = (seal..length).map(|_| below(random, 2) == 1).collect();
        frames.push(if is_sealed {
            sealed(crc, message)
        } else {
            message
        });
    }
    frames
}

/// `frame` followed by its own CRC.
pub fn sealed(crc: &Crc, mut frame: Frame) -> Frame {
    let value = crc.checksum_bits(frame.iter().copied());
    let bit = |turn: usize| {
        if crc.refout() {
            turn
        } else {
            crc.width() - 1 - turn
        }
    };
    frame.extend((0..crc.width()).map(|turn| value >> bit(turn) & 1 == 1));
    frame
}
