//! CRCs as users name them.

use codes_core::{Crc, Poly};

use super::error::{Error, Result};
use super::phrase;
use super::text;

const FORM: &str =
    "write WIDTH:POLY:INIT:REFIN:REFOUT:XOROUT, such as 16:0x1021:0xFFFF:false:false:0x0";

/// A catalogue name, an alias, or six parameters.
pub fn parse(typed: &str) -> Result<Crc> {
    let typed = &text::plain(typed);
    if typed.contains(':') {
        return from_parameters(typed);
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

/// A warning where the number given to `--poly` is how CRC tables list a longer polynomial.
pub fn mistaken_polynomial(typed: &str, g: &Poly) -> Option<String> {
    let typed = typed.trim();
    let digits = typed.strip_prefix("0x").or(typed.strip_prefix("0X"))?;
    let digits = digits.replace('_', "");
    let value = u128::from_str_radix(&digits, 16).ok()?;
    // Short numbers such as 0x1D are also the textbooks' generators, which have short periods.
    let is_textbook = !digits.starts_with('0') && g.period_within(15).is_some();
    if !g.field().is_binary() || is_textbook {
        return None;
    }
    let candidates = Crc::catalogue()
        .filter(|crc| crc.width() >= 8 && digits.len() + 1 >= crc.width().div_ceil(4));
    let reflected = |crc: &Crc| crc.poly().reverse_bits() >> (128 - crc.width());
    let matches: Vec<Crc> = candidates
        .filter(|crc| crc.poly() == value || (crc.width() >= 16 && reflected(crc) == value))
        .collect();
    let usual = matches
        .iter()
        .find(|crc| crc.name().is_some_and(|name| name.ends_with("ISO-HDLC")));
    let crc = usual.or(matches.first())?;
    let form = if crc.poly() == value {
        ""
    } else {
        ", reflected and"
    };
    Some(format!(
        "{typed} looks like the polynomial of {}{form} with its top term x^{} left off, but is read as \
         having degree {}. For that polynomial write --poly {:#X}; for the CRC itself, --crc {}",
        crc.name()?,
        crc.width(),
        g.degree()?,
        crc.poly() | 1u128.checked_shl(crc.width() as u32)?,
        crc.name()?,
    ))
}
