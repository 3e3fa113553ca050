//! `--interface plain`: one beat's step of a CRC, with the register left to the user.

use askama::Template;
use codes_core::Crc;

use super::header;
use super::register::Register;
use crate::circuits::adapter::reversed;
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::job::{input, output};
use crate::format::options::{Options, Role};
use crate::format::phrase::counted;
use crate::logic::xor::Goal;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "crc/step.v", escape = "none")]
struct Step {
    bits: usize,
    width: usize,
    init: String,
    swap: Option<String>,
    first_bits: String,
    division: String,
    reflection: Option<String>,
    xorout: Option<String>,
    matched: Option<String>,
}

pub fn build(module: &str, crc: &Crc, width: usize, options: &Options) -> Circuit {
    let register = Register::of(crc);
    let bits = register.bits;
    let swap = register.swap("data", width);
    let beat = if swap.is_some() { "swapped" } else { "data" };
    let (first_bits, _, other_bits) = register.line_up(beat, width);

    let mut division = register.multiplier(bits, width as isize);
    let fold = register.multiplier(other_bits.len(), bits as isize);
    for (row, folded) in division.rows.iter_mut().zip(fold.rows) {
        row.extend(folded.iter().map(|input| bits + input));
    }
    division.inputs += fold.inputs;
    let mut inputs = spell::signal_bits("head", bits);
    inputs.extend_from_slice(&spell::signal_bits(beat, width)[other_bits]);

    let xorout = register.reflect_if(crc.refout(), crc.xorout());
    let residue = register.laid_out(register.shifted(xorout, bits as isize));
    let body = Step {
        bits,
        width,
        init: register.constant(crc.init()),
        swap,
        first_bits,
        division: division.declare_for("remainder", &inputs, &Goal::thorough(options.lut_inputs)),
        reflection: (crc.refin() != crc.refout())
            .then(|| reversed("reflected", "remainder", bits, 1)),
        xorout: (crc.xorout() != 0).then(|| register.literal(crc.xorout())),
        matched: options.crc_match.then(|| register.literal(residue)),
    };

    let layout = match register.reflected {
        true => "bit 0 is the highest power",
        false => "bit i is the coefficient of x^i",
    };
    let mut ports = vec![
        input(
            "state",
            bits,
            format!("the register before this beat; {layout}"),
        ),
        input("data", width, "one beat of the frame"),
        output(
            "state_init",
            bits,
            "a constant: the register before a frame",
        ),
        output("state_next", bits, "the register after this beat"),
        output("crc", bits, "the CRC of a frame that ends with this beat"),
    ];
    let meaning = "such a frame ends in its own CRC";
    ports.extend(options.crc_match.then(|| output("crc_match", 1, meaning)));
    let summary = header::summary(Role::Crc, crc, width, options);
    let mut top = Module::new(module, summary, ports, &body);
    top.notes = header::notes(Role::Crc, crc, width, 0, options);
    for (label, text) in &mut top.notes {
        *text = match *label {
            "timing" => {
                "no clock: state is state_init, and then the state_next of each beat".into()
            }
            _ => text.replace("s_axis_tdata", "data"),
        };
    }
    Circuit {
        top,
        submodules: Vec::new(),
        latency: 0,
        stages: vec![
            Stage::new(
                "Divider",
                format!("{} of the state at once", counted(width, "shift")),
            ),
            Stage::new("Result", "reflection and final XOR"),
        ],
        decoder: None,
    }
}
