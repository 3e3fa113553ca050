//! Turns a polynomial as typed, or as pasted from a PDF or from LaTeX, into tokens.

use std::ops::Range;

use num_bigint::BigUint;

use crate::error::{Error, Result};

pub(super) const EXAMPLE: &str = "write it like x^3+x+1, (1+x)(1+x+x^3) or 0xB";

/// Letters that stand for the variable. `a` does so only in a prime field.
const LETTERS: &str = "xdzytspuwa";

/// LaTeX commands, each before any that it starts with, and the character that they stand for.
const LATEX: [(&str, char); 15] = [
    ("\\cdot", '*'),
    ("\\times", '*'),
    ("\\oplus", '+'),
    ("\\alpha", 'a'),
    ("\\left", ' '),
    ("\\right", ' '),
    ("\\,", ' '),
    ("\\;", ' '),
    ("\\!", ' '),
    ("\\ ", ' '),
    ("\\(", ' '),
    ("\\)", ' '),
    ("\\[", ' '),
    ("\\]", ' '),
    ("**", '^'),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Plus,
    Minus,
    Times,
    Caret,
    Open,
    Close,
    Letter(char),
    Decimal(String),
    /// The bits of a number with a base, least significant first.
    Bits(Vec<bool>),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

/// A character in plain ASCII where it has a plain form, and the bytes that it came from.
#[derive(Clone)]
pub(super) struct Plain {
    pub character: char,
    pub span: Range<usize>,
}

fn superscript(character: char) -> Option<char> {
    let index = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|c| c == character)?;
    "0123456789-".chars().nth(index)
}

/// `None` for a character that takes no space on the page.
fn plain_form(character: char) -> Option<char> {
    let offset = |first: char| character as u32 - first as u32;
    let ascii = |first: u8, offset: u32| char::from(first + offset as u8);
    Some(match character {
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' => return None,
        '\u{2060}'..='\u{2069}' | '\u{FEFF}' => return None,
        '\u{FF01}'..='\u{FF5E}' => return plain_form(ascii(b'!', offset('\u{FF01}'))),
        // The bold and italic alphabets that typeset mathematics is copied as.
        '\u{1D400}'..='\u{1D6A3}' => ascii(b'a', offset('\u{1D400}') % 26),
        '\u{1D7CE}'..='\u{1D7FF}' => ascii(b'0', offset('\u{1D7CE}') % 10),
        '\u{2010}'..='\u{2015}' | '−' | '﹣' => '-',
        '·' | '×' | '⋅' | '∗' | '∙' | '•' => '*',
        '⊕' | '﹢' => '+',
        'ˆ' | '∧' => '^',
        'α' | '𝛼' => 'a',
        'х' | 'Х' => 'x',
        '{' | '[' => '(',
        '}' | ']' => ')',
        '$' | '"' | '`' | '“' | '”' | '‘' | '’' => ' ',
        _ if character.is_whitespace() => ' ',
        _ => character.to_ascii_lowercase(),
    })
}

/// The polynomial itself, without a `g(x) =` before it or the punctuation of a sentence after it.
pub(super) fn plain_text(text: &str) -> Vec<Plain> {
    let mut plain: Vec<Plain> = Vec::new();
    let (mut start, mut raised) = (0, false);
    while let Some(first) = text[start..].chars().next() {
        let command = LATEX.iter().find(|(c, _)| text[start..].starts_with(c));
        let end = start + command.map_or(first.len_utf8(), |(name, _)| name.len());
        let mut push = |character| {
            let span = start..end;
            plain.push(Plain { character, span });
        };
        let exponent = superscript(first);
        match (raised, exponent) {
            (false, Some(_)) => push('^'),
            (true, None) => push(' '),
            _ => {}
        }
        raised = exponent.is_some();
        let replacement = command.map(|(_, character)| *character).or(exponent);
        replacement.or(plain_form(first)).into_iter().for_each(push);
        start = end;
    }
    if let Some(equals) = plain.iter().position(|c| c.character == '=')
        && !plain[..equals].iter().any(|c| "+^".contains(c.character))
    {
        plain.drain(..=equals);
    }
    while plain.pop_if(|c| " .,;'".contains(c.character)).is_some() {}
    let leading = plain.iter().take_while(|c| " '".contains(c.character));
    let leading = leading.count();
    // Verilog's 'hB starts with what is otherwise a quote.
    let is_literal = leading > 0
        && plain
            .get(leading)
            .is_some_and(|c| "hbo".contains(c.character));
    plain.split_off(leading - usize::from(is_literal))
}

/// The tokens, closed by `End`.
pub(super) fn tokens(text: &str, plain: &[Plain]) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut rest = plain;
    while let Some(first) = rest.first() {
        let (kind, length) = match first.character {
            ' ' => {
                rest = &rest[1..];
                continue;
            }
            '+' => (Kind::Plus, 1),
            '-' => (Kind::Minus, 1),
            '*' => (Kind::Times, 1),
            '^' => (Kind::Caret, 1),
            '(' => (Kind::Open, 1),
            ')' => (Kind::Close, 1),
            '0'..='9' | '\'' => number(text, rest)?,
            letter if LETTERS.contains(letter) => (Kind::Letter(letter), 1),
            _ => return Err(stray(text, first, "a polynomial", EXAMPLE)),
        };
        let span = first.span.start..rest[length - 1].span.end;
        tokens.push(Token { kind, span });
        rest = &rest[length..];
    }
    let span = tokens.last().map_or(0..0, |last| last.span.clone());
    let kind = Kind::End;
    tokens.push(Token { kind, span });
    Ok(tokens)
}

fn stray(text: &str, found: &Plain, place: &str, help: &str) -> Error {
    let shown = text[found.span.clone()].escape_debug();
    Error::new(format!("`{shown}` does not belong in {place}"), help).at(found.span.clone())
}

/// Decimal digits, a number with a prefix such as `0x`, or a Verilog literal.
fn number(text: &str, rest: &[Plain]) -> Result<(Kind, usize)> {
    let at = |index: usize| rest.get(index).map_or(' ', |c| c.character);
    let decimal = |from: usize| {
        (from..)
            .map(at)
            .take_while(char::is_ascii_digit)
            .collect::<String>()
    };
    let size = decimal(0);
    let is_literal = at(size.len()) == '\'';
    let start = if is_literal { size.len() + 2 } else { 2 };
    let has_prefix = (is_literal || size == "0") && at(start).is_ascii_alphanumeric();
    let (radix, name, help) = match (at(start - 1), is_literal) {
        ('x', false) | ('h', true) if has_prefix => (
            16,
            "a hexadecimal number",
            "its digits are 0 to 9 and A to F",
        ),
        ('d', true) if has_prefix => (10, "a decimal number", "its digits are 0 to 9"),
        ('o', _) if has_prefix => (8, "an octal number", "its digits are 0 to 7"),
        ('b', _) if has_prefix => (2, "a binary number", "its digits are 0 and 1"),
        _ if size.is_empty() => return Err(stray(text, &rest[0], "a polynomial", EXAMPLE)),
        _ => return Ok((Kind::Decimal(size.clone()), size.len())),
    };
    // Digits may be grouped with underscores or spaces.
    let continues = |&index: &usize| match at(index) {
        '_' | ' ' => at(index + 1).is_digit(radix),
        character => character.is_ascii_alphanumeric(),
    };
    let length = start + (start..).take_while(continues).count();
    let mut digits = Vec::new();
    for found in rest[start..length]
        .iter()
        .filter(|c| !"_ ".contains(c.character))
    {
        let digit = found.character.to_digit(radix);
        digits.push(digit.ok_or_else(|| stray(text, found, name, help))? as u8);
    }
    let value = BigUint::from_radix_be(&digits, radix).unwrap_or_default();
    if is_literal && size.parse().is_ok_and(|size: u64| size < value.bits()) {
        let message = format!(
            "this value needs {} bits, and its size is {size}",
            value.bits()
        );
        return Err(
            Error::new(message, "correct the size, or leave it out").at(rest[0].span.clone())
        );
    }
    let bits = (0..value.bits()).map(|bit| value.bit(bit));
    Ok((Kind::Bits(bits.collect()), length))
}
