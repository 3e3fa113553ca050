//! Numbers that say their base: `0xB`, `0b1011`, `0o13`, Verilog's `4'hB` and VHDL's `x"B"`.

use codes_core::Symbol;

use super::characters;
use crate::format::error::{Error, Result};
use crate::format::text;

/// No word is longer, so no literal needs to be.
const MOST_BITS: usize = 1 << 24;

/// A number in its parts, as slices of what was typed.
pub struct Number<'a> {
    prefix: &'a str,
    digits: &'a str,
    pub radix: u32,
    /// The width that a Verilog literal states.
    pub size: Option<usize>,
}

impl<'a> Number<'a> {
    /// `None` unless `typed` starts like such a number.
    pub fn split(typed: &'a str) -> Option<Self> {
        let (size, rest) = typed.split_at(typed.find(|c: char| !c.is_ascii_digit())?);
        let head: Vec<u8> = rest
            .bytes()
            .take(3)
            .map(|b| b.to_ascii_lowercase())
            .collect();
        let (base, length, size) = match (size, head.as_slice()) {
            ("0", [base @ (b'x' | b'o' | b'b'), ..]) => (base, 2, None),
            ("", [base @ (b'x' | b'o' | b'b'), b'"', ..]) => (base, 2, None),
            (_, [b'\'', b's', base]) => (base, size.len() + 3, Some(size)),
            (_, [b'\'', base, ..]) => (base, size.len() + 2, Some(size)),
            _ => return None,
        };
        let radix = match (base, size) {
            (b'b', _) => 2,
            (b'o', _) => 8,
            (b'd', _) => 10,
            (b'h', _) | (b'x', None) => 16,
            _ => return None,
        };
        let (prefix, digits) = typed.split_at(length);
        let size = size.filter(|size| !size.is_empty());
        Some(Self {
            prefix,
            digits: digits.trim_end_matches('"'),
            radix,
            size: size.map(|size| size.parse().unwrap_or(usize::MAX)),
        })
    }

    /// As many bits as its size or its digits state, lowest first. A refusal points into `whole`,
    /// which holds the number and which the user knows as `name`.
    pub fn bits(&self, name: &str, whole: &str) -> Result<Vec<Symbol>> {
        let refuse = |part: &str, cause: String, help: &str| {
            Error::new(cause, help).pointing_at(name, whole, text::span_of(part, whole))
        };
        let mut digits = Vec::new();
        for digit in characters(self.digits).filter(|digit| !["_", " "].contains(digit)) {
            digits.push(Symbol::from_str_radix(digit, self.radix).map_err(|_| {
                let cause = format!("`{digit}` is not a digit of a {} number", self.prefix);
                refuse(digit, cause, "write it like 0x1F or 0b11111")
            })?);
        }
        if digits.is_empty() {
            return Err(refuse(
                self.prefix,
                "this number has no digits".into(),
                "zero is 0x0",
            ));
        }
        let mut bits: Vec<Symbol> = if self.radix == 10 {
            let shift_in =
                |sum: u128, &digit: &Symbol| sum.checked_mul(10)?.checked_add(digit.into());
            let value = digits.iter().try_fold(0, shift_in).ok_or_else(|| {
                refuse(
                    self.digits,
                    "this number is too long".into(),
                    "write it in hexadecimal",
                )
            })?;
            let length = value.max(1).ilog2() + 1;
            (0..length)
                .map(|bit| (value >> bit & 1) as Symbol)
                .collect()
        } else {
            let bits_of = |digit| (0..self.radix.ilog2()).map(move |bit| digit >> bit & 1);
            digits.into_iter().rev().flat_map(bits_of).collect()
        };
        match self.size {
            Some(size) if size < used(&bits).max(1) || size > MOST_BITS => {
                let cause = format!(
                    "this value needs {} bits, and its size is another",
                    used(&bits)
                );
                return Err(refuse(
                    self.prefix,
                    cause,
                    "correct the size, or leave it out",
                ));
            }
            Some(size) => bits.resize(size, 0),
            None => {}
        }
        Ok(bits)
    }

    /// Its value, if it is sound and has at most 128 bits.
    pub fn value(&self) -> Option<u128> {
        let digits = self.digits.replace('_', "");
        let value = u128::from_str_radix(&digits, self.radix).ok()?;
        let fits = |size: usize| size >= 128 || value >> size == 0;
        (self.size.is_none_or(fits) && !digits.starts_with('+')).then_some(value)
    }
}

/// The number of bits up to the highest one.
pub fn used(bits: &[Symbol]) -> usize {
    bits.iter()
        .rposition(|&bit| bit == 1)
        .map_or(0, |top| top + 1)
}
