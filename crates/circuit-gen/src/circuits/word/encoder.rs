//! The parallel encoder: the message times G.

use askama::Template;
use codes_core::Vector;

use super::linear::{self, Block, Image};
use super::shell::Shell;
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::job::Job;
use crate::format::error::Result;
use crate::format::phrase::counted;
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::Goal;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "word/encoder.v", escape = "none")]
struct Encoder {
    intake: String,
    network: String,
    outlet: String,
}

#[derive(Template)]
#[template(path = "word/late_sums.v", escape = "none")]
struct LateSums {
    bits: usize,
    held: String,
    network: String,
    codeword: String,
}

pub fn encoder(job: Job) -> Result<Circuit> {
    let gf = super::arithmetic(job)?;
    let (code, lut_inputs) = (job.code(), job.options.lut_inputs);
    let row = |at| code.encode(&Vector::unit(code.field(), code.k(), at));
    let map = SymbolMap::from_images(code.n(), (0..code.k()).map(row));
    let message = Block {
        name: "message",
        symbols: code.k(),
    };
    let shell = Shell {
        taken: job.message(),
        stages: Vec::new(),
        sent: job.codeword(),
    };
    let is_deep = map.rows.iter().any(|row| row.len() > lut_inputs.pow(2));
    let (network, outlet) = if is_deep && gf.field().is_binary() && shell.sent.lanes == code.n() {
        late_sums(&gf, &map, message, lut_inputs)
    } else {
        let codeword = linear::apply(&gf, &map, message, "sum", &Goal::thorough(lut_inputs));
        (codeword.network, shell.outlet(codeword.parts, &[]))
    };
    let body = Encoder {
        intake: shell.intake(&gf, message.name),
        network,
        outlet,
    };
    let top = Module::new(job.module, "parallel encoder", job.encoder_ports(), &body);
    let detail = format!("{} from {}", counted(code.n(), job.unit()), code.k());
    Ok(Circuit {
        top: gf.with_functions(top),
        submodules: Vec::new(),
        latency: shell.latency(),
        stages: shell.diagram(vec![Stage::new("Message times G", detail)]),
        decoder: None,
    })
}

/// Sums of three or more LUTs keep their last one behind the output register, which shortens the
/// longest path and costs no clock. Returns the logic before the register, and the rest.
fn late_sums(
    gf: &Arithmetic,
    map: &SymbolMap,
    message: Block,
    lut_inputs: usize,
) -> (String, String) {
    let inputs = spell::signal_bits(message.name, message.symbols);
    let sums = linear::binary(&linear::computed(map), message.symbols);
    let (network, last_luts) = sums.declare_parts("part", &inputs, &Goal::thorough(lut_inputs));

    // The register holds the copied bits, and above them the parts.
    let copies = map.rows.iter().filter(|row| linear::is_copy(row));
    let copies: Vec<(Block, usize)> = copies.map(|row| (message, row[0].0)).collect();
    let (mut copy, mut sum) = (0..copies.len(), last_luts.rows.iter());
    let mut rest = SymbolMap::default();
    for row in &map.rows {
        rest.rows.push(if linear::is_copy(row) {
            copy.next().map(|at| (at, 1)).into_iter().collect()
        } else {
            let parts = sum.next().into_iter().flatten();
            parts.map(|part| (copies.len() + part, 1)).collect()
        });
    }
    let held = Block {
        name: "held",
        symbols: copies.len() + last_luts.inputs,
    };
    let Image {
        network: last,
        parts,
    } = linear::apply(gf, &rest, held, "sum", &Goal::quick(lut_inputs));
    let outlet = LateSums {
        bits: held.symbols,
        held: spell::concat([vec!["part".to_owned()], linear::runs(gf, &copies)].concat()),
        network: last,
        codeword: spell::concat(parts),
    };
    (network, spell::render(&outlet))
}
