//! Which codes and options go with `--interleave` and `--variable-length`.

use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::options::{Interface, Options, Width, typed};
use crate::format::subject::{BlockCode, Subject};

pub fn check(subject: &Subject, options: &Options) -> Result<()> {
    let flag = match (options.interleave, options.variable_length) {
        (1, false) => return Ok(()),
        (1, true) => "--variable-length",
        (_, false) => "--interleave",
        (_, true) => {
            return Err(Error::new(
                "an interleaved block has one length",
                "leave out --variable-length, and shorten the code itself",
            ));
        }
    };
    let refuse = |cause: &str| {
        Err(Error::new(
            format!("{flag} {cause}"),
            format!("leave out {flag}"),
        ))
    };
    let block_code = polynomial_code(subject, flag)?;
    if matches!(options.interface, Interface::Plain | Interface::Textbook) {
        return refuse(&format!(
            "needs a stream, and --interface {} has none",
            typed(&options.interface)
        ));
    }
    if options.mask_port {
        return refuse("does not go with s_xor_mask, which fits one word of the full length");
    }
    let mask = block_code.xor_mask.as_ref();
    if options.variable_length && mask.is_some_and(|mask| !mask.is_zero()) {
        return refuse("does not go with a mask, which fits a word of the full length");
    }
    let code = &block_code.code;
    let (whole, what) = match options.interleave {
        1 => (
            vec![code.n(), code.k()],
            format!("n = {} and k = {}", code.n(), code.k()),
        ),
        depth => {
            check_depth(block_code, depth)?;
            (vec![depth], depth.to_string())
        }
    };
    let divides = |lanes: &usize| whole.iter().all(|count| count.is_multiple_of(*lanes));
    let asked = match options.width {
        Width::Symbols(lanes) if divides(&lanes) => return Ok(()),
        Width::Symbols(lanes) => lanes,
        Width::Full => code.n(),
    };
    Err(Error::new(
        format!("with {flag} the width must divide {what}"),
        format!("use --width {}", (1..=asked).rfind(divides).unwrap_or(1)),
    ))
}

/// The code, if it is of the kind that `flag` needs.
pub fn polynomial_code<'a>(subject: &'a Subject, flag: &str) -> Result<&'a BlockCode> {
    match (subject, subject.polynomial()) {
        (Subject::Block(block_code), Some(_)) => Ok(block_code),
        _ => Err(Error::new(
            format!("{flag} needs the encoder or decoder of a polynomial code"),
            format!("leave out {flag}"),
        )),
    }
}

/// Refuses a block of no words, or of too many.
pub fn check_depth(block_code: &BlockCode, depth: usize) -> Result<()> {
    let most = (limits::BLOCK_SYMBOLS / block_code.code.n()).clamp(1, limits::INTERLEAVE);
    if depth == 0 {
        return Err(Error::new(
            "a block cannot be empty",
            "leave out --interleave",
        ));
    }
    let help = format!("use --interleave {most}");
    limits::at_most("for this code --interleave", depth, most, &help)
}
