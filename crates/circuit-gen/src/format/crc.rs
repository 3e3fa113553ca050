//! CRCs as users name them.

use codes_core::Crc;

use super::error::{Error, Result};
use super::phrase;
use super::text;

const FORM: &str =
    "write WIDTH:POLY:INIT:REFIN:REFOUT:XOROUT, such as 16:0x1021:0xFFFF:false:false:0x0";

/// A catalogue name, an alias, or six parameters.
pub fn parse(typed: &str) -> Result<Crc> {
    let typed = &text::plain(typed);
    if typed.contains([':', '=']) {
        return from_parameters(&parts(typed).join(":"));
    }
    Crc::by_name(typed.trim()).ok_or_else(|| {
        let otherwise =
            format!("`circuit-gen presets --crc` lists the catalogue. For another CRC {FORM}");
        Error::new(
            format!("there is no CRC called `{typed}`"),
            phrase::suggestion(
                typed,
                names().chain(Crc::catalogue().flat_map(|crc| crc.aliases())),
                &otherwise,
            ),
        )
    })
}

pub fn names() -> impl Iterator<Item = &'static str> {
    Crc::catalogue().filter_map(|crc| crc.name())
}

/// The six parameters as `--crc` takes them.
pub fn parameters(crc: &Crc) -> String {
    let hex = |value| hexadecimal(crc, value);
    let (poly, init, xorout) = (hex(crc.poly()), hex(crc.init()), hex(crc.xorout()));
    format!(
        "{}:{poly}:{init}:{}:{}:{xorout}",
        crc.width(),
        crc.refin(),
        crc.refout()
    )
}

/// `value` with as many digits as the CRC has.
pub fn hexadecimal(crc: &Crc, value: u128) -> String {
    format!("0x{value:0digits$X}", digits = crc.width().div_ceil(4))
}

/// The parameters in their order, also from a catalogue's line `width=16 poly=0x1021 ...`.
pub fn parts(typed: &str) -> Vec<String> {
    if !typed.contains('=') {
        return typed
            .split(':')
            .map(|part| part.trim().to_owned())
            .collect();
    }
    let typed = typed.to_ascii_lowercase();
    let pairs = || {
        typed
            .split([' ', ',', '\t', '\n'])
            .filter_map(|pair| pair.split_once('='))
    };
    let values = |name| {
        pairs()
            .filter(move |(key, _)| *key == name)
            .map(|(_, value)| value.to_owned())
    };
    ["width", "poly", "init", "refin", "refout", "xorout"]
        .into_iter()
        .flat_map(values)
        .collect()
}

fn from_parameters(typed: &str) -> Result<Crc> {
    let refuse = |part: &str, cause: String| {
        Error::new(cause, FORM).pointing_at("--crc", typed, text::span_of(part, typed))
    };
    let parts: Vec<&str> = typed.split(':').map(str::trim).collect();
    let &[width, poly, init, refin, refout, xorout] = parts.as_slice() else {
        return Err(refuse(
            typed,
            format!("a CRC has six parameters, not {}", parts.len()),
        ));
    };
    let number = |part: &str| {
        let prefixed = part.strip_prefix("0x").or(part.strip_prefix("0X"));
        let value = u128::from_str_radix(&prefixed.unwrap_or(part).replace('_', ""), 16);
        match value {
            Ok(10..) if prefixed.is_none() && part.bytes().all(|b| b.is_ascii_digit()) => {
                Err(refuse(
                    part,
                    format!(
                        "`{part}` could be decimal or hexadecimal: write it in hexadecimal with 0x"
                    ),
                ))
            }
            Ok(value) => Ok(value),
            Err(_) => Err(refuse(
                part,
                format!("`{part}` is not a hexadecimal number of up to 128 bits"),
            )),
        }
    };
    let truth = |part: &str| match part.to_ascii_lowercase().as_str() {
        "true" | "t" | "yes" | "1" => Ok(true),
        "false" | "f" | "no" | "0" => Ok(false),
        _ => Err(refuse(part, format!("`{part}` is neither true nor false"))),
    };
    let width = width
        .parse()
        .map_err(|_| refuse(width, format!("`{width}` is not a width in bits")))?;
    Ok(Crc::new(
        width,
        number(poly)?,
        number(init)?,
        truth(refin)?,
        truth(refout)?,
        number(xorout)?,
    )?)
}
