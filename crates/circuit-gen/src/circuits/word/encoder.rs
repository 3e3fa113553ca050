//! The parallel encoder in a stream: the message times G.

use askama::Template;

use super::kernel;
use super::linear::{self, Block, Image};
use super::shell::Shell;
use crate::circuits::circuit::Circuit;
use crate::circuits::job::Job;
use crate::format::error::Result;
use crate::format::options::{Optimize, Role};
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::Goal;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "word/late_sums.v", escape = "none")]
struct LateSums {
    load: Option<String>,
    bits: usize,
    held: String,
    network: String,
    codeword: String,
}

pub fn encoder(job: Job) -> Result<Circuit> {
    let gf = super::arithmetic(job)?;
    let shell = Shell::new(job, Role::Encoder, &gf);
    if job.options.optimize == Optimize::Speed {
        return shell.around(kernel::encoder(job, &gf));
    }
    let (code, lut_inputs) = (job.code(), job.options.lut_inputs);
    let map = kernel::generator_map(job);
    let message = Block {
        name: "message",
        symbols: code.k(),
    };
    let is_deep = map.rows.iter().any(|row| row.len() > lut_inputs.pow(2));
    let (mut network, outlet) = if is_deep && gf.field().is_binary() && shell.sent.lanes == code.n()
    {
        late_sums(&gf, shell.load(), &map, message, lut_inputs)
    } else {
        let codeword = linear::apply(&gf, &map, message, "sum", &Goal::thorough(lut_inputs));
        (codeword.network, shell.outlet(codeword.parts, &[]))
    };
    if !network.is_empty() {
        network.insert_str(0, "// codeword = message * G\n");
    }
    Ok(shell.finish(&network, &outlet, kernel::encoder_diagram(job)))
}

/// Sums of three or more LUTs keep their last one behind the output register, which shortens the
/// longest path and costs no clock. Returns the logic before the register, and the rest.
fn late_sums(
    gf: &Arithmetic,
    load: Option<String>,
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
        load,
        bits: held.symbols,
        held: spell::concat([vec!["part".to_owned()], linear::runs(gf, &copies)].concat()),
        network: last,
        codeword: spell::concat(parts),
    };
    (network, spell::render(&outlet))
}
