//! Which codes and options have a textbook circuit.

use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::options::{Architecture, Interface, Optimize, Options, Output, Role, Width};
use crate::format::subject::Subject;

const STREAM: &str = "use --interface stream";

pub fn check(subject: &Subject, roles: &[Role], options: &Options) -> Result<()> {
    if options.interface != Interface::Textbook {
        return Ok(());
    }
    let lacks = |what: &str| Err(Error::new(format!("the textbook circuits {what}"), STREAM));
    let block_code = match subject {
        Subject::Polynomial(_) => return Ok(()),
        Subject::Crc(_) => {
            return lacks("have no initial value, reflection or final XOR, as a CRC needs");
        }
        Subject::Block(block_code) => block_code,
    };
    let code = &block_code.code;
    if code.generator_polynomial().is_none() {
        return lacks("divide by g(x), and this code is given by a matrix");
    } else if code.is_extended() {
        return lacks("have no place for the parity bit of an extended code");
    } else if block_code.xor_mask.is_some() || options.mask_port {
        return lacks("have no mask");
    } else if block_code.wire_basis.is_some() {
        return lacks("have no dual basis");
    }
    let flags = [
        ("--width", options.width != Width::Symbols(1)),
        ("--output", options.output != Output::Codeword),
        (
            "--decoder",
            !matches!(options.decoder, Architecture::Auto | Architecture::Table),
        ),
        ("--optimize", options.optimize != Optimize::Area),
        ("--interleave", options.interleave != 1),
        ("--variable-length", options.variable_length),
        ("--erasures", options.erasures),
        ("--lsb-first", options.lsb_first),
        ("--swap-bytes", options.swap_bytes),
        ("--registered-ready", options.registered_ready),
    ];
    if let Some((flag, _)) = flags.iter().find(|(_, is_given)| *is_given) {
        return Err(Error::new(
            format!(
                "the textbook circuits are exactly those of `schematic`, which {flag} would change"
            ),
            format!("{STREAM}, or leave out {flag}"),
        ));
    }
    if !roles.contains(&Role::Decoder) {
        return Ok(());
    }
    limits::at_most(
        "the length of a textbook decoder",
        code.n(),
        limits::TEXTBOOK_LENGTH,
        STREAM,
    )
}
