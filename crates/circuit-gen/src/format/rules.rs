//! Which names, circuits and options a code can have.

use codes_core::Code;

use super::error::{Error, Result};
use super::limits;
use super::options::{Architecture, Interface, Options, Output, Role, Width};
use super::phrase;
use super::subject::Subject;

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

pub fn check_name(name: &str) -> Result<()> {
    let is_allowed = |(at, c): &(usize, char)| {
        c.is_ascii_alphabetic() || *c == '_' || (*at > 0 && c.is_ascii_digit())
    };
    let stranger = name.char_indices().find(|place| !is_allowed(place));
    if let Some((at, c)) = stranger.or(name.is_empty().then_some((0, ' '))) {
        let example = plain_name(name);
        let error = Error::new(
            format!("the name {name:?} is not a plain Verilog identifier"),
            format!(
                "use letters, digits and underscores, and no digit first: {example}, for example"
            ),
        );
        return Err(error.pointing_at("--name", name, at..at + c.len_utf8()));
    }
    // The name starts the first comment of every file.
    let directives = ["verilator", "synopsys"];
    if let Some(tool) = directives
        .iter()
        .find(|&tool| name.to_ascii_lowercase().starts_with(tool))
    {
        return Err(Error::new(
            format!("simulators take a comment that starts with `{tool}` for a directive"),
            "choose a name that starts otherwise",
        ));
    }
    limits::at_most(
        "the length of the name",
        name.len(),
        limits::NAME,
        "choose a shorter one",
    )
}

/// Entities are called `NAME_encoder` and so on, so a reserved word is no harm.
pub fn check_vhdl_name(name: &str) -> Result<()> {
    let stray =
        |&(at, _): &(usize, &str)| at == 0 || at + 1 == name.len() || name[..at].ends_with('_');
    let Some((at, _)) = name.match_indices('_').find(stray) else {
        return Ok(());
    };
    let error = Error::new(
        "in a VHDL name an underscore stands only between two letters or digits",
        format!("use --name {}", plain_name(name)),
    );
    Err(error.pointing_at("--name", name, at..at + 1))
}

/// A name like `name` that both languages take.
fn plain_name(name: &str) -> String {
    match phrase::slug(name) {
        slug if slug.starts_with(char::is_alphabetic) => slug,
        slug => format!("core{slug}"),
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
            format!("--only takes {} for it", names.join(",")),
        ));
    }
    if !matches!(options.lut_inputs, 4 | 6) {
        return Err(Error::new(
            format!("--lut-inputs is 4 or 6, not {}", options.lut_inputs),
            "4 suits iCE40 and ECP5; 6 suits most larger FPGAs",
        ));
    }
    super::textbook_rules::check(subject, roles, options)?;
    super::flow_rules::check(subject, roles, options)?;
    super::plain_rules::check(subject, options)?;
    check_flags(subject, options)?;
    check_width(subject, options)?;
    super::block_rules::check(subject, options)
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
        ("--lsb-first", options.lsb_first, code.is_some(), stream),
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
            "a decoder",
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
            "give --width in bits",
        ),
        (Subject::Crc(_), Width::Symbols(bits)) if options.keep && !bits.is_multiple_of(8) => (
            "--keep marks whole bytes",
            "use a --width that is a multiple of 8",
        ),
        (Subject::Block(block_code), Width::Full) => {
            return check_full_width(&block_code.code, options);
        }
        (_, Width::Symbols(lanes)) => {
            return limits::at_most("--width", lanes, limits::WIDTH, "use a narrower bus");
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
