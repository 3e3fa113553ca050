//! The header and the ports of a CRC module.

use codes_core::Crc;

use super::register::Register;
use crate::circuits::job::{clock_and_reset, input, output};
use crate::format::manifest::Port;
use crate::format::options::Options;
use crate::format::phrase::counted;
use crate::rtl::spell;

/// The catalogue's check string.
const EXAMPLE: &[u8] = b"123456789";
/// Wider beats are mostly padding, which is described and not spelt out.
const WIDEST_SPELT: usize = 128;

pub fn ports(crc: Register, width: usize, options: &Options) -> Vec<Port> {
    let mut ports = clock_and_reset();
    ports.push(input("s_axis_tdata", width, "frame data"));
    if options.keep {
        let meaning = "with tlast: the bytes that count, from lane 0 up";
        ports.push(input("s_axis_tkeep", width / 8, meaning));
    }
    ports.extend([
        input("s_axis_tvalid", 1, "a beat is taken at this edge"),
        input("s_axis_tlast", 1, "last beat of a frame"),
        output("crc", crc.bits, "with crc_valid: the CRC of the frame"),
        output("crc_valid", 1, "high for one clock after each frame"),
    ]);
    if options.crc_match {
        let meaning = "with crc_valid: the frame ended in its own CRC";
        ports.push(output("crc_match", 1, meaning));
    }
    ports
}

pub fn summary(crc: &Crc, width: usize) -> String {
    let custom = format!("{}-bit CRC", crc.width());
    let name = crc.name().unwrap_or(&custom);
    format!("{name}, {} a clock", counted(width, "bit"))
}

pub fn notes(
    crc: &Crc,
    width: usize,
    latency: usize,
    options: &Options,
) -> Vec<(&'static str, String)> {
    let digits = (crc.width()).div_ceil(4);
    let hex = |value: u128| format!("0x{value:0digits$X}");
    let parameters = format!(
        "width={} poly={} init={} refin={} refout={} xorout={} check={}",
        crc.width(),
        hex(crc.poly()),
        hex(crc.init()),
        crc.refin(),
        crc.refout(),
        hex(crc.xorout()),
        hex(crc.checksum(EXAMPLE))
    );
    let timing = format!(
        "always ready, frames may follow back to back; crc_valid comes {latency} clocks after \
         the last beat"
    );
    let mut notes = vec![
        ("g(x)", polynomial(crc)),
        ("model", parameters),
        ("order", order(crc, width)),
        ("timing", timing),
        ("example", example(crc, width, options.keep)),
    ];
    if options.crc_match {
        let end = if crc.refout() { "bit 0" } else { "top bit" };
        let text = format!("the sender appends the CRC so that its {end} is divided first");
        notes.push(("match", text));
    }
    notes
}

fn polynomial(crc: &Crc) -> String {
    let degree = crc.width();
    let lower = (0..degree)
        .rev()
        .filter(|power| crc.poly() >> power & 1 == 1);
    let term = |power| match power {
        0 => "1".to_owned(),
        1 => "x".to_owned(),
        _ => format!("x^{power}"),
    };
    let terms: Vec<String> = std::iter::once(degree).chain(lower).map(term).collect();
    terms.join(" + ")
}

fn order(crc: &Crc, width: usize) -> String {
    let end = if crc.refin() { "bit 0" } else { "the top bit" };
    match width {
        1 => format!("one bit a beat; of a byte, send {end} first"),
        8 => format!("one byte a beat, divided from {end} on"),
        _ if width.is_multiple_of(8) => {
            format!("the first byte is s_axis_tdata[7:0]; each byte is divided from {end} on")
        }
        _ => format!("a frame is a string of bits; {end} comes first, in a beat as in a byte"),
    }
}

/// The check string as beats, padded with zeros where no `tkeep` can cut the last one short.
fn example(crc: &Crc, width: usize, keep: bool) -> String {
    let in_order = |count: usize, bit: usize| if crc.refin() { bit } else { count - 1 - bit };
    let byte_bits = |&byte: &u8| (0..8).map(move |bit| byte >> in_order(8, bit) & 1 == 1);
    let mut bits: Vec<bool> = EXAMPLE.iter().flat_map(byte_bits).collect();
    let padding = bits.len().next_multiple_of(width) - bits.len();
    bits.resize(bits.len() + padding, false);

    let lane = if width.is_multiple_of(8) { 8 } else { width };
    let spell = |beat: &[bool]| {
        let set = (0..width).filter(|bit| beat[bit - bit % lane + in_order(lane, bit % lane)]);
        let value: u128 = set.map(|bit| 1 << bit).sum();
        format!("{width}'h{value:0digits$X}", digits = width.div_ceil(4))
    };
    let mut text = "\"123456789\"".to_owned();
    if padding > 0 && !keep {
        text += &format!(" and {}", counted(padding, "zero bit"));
    }
    if (8..=WIDEST_SPELT).contains(&width) {
        let beats: Vec<String> = bits.chunks(width).map(spell).collect();
        text += &format!(" as {}", beats.join(", "));
    }
    if padding > 0 && keep {
        let kept = spell::literal(width / 8, |byte| 8 * byte < width - padding);
        text += &format!(" with a last tkeep of {kept}");
        bits.truncate(8 * EXAMPLE.len());
    }
    let value = Register::of(crc).literal(crc.checksum_bits(bits.iter().copied()));
    format!("{text} -> crc {value}")
}
