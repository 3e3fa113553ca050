//! Constants as VHDL-93 can spell them: in hexadecimal only by whole digits.

use super::phrase::{Phrase, aggregate, infix, span, word};
use crate::rtl::tree::{Expr, Literal, Term};

/// Up to here a constant that is no whole number of hexadecimal digits is written in binary.
const SHORT: usize = 16;
/// Beyond this, zeros are not written out.
const MOST_ZEROS: usize = 32;

/// The `count` bits of a literal or a number, the bottom one first.
pub fn bits_of(expr: &Expr, count: usize) -> Option<Vec<bool>> {
    let mut bits = match &expr.term {
        Term::Literal(literal) => literal.significant_bits()?,
        Term::Number(number) => (0..63).map(|bit| number >> bit & 1 == 1).collect(),
        _ => return None,
    };
    bits.resize(count, false);
    Some(bits)
}

/// The value of a literal or a number, if every VHDL tool's integers hold it.
pub fn small(expr: &Expr) -> Option<i64> {
    let value = match &expr.term {
        Term::Number(number) => *number,
        Term::Literal(literal) => {
            let bits = literal.significant_bits().filter(|bits| bits.len() < 32)?;
            (bits.iter().rev()).fold(0, |value, &bit| 2 * value + i64::from(bit))
        }
        _ => return None,
    };
    Some(value)
}

fn digits(bits: &[bool], each: usize) -> String {
    let digit = |bits: &[bool]| {
        let value = (bits.iter().rev()).fold(0, |value, &bit| 2 * value + usize::from(bit));
        char::from(b"0123456789ABCDEF"[value])
    };
    bits.chunks(each).rev().map(digit).collect()
}

pub fn from_bits(bits: &[bool]) -> Expr {
    let literal = Literal {
        bits: bits.len(),
        base: 'd',
        digits: "0".to_owned(),
    };
    Term::Literal(match bits.contains(&true) {
        true => Literal {
            base: 'b',
            digits: digits(bits, 1),
            ..literal
        },
        false => literal,
    })
    .into()
}

/// One token, as the choice of a `case` must be.
pub fn token(bits: &[bool], is_binary: bool) -> Phrase {
    word(match bits.len() {
        1 => format!("'{}'", digits(bits, 1)),
        count if count.is_multiple_of(4) && (count > SHORT || count > 4 && !is_binary) => {
            format!("x\"{}\"", digits(bits, 4))
        }
        _ => format!("\"{}\"", digits(bits, 1)),
    })
}

pub fn constant(bits: &[bool], is_binary: bool) -> Phrase {
    if bits.len() > MOST_ZEROS && !bits.contains(&true) {
        return aggregate(span(bits.len()), word("'0'"));
    }
    match bits.split_at(bits.len() / 4 * 4) {
        (whole, top @ [_, ..]) if bits.len() > SHORT => {
            infix(token(top, true), "&", token(whole, false))
        }
        _ => token(bits, is_binary),
    }
}

pub fn is_binary(expr: &Expr) -> bool {
    matches!(&expr.term, Term::Literal(literal) if literal.base == 'b')
}
