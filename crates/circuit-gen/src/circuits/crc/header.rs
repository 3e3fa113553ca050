//! The header and the ports of a CRC module.

use codes_core::Crc;

use super::register::Register;
use super::trailer::Trailer;
use crate::circuits::job::{clock_and_reset, input, output};
use crate::format::manifest::Port;
use crate::format::options::{Interface, Options, Output, Role};
use crate::format::phrase::counted;
use crate::rtl::spell;

/// The catalogue's check string.
const EXAMPLE: &[u8] = b"123456789";
/// Wider beats are mostly padding, which is described and not spelt out.
const WIDEST_SPELT: usize = 128;

pub fn ports(role: Role, crc: &Crc, width: usize, options: &Options) -> Vec<Port> {
    let stalls = options.interface != Interface::Valid;
    let kept = "with tlast: the bytes that count, from lane 0 up";
    let mut ports = clock_and_reset();
    ports.push(input("s_axis_tdata", width, "frame data"));
    ports.extend(options.keep.then(|| input("s_axis_tkeep", width / 8, kept)));
    let is_ready = role == Role::Crc || role == Role::Decoder && !stalls;
    if is_ready {
        ports.push(input("s_axis_tvalid", 1, "a beat is taken at this edge"));
    } else {
        ports.push(input("s_axis_tvalid", 1, "an input beat is on offer"));
        ports.push(output(
            "s_axis_tready",
            1,
            "the input beat is taken at this edge",
        ));
    }
    ports.push(input("s_axis_tlast", 1, "last beat of a frame"));
    if role == Role::Crc {
        ports.push(output(
            "crc",
            crc.width(),
            "with crc_valid: the CRC of the frame",
        ));
        ports.push(output(
            "crc_valid",
            1,
            "high for one clock after each frame",
        ));
        let meaning = "with crc_valid: the frame ended in its own CRC";
        ports.extend(options.crc_match.then(|| output("crc_match", 1, meaning)));
        return ports;
    }
    let sent = match (role, options.output) {
        (Role::Encoder, _) => "the frame, then its CRC",
        (_, Output::Codeword) => "the frame as it came",
        (_, Output::Message) => "the frame without its CRC",
    };
    ports.push(output("m_axis_tdata", width, sent));
    ports.extend(
        options
            .keep
            .then(|| output("m_axis_tkeep", width / 8, kept)),
    );
    ports.push(output("m_axis_tvalid", 1, "an output beat is on offer"));
    ports
        .extend(stalls.then(|| input("m_axis_tready", 1, "the output beat is taken at this edge")));
    ports.push(output("m_axis_tlast", 1, "last beat of a frame"));
    if role == Role::Decoder {
        ports.push(output(
            "m_failed",
            1,
            "with tlast: the frame did not end in its CRC",
        ));
    }
    ports
}

pub fn summary(role: Role, crc: &Crc, width: usize, options: &Options) -> String {
    let custom = format!("{}-bit CRC", crc.width());
    let name = crc.name().unwrap_or(&custom);
    let task = match (role, options.output) {
        (Role::Encoder, _) => "appends ",
        (Role::Decoder, Output::Codeword) => "checks ",
        (Role::Decoder, Output::Message) => "checks and strips ",
        _ => "",
    };
    format!("{task}{name}, {} a clock", counted(width, "bit"))
}

pub fn notes(
    role: Role,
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
    let timing = match role {
        Role::Encoder => {
            format!("latency {latency}; the input waits only for the beats that a CRC adds")
        }
        Role::Decoder => format!("latency {latency}; the input waits only while the output does"),
        _ => format!(
            "always ready, frames may follow back to back; crc_valid comes {} after the last beat",
            counted(latency, "clock")
        ),
    };
    let mut notes = vec![
        ("g(x)", polynomial(crc)),
        ("model", parameters),
        ("order", order(crc, width, options.swap_bytes)),
        ("timing", timing),
        ("example", example(crc, role, width, options)),
    ];
    let end = if crc.refout() { "bit 0" } else { "top bit" };
    if role != Role::Crc {
        let zeros = match Trailer::new(crc, width, options.keep).spare_bits() {
            0 => String::new(),
            zeros => format!(", and {} after it", counted(zeros, "zero bit")),
        };
        let text = format!("the CRC follows the data so that its {end} is divided first{zeros}");
        notes.push(("trailer", text));
    } else if options.crc_match {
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

fn order(crc: &Crc, width: usize, swapped: bool) -> String {
    let end = if crc.refin() { "bit 0" } else { "the top bit" };
    match width {
        1 => format!("one bit a beat; of a byte, send {end} first"),
        8 => format!("one byte a beat, divided from {end} on"),
        _ if width.is_multiple_of(8) => {
            let first = spell::slice(
                "s_axis_tdata",
                width,
                if swapped { width - 8 } else { 0 },
                8,
            );
            format!("the first byte is {first}; each byte is divided from {end} on")
        }
        _ => {
            let swap = if swapped {
                ", before the bytes of tdata are reversed"
            } else {
                ""
            };
            format!("a frame is a string of bits; {end} comes first, in a beat as in a byte{swap}")
        }
    }
}

/// The check string as beats, padded with zeros where no `tkeep` can cut the last one short.
fn example(crc: &Crc, role: Role, width: usize, options: &Options) -> String {
    let keep = options.keep;
    let in_order = |count: usize, bit: usize| if crc.refin() { bit } else { count - 1 - bit };
    let byte_bits = |&byte: &u8| (0..8).map(move |bit| byte >> in_order(8, bit) & 1 == 1);
    let mut bits: Vec<bool> = EXAMPLE.iter().flat_map(byte_bits).collect();
    let padding = bits.len().next_multiple_of(width) - bits.len();
    bits.resize(bits.len() + padding, false);

    let lane = if width.is_multiple_of(8) { 8 } else { width };
    let bytes = width.div_ceil(8);
    let on_bus = |byte: usize| {
        if options.swap_bytes {
            bytes - 1 - byte
        } else {
            byte
        }
    };
    let spell = |beat: &[bool]| {
        let set = (0..width).filter(|bit| beat[bit - bit % lane + in_order(lane, bit % lane)]);
        let value: u128 = set.map(|bit| 1 << (8 * on_bus(bit / 8) + bit % 8)).sum();
        let bits = if options.interface == Interface::Axi {
            8 * bytes
        } else {
            width
        };
        format!("{bits}'h{value:0digits$X}", digits = bits.div_ceil(4))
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
        let kept = spell::literal(width / 8, |byte| 8 * on_bus(byte) < width - padding);
        text += &format!(" with a last tkeep of {kept}");
        bits.truncate(8 * EXAMPLE.len());
    }
    let value = Register::of(crc).literal(crc.checksum_bits(bits.iter().copied()));
    match role {
        Role::Encoder => format!("{text} -> the same, followed by its CRC, {value}"),
        Role::Decoder => format!("{text}, followed by its CRC, {value} -> m_failed = 0"),
        _ => format!("{text} -> crc {value}"),
    }
}
