//! Bytes and bits in the order sent.

use codes_core::{Field, Symbol, Vector};

use super::characters;
use super::number::Number;
use crate::format::error::{Error, Result};
use crate::format::text;

const BYTES_HELP: &str = "write two hexadecimal digits a byte, first byte first, such as 313233";

/// A hex dump such as `313233`, `31 32 33`, `{0x31, 0x32}` or `16'h3132`.
pub fn parse_bytes(typed: &str) -> Result<Vec<u8>> {
    let whole = &text::plain(typed);
    let refuse = |part: &str, cause: String| {
        Error::new(cause, BYTES_HELP).pointing_at("bytes", whole, text::span_of(part, whole))
    };
    let is_separator = |c: char| c.is_whitespace() || ",;:-\"[](){}".contains(c);
    let tokens: Vec<&str> = whole
        .split(is_separator)
        .filter(|t| !t.is_empty())
        .collect();
    let mut bytes = Vec::new();
    for token in tokens.iter().map(|token| token.trim_matches('\'')) {
        let broken = || {
            refuse(
                token,
                "an odd number of digits makes no whole bytes".to_owned(),
            )
        };
        if let Some(number) = Number::split(token).filter(|number| number.size.is_some()) {
            let bits = Vector::from_symbols(&Field::binary(), &number.bits("bytes", whole)?)?;
            if !bits.len().is_multiple_of(8) {
                return Err(refuse(
                    token,
                    format!("{} bits make no whole bytes", bits.len()),
                ));
            }
            bytes.extend(bytes_of(&bits));
            continue;
        }
        for group in token.split('_') {
            let prefixed = group.strip_prefix("0x").or(group.strip_prefix("0X"));
            let nibble = |digit: &str| {
                u8::from_str_radix(digit, 16)
                    .map_err(|_| refuse(digit, format!("`{digit}` is not a hexadecimal digit")))
            };
            let nibbles = characters(prefixed.unwrap_or(group)).map(nibble);
            match nibbles.collect::<Result<Vec<u8>>>()?.as_chunks() {
                (pairs, []) => bytes.extend(pairs.iter().map(|[high, low]| high << 4 | low)),
                // An array in a program has no leading zeros.
                ([], [byte]) if prefixed.is_some() && tokens.len() > 1 => bytes.push(*byte),
                _ => return Err(broken()),
            }
        }
    }
    Ok(bytes)
}

/// Bits from left to right, such as `10111`, `1 0111`, `0b10111` or `5'h17`.
pub fn parse_bits(typed: &str) -> Result<Vec<bool>> {
    let whole = &text::plain(typed);
    let body = whole.trim().trim_matches('"');
    if let Some(number) = Number::split(body) {
        let bits = number.bits("bits", whole)?;
        return Ok(bits.iter().rev().map(|&bit| bit == 1).collect());
    }
    let bit = |digit| match digit {
        "0" | "1" => Ok(digit == "1"),
        _ => {
            let help = "write 0s and 1s in the order of the division, such as 10111";
            let error = Error::new(format!("`{digit}` is not a bit"), help);
            Err(error.pointing_at("bits", whole, text::span_of(digit, whole)))
        }
    };
    let digits = characters(body).filter(|c| !" \t\n,;_'[]()".contains(c));
    digits.map(bit).collect()
}

/// The bits of a word that stands where bytes are expected, and looks more like bits.
pub fn bits_in_disguise(typed: &str) -> Option<Vec<bool>> {
    let typed = typed.trim();
    let bits = parse_bits(typed)
        .ok()
        .filter(|_| Number::split(typed).is_none_or(|number| number.radix == 2))?;
    // The bytes 00 and 01 are common, and so is a first byte 0B.
    let is_dump = match typed.starts_with("0b") {
        true => false,
        false if typed.starts_with("0B") || typed.contains([' ', ',', '\'']) => true,
        false => {
            bits.len().is_multiple_of(2)
                && (bits.len() < 8 || bits.iter().step_by(2).all(|&bit| !bit))
        }
    };
    (!is_dump).then_some(bits)
}

/// A word over GF(2) or GF(256) from its bytes in the order sent.
pub fn word_of(bytes: &[u8], field: &Field) -> Result<Vector> {
    let bits = field.symbol_bits();
    let symbols_of = |&byte: &u8| {
        let shifts = (0..8).step_by(bits);
        shifts.map(move |shift| Symbol::from(byte) >> shift & ((1 << bits) - 1))
    };
    let symbols: Vec<Symbol> = bytes.iter().rev().flat_map(symbols_of).collect();
    Ok(Vector::from_symbols(field, &symbols)?)
}

/// The reverse of [`word_of`].
pub fn bytes_of(word: &Vector) -> Vec<u8> {
    let bits = word.field().symbol_bits();
    let sent: Vec<Symbol> = word.iter().rev().collect();
    let byte = |symbols: &[Symbol]| symbols.iter().fold(0, |byte, symbol| byte << bits | symbol);
    sent.chunks(8 / bits)
        .map(|symbols| byte(symbols) as u8)
        .collect()
}
