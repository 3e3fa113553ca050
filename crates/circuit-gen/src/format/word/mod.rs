//! Words as users type them, and results in the same spelling.

mod frame;
mod notation;
pub mod number;
mod reader;
pub mod symbol;

use codes_core::{Field, Vector};

pub use self::frame::{bits_in_disguise, parse_bits, parse_bytes};
pub use self::notation::{Dialect, Notation};
pub use self::reader::{parse, parse_isbn};

/// How a word was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `1101000`, lowest power first.
    Digits,
    Commas,
    Spaces,
    /// A number whose bit i is the coefficient of x^i.
    Hexadecimal,
    Binary,
    /// `x^5 + 1`. It is answered with a number, or a list where the field has no numbers.
    Terms,
    /// A hex dump, in the order sent.
    Bytes {
        spaced: bool,
    },
    /// `0-8044-2957-X`. Bit i of `hyphens` is set where one stands before digit i.
    Isbn {
        hyphens: u16,
    },
}

impl Spelling {
    /// The textbook spelling.
    pub fn plain(field: &Field) -> Self {
        if field.order() <= 10 {
            Self::Digits
        } else {
            Self::Commas
        }
    }

    /// The same without spaces, for a line that holds several words.
    pub fn unspaced(self) -> Self {
        match self {
            Self::Spaces => Self::Commas,
            Self::Bytes { .. } => Self::Bytes { spaced: false },
            _ => self,
        }
    }

    /// Whether it lists the symbols, so that their order is a matter of convention.
    fn is_list(self, field: &Field) -> bool {
        matches!(self, Self::Digits | Self::Commas | Self::Spaces)
            || (self == Self::Terms && !field.is_binary())
    }

    pub fn spell(&self, word: &Vector) -> String {
        let symbols = || word.iter().map(|symbol| symbol.to_string());
        let is_binary = word.field().is_binary();
        match *self {
            Self::Digits => listed(word, ""),
            Self::Commas => listed(word, ","),
            Self::Spaces => listed(word, " "),
            Self::Binary => format!("0b{}", symbols().rev().collect::<String>()),
            Self::Terms if !is_binary => Self::plain(word.field()).spell(word),
            Self::Bytes { spaced } if !is_binary || word.len().is_multiple_of(8) => {
                let bytes = frame::bytes_of(word).into_iter();
                let bytes: Vec<String> = bytes.map(|byte| format!("{byte:02X}")).collect();
                bytes.join(if spaced { " " } else { "" })
            }
            Self::Hexadecimal | Self::Terms | Self::Bytes { .. } => {
                let limbs = word.limbs().iter().rev();
                let digits: String = limbs.map(|limb| format!("{limb:016X}")).collect();
                format!("0x{:0>1}", digits.trim_start_matches('0'))
            }
            Self::Isbn { hyphens } => {
                let digit = |(index, digit): (usize, String)| {
                    let hyphen = if hyphens >> index & 1 == 1 { "-" } else { "" };
                    format!("{hyphen}{}", digit.replace("10", "X"))
                };
                symbols().enumerate().map(digit).collect()
            }
        }
    }
}

/// The symbols in decimal. Tables have millions of them, mostly zeros, so a digit allocates nothing.
fn listed(word: &Vector, separator: &str) -> String {
    let mut text = String::with_capacity(word.len() * (1 + separator.len()));
    for symbol in word.iter() {
        match char::from_digit(symbol.into(), 10) {
            Some(digit) => text.push(digit),
            None => text.push_str(&symbol.to_string()),
        }
        text.push_str(separator);
    }
    text.truncate(text.len().saturating_sub(separator.len()));
    text
}

/// Each character of `text` as a slice of it.
pub fn characters(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.char_indices()
        .map(|(at, c)| &text[at..at + c.len_utf8()])
}
