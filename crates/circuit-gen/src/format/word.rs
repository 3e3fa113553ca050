//! Words as users type them, and results in the same spelling.

use codes_core::{Field, Symbol, Vector};

use super::error::{Error, Result};
use super::phrase::counted;
use super::text;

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
        if self == Self::Spaces {
            Self::Commas
        } else {
            self
        }
    }

    pub fn spell(&self, word: &Vector) -> String {
        let symbols = || word.iter().map(|symbol| symbol.to_string());
        match *self {
            Self::Digits => symbols().collect(),
            Self::Commas => symbols().collect::<Vec<_>>().join(","),
            Self::Spaces => symbols().collect::<Vec<_>>().join(" "),
            Self::Binary => format!(
                "0b{}",
                symbols()
                    .collect::<Vec<_>>()
                    .into_iter()
                    .rev()
                    .collect::<String>()
            ),
            Self::Hexadecimal => {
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

/// Reads a word over `field`. With `length`, a number is padded to it and any other word must
/// have that many symbols.
pub fn parse(typed: &str, field: &Field, length: Option<usize>) -> Result<(Vector, Spelling)> {
    let whole = text::plain(typed);
    let body = whole.trim_matches(|c: char| c.is_whitespace() || "[]()\"',;".contains(c));
    let reader = Reader {
        whole: &whole,
        field,
    };
    let prefix = body.get(..2).map(str::to_ascii_lowercase);
    let (mut symbols, spelling) = match prefix.as_deref() {
        Some("0x") if field.is_binary() => (reader.number(body, 4)?, Spelling::Hexadecimal),
        Some("0b") if field.is_binary() => (reader.number(body, 1)?, Spelling::Binary),
        _ => reader.list(body)?,
    };
    if let (Some(length), Spelling::Hexadecimal | Spelling::Binary) = (length, spelling) {
        let used = symbols.iter().rposition(|&bit| bit == 1);
        symbols.resize(length.max(used.map_or(0, |top| top + 1)), 0);
    }
    reader.check_length(body, symbols.len(), length)?;
    Ok((Vector::from_symbols(field, &symbols)?, spelling))
}

/// Reads an ISBN-10, or its first nine digits, with or without hyphens.
pub fn parse_isbn(typed: &str, field: &Field, length: usize) -> Result<(Vector, Spelling)> {
    if typed.contains(',') {
        return parse(typed, field, Some(length));
    }
    let whole = text::plain(typed);
    let reader = Reader {
        whole: &whole,
        field,
    };
    let labels = ["ISBN-10", "ISBN", "isbn"].iter();
    let body = labels.fold(whole.trim(), |body, label| body.trim_start_matches(label));
    let body = body.trim_start_matches([':', ' ']);
    let (mut symbols, mut hyphens) = (Vec::new(), 0u16);
    for character in characters(body) {
        match character {
            "-" | " " => hyphens |= 1 << symbols.len().min(10),
            "X" | "x" if symbols.len() == 9 => symbols.push(10),
            _ => symbols.push(character.parse().map_err(|_| {
                let cause = format!("`{character}` cannot stand here in an ISBN");
                reader.refuse(character, cause, "use digits; only the tenth may be X")
            })?),
        }
    }
    reader.check_length(body, symbols.len(), Some(length))?;
    if hyphens != 0 && length == 9 {
        hyphens |= 1 << 9;
    }
    let spelling = Spelling::Isbn { hyphens };
    Ok((Vector::from_symbols(field, &symbols)?, spelling))
}

/// Each character of `text` as a slice of it.
pub(crate) fn characters(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.char_indices()
        .map(|(at, c)| &text[at..at + c.len_utf8()])
}

/// A decimal or `0x` symbol of `field`. Odd prime fields also take negative values.
pub(crate) fn symbol(token: &str, field: &Field) -> Option<Symbol> {
    let is_odd_prime = field.degree() == 1 && !field.is_binary();
    let magnitude = token.strip_prefix('-').filter(|_| is_odd_prime);
    let token = magnitude.unwrap_or(token);
    let value = match token.strip_prefix("0x").or(token.strip_prefix("0X")) {
        Some(digits) => Symbol::from_str_radix(digits, 16).ok()?,
        None if token == "X" && field.order() == 11 => 10,
        None => token.parse().ok()?,
    };
    (u32::from(value) < field.order()).then(|| magnitude.map_or(value, |_| field.neg(value)))
}

/// A token as symbols: where each is one digit, they may run together.
pub(crate) fn split_digits<'a>(token: &'a str, field: &Field) -> Vec<&'a str> {
    if field.order() <= 10 && !token.starts_with('-') {
        characters(token).collect()
    } else {
        vec![token]
    }
}

struct Reader<'a> {
    whole: &'a str,
    field: &'a Field,
}

impl Reader<'_> {
    fn refuse(&self, part: &str, cause: String, help: &str) -> Error {
        Error::new(cause, help).pointing_at("word", self.whole, text::span_of(part, self.whole))
    }

    fn number(&self, body: &str, digit_bits: u32) -> Result<Vec<Symbol>> {
        let mut bits = Vec::new();
        for digit in characters(&body[2..]).rev() {
            if digit == "_" || digit == " " {
                continue;
            }
            let value = Symbol::from_str_radix(digit, 1 << digit_bits).map_err(|_| {
                let cause = format!("`{digit}` is not a digit of a {} number", &body[..2]);
                self.refuse(digit, cause, "write it like 0x1F or 0b11111")
            })?;
            bits.extend((0..digit_bits).map(|bit| value >> bit & 1));
        }
        if bits.is_empty() {
            return Err(self.refuse(body, "this number has no digits".into(), "zero is 0x0"));
        }
        Ok(bits)
    }

    fn list(&self, body: &str) -> Result<(Vec<Symbol>, Spelling)> {
        let is_separator = |c: char| c.is_whitespace() || ",;_\"".contains(c);
        let tokens: Vec<&str> = body.split(is_separator).filter(|t| !t.is_empty()).collect();
        let cells = tokens.iter().flat_map(|t| split_digits(t, self.field));
        let read = |cell: &str| symbol(cell, self.field).ok_or_else(|| self.stranger(cell));
        let symbols = cells.map(read).collect::<Result<Vec<_>>>()?;
        let spelling = if tokens.len() < symbols.len().max(2) {
            Spelling::plain(self.field)
        } else if body.contains([',', ';']) {
            Spelling::Commas
        } else {
            Spelling::Spaces
        };
        Ok((symbols, spelling))
    }

    fn stranger(&self, cell: &str) -> Error {
        let order = self.field.order();
        let help = match order {
            2 => "write bits, lowest power first (1101000), or a number (0xB)".to_owned(),
            3..=10 => format!("write digits 0 to {}, lowest power first", order - 1),
            _ => format!("write numbers 0 to {} with commas between", order - 1),
        };
        self.refuse(
            cell,
            format!("`{cell}` is not a symbol of GF({order})"),
            &help,
        )
    }

    fn check_length(&self, body: &str, found: usize, wanted: Option<usize>) -> Result<()> {
        let unit = if self.field.is_binary() {
            "bit"
        } else {
            "symbol"
        };
        let cause = match wanted {
            Some(wanted) if wanted != found => {
                format!("this word has {}, not {wanted}", counted(found, unit))
            }
            None if found == 0 => "this word is empty".to_owned(),
            _ => return Ok(()),
        };
        let help = "a message has k symbols and a received word n; quote a word that has spaces";
        Err(self.refuse(body, cause, help))
    }
}
