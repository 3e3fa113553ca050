//! Which names, circuits and options a code can have.

pub mod block;
mod flow;
mod names;
mod plain;
mod textbook;

use codes_core::Code;

pub use self::names::{check_name, check_vhdl_name};
use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::options::{Architecture, Interface, Options, Output, Role, Width};
use crate::format::subject::Subject;

pub fn roles_of(subject: &Subject) -> &'static [Role] {
    match subject {
        Subject::Crc(_) => &[Role::Crc],
        Subject::Polynomial(_) => &[Role::Multiplier, Role::Divider],
        Subject::Block(_) if subject.polynomial().is_none() => &[Role::Encoder, Role::Decoder],
        Subject::Block(_) => &[
            Role::Multiplier,
            Role::Divider,
            Role::Encoder,
            Role::Decoder,
        ],
    }
}

/// Refuses circuits and options that `subject` cannot have.
pub fn check_options(subject: &Subject, roles: &[Role], options: &Options) -> Result<()> {
    let offered = match subject {
        Subject::Crc(_) => &[Role::Encoder, Role::Decoder, Role::Crc],
        _ => roles_of(subject),
    };
    if let Some(role) = roles.iter().find(|role| !offered.contains(role)) {
        let names: Vec<&str> = offered.iter().map(|role| role.name()).collect();
        return Err(Error::new(
            format!("this code has no {} circuit", role.name()),
            format!("leave out --only, or choose from {}", names.join(",")),
        ));
    }
    if !matches!(options.lut_inputs, 4 | 6) {
        return Err(Error::new(
            format!("--lut-inputs is 4 or 6, not {}", options.lut_inputs),
            "use --lut-inputs 4 for iCE40 and ECP5, or 6 for most larger FPGAs",
        ));
    }
    textbook::check(subject, roles, options)?;
    flow::check(subject, roles, options)?;
    plain::check(subject, options)?;
    check_flags(subject, options)?;
    check_width(subject, options)?;
    block::check(subject, options)
}

fn check_flags(subject: &Subject, options: &Options) -> Result<()> {
    let is_crc = matches!(subject, Subject::Crc(_));
    let code = match subject {
        Subject::Block(block_code) => Some(&block_code.code),
        _ => None,
    };
    let is_binary_polynomial =
        code.is_some_and(|code| code.field().is_binary() && code.generator_polynomial().is_some());
    let is_reed_solomon = code.is_some_and(|code| code.reed_solomon_roots().is_some());
    let stream = "an encoder or decoder";
    let rules = [
        ("--keep", options.keep, is_crc, "a --crc"),
        ("--crc-match", options.crc_match, is_crc, "a --crc"),
        (
            "--lsb-first",
            options.lsb_first,
            code.is_some(),
            "the encoder or decoder of a block code",
        ),
        (
            "--registered-ready",
            options.registered_ready,
            code.is_some() || is_crc,
            stream,
        ),
        (
            "--output",
            options.output != Output::Codeword,
            code.is_some() || is_crc,
            "a decoder",
        ),
        (
            "--decoder",
            options.decoder != Architecture::Auto,
            code.is_some(),
            "the decoder of a block code",
        ),
        (
            "--mask-port",
            options.mask_port,
            is_binary_polynomial,
            "the encoder or decoder of a binary polynomial code",
        ),
        (
            "--erasures",
            options.erasures,
            is_reed_solomon,
            "a Reed-Solomon decoder",
        ),
    ];
    match rules
        .iter()
        .find(|(_, given, allowed, _)| *given && !allowed)
    {
        Some((flag, _, _, owner)) => Err(Error::new(
            format!("{flag} needs {owner}"),
            format!("leave out {flag}"),
        )),
        None => Ok(()),
    }
}

fn check_width(subject: &Subject, options: &Options) -> Result<()> {
    let (cause, help) = match (subject, options.width) {
        (_, Width::Symbols(0)) => ("a beat cannot be empty", "use --width 1 or more"),
        (Subject::Polynomial(_), Width::Full | Width::Symbols(2..)) => (
            "the multiplier and divider take one symbol a clock",
            "leave out --width; --crc is the divider at bus width",
        ),
        (Subject::Crc(_), Width::Full) => (
            "a CRC's frames have no fixed length, so there is no full width",
            "use --width 64, or another number of bits",
        ),
        (Subject::Crc(_), Width::Symbols(bits)) if options.keep && !bits.is_multiple_of(8) => (
            "--keep marks whole bytes",
            "use --width 8, or another multiple of 8",
        ),
        (Subject::Block(block_code), Width::Full) => {
            return check_full_width(&block_code.code, options);
        }
        (_, Width::Symbols(lanes)) => {
            return limits::at_most(
                "--width",
                lanes,
                limits::WIDTH,
                "use --width 64, for example",
            );
        }
    };
    Err(Error::new(cause, help))
}

fn check_full_width(code: &Code, options: &Options) -> Result<()> {
    let help = if options.interface == Interface::Plain {
        "use --interface stream"
    } else if code.field().is_binary() {
        "use --width 64, for example"
    } else {
        "use --width 1"
    };
    limits::at_most("the full width", code.n(), limits::FULL_WIDTH, help)?;
    if code.generator_polynomial().is_none() {
        return Ok(());
    }
    let entries = code.k() * (code.n() - code.k()) * code.field().symbol_bits().pow(2);
    let what = "at full width, the product of message bits and check bits";
    limits::at_most(what, entries, limits::FULL_WIDTH_MATRIX, help)
}
