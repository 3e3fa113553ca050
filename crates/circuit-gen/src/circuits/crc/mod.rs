//! CRCs at bus width.
//!
//! The loop holds only a map of the register onto itself, however wide the bus is: the bits of a
//! beat beyond the register's length are reduced on their own, a stage earlier.

mod header;
mod keep;
mod register;

use askama::Template;
use codes_core::Crc;

use self::keep::Keep;
use self::register::Register;
use super::adapter::reversed;
use super::circuit::{Circuit, Stage};
use crate::format::error::Result;
use crate::format::options::{Options, Width};
use crate::format::phrase::counted;
use crate::logic::xor::Goal;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "crc/crc.v", escape = "none")]
struct Body {
    bits: usize,
    width: usize,
    init: String,
    xorout: Option<String>,
    matched: Option<String>,
    keep: Option<Keep>,
    valid: &'static str,
    last: &'static str,
    load: &'static str,
    swap: String,
    first_bits: String,
    fold: String,
    orientation: &'static str,
    biased: bool,
    division: String,
    reflection: String,
    result: String,
    /// The clocks from `head` to `crc`.
    delay: usize,
    next_ended: String,
}

pub fn build(module: &str, crc: &Crc, options: &Options) -> Result<Circuit> {
    let Width::Symbols(width) = options.width else {
        unreachable!("a request for a CRC at full width is refused")
    };
    let body = Body::new(crc, width, options);
    let latency = usize::from(options.keep) + 1 + body.delay;
    let ports = header::ports(Register::of(crc), width, options);
    let mut top = Module::new(module, header::summary(crc, width), ports, &body);
    top.notes = header::notes(crc, width, latency, options);
    Ok(Circuit {
        top,
        submodules: Vec::new(),
        latency,
        stages: body.stages(),
        decoder: None,
    })
}

impl Body {
    fn new(crc: &Crc, width: usize, options: &Options) -> Self {
        let register = Register::of(crc);
        let bits = register.bits;
        let keep = options
            .keep
            .then(|| Keep::new(register, width / 8, options.lut_inputs));
        let (beat, valid, last, load) = match keep {
            Some(_) => (
                "beat",
                "beat_valid",
                "beat_last",
                "beat_valid & beat_has_bytes",
            ),
            None => (
                "s_axis_tdata",
                "s_axis_tvalid",
                "s_axis_tlast",
                "s_axis_tvalid",
            ),
        };
        let (data, swap) = if !register.reflected && width > 8 && width.is_multiple_of(8) {
            ("swapped", reversed("swapped", beat, width / 8, 8))
        } else {
            (beat, String::new())
        };
        let network = Networks::new(register, data, width, options.lut_inputs);

        // XOROUT is given as the output has it, and applied as the register has it.
        let xorout = register.reflect_if(crc.refout(), crc.xorout());
        let remainder = if options.keep { "trimmed" } else { "remainder" };
        let mut result = match xorout {
            0 => remainder.to_owned(),
            _ => format!("{remainder} ^ XOROUT"),
        };
        let mut reflection = String::new();
        if crc.refin() != crc.refout() {
            let value = format!("wire {}value = {result};", spell::range(bits));
            reflection = format!("{value}\n{}", reversed("reflected", "value", bits, 1));
            result = "reflected".to_owned();
        }
        let residue = register.shifted(xorout, bits as isize);
        let matched = register.literal(register.reflect_if(crc.refout(), residue ^ xorout));
        let delay = 1 + keep.as_ref().map_or(0, |keep| keep.delay);
        Self {
            bits,
            width,
            init: register.constant(crc.init()),
            xorout: (xorout != 0).then(|| register.constant(xorout)),
            matched: options.crc_match.then_some(matched),
            keep,
            valid,
            last,
            load,
            swap,
            first_bits: network.first_bits,
            fold: network.fold,
            orientation: match register.reflected {
                true => "bit 0 is the highest power",
                false => "bit i is the coefficient of x^i",
            },
            // Where no data is added, one LUT can then feed both `head` and `crc`.
            biased: xorout != 0 && width < bits && delay == 1,
            division: network.division,
            reflection,
            result,
            delay,
            next_ended: spell::shift_in("ended", delay, 1, &format!("{valid} & {last}")),
        }
    }

    fn stages(&self) -> Vec<Stage> {
        let Self { bits, width, .. } = *self;
        let mut stages = Vec::new();
        if self.keep.is_some() {
            stages.push(Stage::new("Byte mask", "zeros past the end of a frame"));
        }
        if width > bits {
            let detail = format!("{} reduced to {bits}", counted(width - bits, "bit"));
            stages.push(Stage::new("Fold", detail));
        }
        let detail = format!("{bits}-bit register, {} a clock", counted(width, "shift"));
        stages.push(Stage::new("Divider", detail));
        if self.delay > 1 {
            let detail = format!(
                "{} dividing out the zeros",
                counted(self.delay - 1, "stage")
            );
            stages.push(Stage::new("Trim", detail));
        }
        stages.push(Stage::new("Output register", "crc and crc_valid"));
        stages
    }
}

/// The linear part of a beat: next = (register + first bits) x^width + (other bits) x^bits.
struct Networks {
    /// The first bits of a beat, lined up with the register's highest powers.
    first_bits: String,
    /// Drives `folded` from the other bits, if there are any.
    fold: String,
    /// Drives `remainder` from `head` and `tail`.
    division: String,
}

impl Networks {
    fn new(register: Register, data: &str, width: usize, lut_inputs: usize) -> Self {
        let bits = register.bits;
        let (first, other) = (width.min(bits), width.saturating_sub(bits));
        let padding = match bits - first {
            0 => String::new(),
            zeros => spell::zero(zeros),
        };
        let (first_bits, fed, other_bits) = if register.reflected {
            let slice = spell::slice(data, width, 0, first);
            (spell::concat([padding, slice]), 0..first, first..width)
        } else {
            let slice = spell::slice(data, width, other, first);
            (
                spell::concat([slice, padding]),
                bits - first..bits,
                0..other,
            )
        };

        let goal = Goal::thorough(lut_inputs);
        let mut division = register.multiplier(bits, width as isize);
        let mut inputs = spell::signal_bits("head", bits);
        let mut fold = String::new();
        if other > 0 {
            let names = &spell::signal_bits(data, width)[other_bits];
            fold = register
                .multiplier(other, bits as isize)
                .declare_for("folded", names, &goal);
            inputs.extend(spell::signal_bits("tail", bits));
            division.inputs += bits;
            for (bit, row) in division.rows.iter_mut().enumerate() {
                row.push(bits + bit);
            }
        }
        // The LUT that closes the loop also takes a data bit and `starting`.
        let goal = goal.reserving(2, fed);
        Self {
            first_bits,
            fold,
            division: division.declare_for("remainder", &inputs, &goal),
        }
    }
}
