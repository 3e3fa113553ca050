//! The specifications of the circuits that are always ready: multiplier, divider and CRC.

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{ModuleInfo, Options, Role};
use codes_core::{Crc, Field, Poly, Vector};

use super::claim::Claim;
use super::driver::{Driver, Handshake};
use super::logic::{Logic, Signal};
use super::netlist::{Net, Netlist};
use super::specification::{Judge, Obligation, Specification, depth};
use super::words::Word;
use crate::interface::{crc_beat_bits, crc_bit_place};

/// Nothing cancels in a prime field, so there the solver is given about this many inputs.
const PRIME_FIELD_INPUTS: u32 = 1 << 13;

pub fn always_ready(netlist: &Netlist, valid: &str) -> Result<Handshake> {
    let valid = netlist.bit(valid)?;
    Ok(Handshake { valid, ready: None })
}

fn single_claim<'a>(
    driver: Driver<'a>,
    extent: String,
    (name, statement): (&'static str, &str),
    judge: Judge<'a>,
) -> Specification<'a> {
    let claim = Claim {
        name,
        statement: statement.to_owned(),
        assumes: None,
        depth: depth(&extent),
    };
    Specification {
        driver,
        extent,
        claims: vec![(claim, judge)],
    }
}

pub fn shift_register<'a>(
    logic: &mut Logic,
    netlist: &'a Netlist,
    g: &'a Poly,
    role: Role,
) -> Result<Specification<'a>> {
    let (field, degree) = (g.field(), g.degree().unwrap_or(0));
    Word::check_field(field)?;
    let width = field.symbol_bits();
    let length = match field.characteristic() {
        2 => 2 * degree + 2,
        p => PRIME_FIELD_INPUTS.ilog(p) as usize,
    };
    let divides = role == Role::Divider;
    let input = Word::any(logic, field, length, Logic::message_variable);
    let (data_in, mut data_out) = (netlist.bus("din", width)?, netlist.bus("dout", width)?);
    if divides {
        data_out.extend(netlist.bus("remainder", degree * width)?);
    }
    let beat = |symbol: &[Signal]| data_in.iter().copied().zip(symbol.to_vec()).collect();
    let mut beats: Vec<Vec<(Net, Signal)>> = input.symbols().rev().map(beat).collect();
    // One more shift shows the register after the last symbol.
    beats.push(beat(&vec![Signal::FALSE; width]));
    let driver = Driver {
        netlist,
        reset: netlist.bit("rst")?,
        input: always_ready(netlist, "en")?,
        output: always_ready(netlist, "en")?,
        beats,
        data_in,
        data_out,
        verdict: None,
        beats_out: length + 1,
        patience: length + 1,
    };
    let judge: Judge = Box::new(move |logic, beats| {
        // The remainder, then what came out, as one word with the lowest power first.
        let outputs = beats[..length].iter().rev().map(|beat| &beat[..width]);
        let bits = [&beats[length][width..]]
            .into_iter()
            .chain(outputs)
            .flatten();
        let actual = Word {
            field: field.clone(),
            bits: bits.copied().collect(),
        };
        let expected = input.through(logic, |input| {
            let input = Poly::from_vector(input.clone());
            if !divides {
                return (&input * g)
                    .to_vector(degree + length)
                    .slice(degree..degree + length);
            }
            let (quotient, remainder) = input.div_rem(g);
            remainder
                .to_vector(degree)
                .concat(&quotient.to_vector(length))
        });
        vec![Obligation::equality(logic, &input, expected, actual)]
    });
    let claim = match divides {
        true => (
            "division",
            "for every input, dout gives the quotient and the register the remainder",
        ),
        false => (
            "product",
            "for every input, dout gives its product with g(x)",
        ),
    };
    Ok(single_claim(
        driver,
        format!("the first {length} symbols"),
        claim,
        judge,
    ))
}

/// Frame lengths in bits: each number of beats up to two more than fill the register, and with
/// `--keep` each ragged tail, alone and after a full beat.
fn frame_lengths(crc: &Crc, options: &Options) -> Vec<usize> {
    let width = crc_beat_bits(options);
    let whole = (1..=crc.width().div_ceil(width) + 2).map(|beats| beats * width);
    let ragged = (8..2 * width)
        .step_by(8)
        .filter(|&bits| options.keep && bits != width);
    whole.chain(ragged).collect()
}

pub fn checksum<'a>(
    logic: &mut Logic,
    netlist: &'a Netlist,
    crc: &'a Crc,
    options: &Options,
    module: &ModuleInfo,
) -> Result<Specification<'a>> {
    let width = crc_beat_bits(options);
    let data_in = netlist.bus("s_axis_tdata", width)?;
    let last = netlist.bit("s_axis_tlast")?;
    let keep = options.keep.then(|| netlist.bus("s_axis_tkeep", width / 8));
    let keep = keep.transpose()?.unwrap_or_default();
    let lengths = frame_lengths(crc, options);
    let any_frame =
        |&bits: &usize| Word::any(logic, &Field::binary(), bits, Logic::message_variable);
    let frames: Vec<Word> = lengths.iter().map(any_frame).collect();
    let mut beats = Vec::new();
    for frame in &frames {
        // The highest position goes first.
        for (index, bits) in frame.bits.rchunks(width).enumerate() {
            let place = |(turn, &bit)| (data_in[crc_bit_place(crc, width, turn)], bit);
            let mut beat: Vec<(Net, Signal)> = bits.iter().rev().enumerate().map(place).collect();
            beat.push((last, ((index + 1) * width >= frame.len()).into()));
            let lanes = keep.iter().enumerate();
            beat.extend(lanes.map(|(lane, &net)| (net, (8 * lane < bits.len()).into())));
            beats.push(beat);
        }
    }
    let driver = Driver {
        netlist,
        reset: netlist.bit("rst")?,
        input: always_ready(netlist, "s_axis_tvalid")?,
        output: always_ready(netlist, "crc_valid")?,
        patience: beats.len() + module.latency.min(1 << 16) + 1,
        beats,
        data_in,
        data_out: netlist.bus("crc", crc.width())?,
        verdict: None,
        beats_out: frames.len(),
    };
    let longest = lengths.iter().max().unwrap_or(&0);
    let extent = format!(
        "{} frames of different lengths up to {longest} bits",
        frames.len()
    );
    let judge: Judge = Box::new(move |logic, results| {
        let oblige = |(frame, result): (&Word, &Vec<Signal>)| {
            let expected = frame.through(logic, |frame| {
                let value = crc.checksum_bits(frame.iter().rev().map(|bit| bit == 1));
                Vector::from_limbs(crc.width(), &[value as u64, (value >> 64) as u64])
            });
            Obligation::equality(logic, frame, expected, Word::binary(result))
        };
        frames.iter().zip(results).map(oblige).collect()
    });
    let claim = ("checksum", "whatever a frame holds, crc is its CRC");
    Ok(single_claim(driver, extent, claim, judge))
}
