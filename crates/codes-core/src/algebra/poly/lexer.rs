//! Turns a polynomial as typed, or as pasted from a PDF or from LaTeX, into tokens.

use std::ops::Range;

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
    /// The bits of a `0x`, `0o` or `0b` number, least significant first.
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
    plain.split_off(leading.count())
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
            '0'..='9' => number(text, rest)?,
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

fn number(text: &str, rest: &[Plain]) -> Result<(Kind, usize)> {
    let at = |index: usize| rest.get(index).map_or(' ', |c| c.character);
    let (digit_bits, name, help) = match (at(0), at(1), at(2).is_ascii_alphanumeric()) {
        ('0', 'x', true) => (
            4,
            "a hexadecimal number",
            "its digits are 0 to 9 and A to F",
        ),
        ('0', 'o', true) => (3, "an octal number", "its digits are 0 to 7"),
        ('0', 'b', true) => (1, "a binary number", "its digits are 0 and 1"),
        _ => {
            let digits: String = (0..).map(at).take_while(char::is_ascii_digit).collect();
            let length = digits.len();
            return Ok((Kind::Decimal(digits), length));
        }
    };
    // Digits may be grouped with underscores or spaces.
    let continues = |&index: &usize| match at(index) {
        '_' | ' ' => at(index + 1).is_digit(1 << digit_bits),
        character => character.is_ascii_alphanumeric(),
    };
    let length = 2 + (2..).take_while(continues).count();
    let mut bits = Vec::new();
    for found in rest[2..length].iter().rev() {
        match found.character.to_digit(1 << digit_bits) {
            Some(digit) => bits.extend((0..digit_bits).map(|bit| digit >> bit & 1 == 1)),
            None if "_ ".contains(found.character) => {}
            None => return Err(stray(text, found, name, help)),
        }
    }
    while bits.pop_if(|bit| !*bit).is_some() {}
    Ok((Kind::Bits(bits), length))
}
