//! Reading one word: a list of symbols, a number, a polynomial or an ISBN.

use codes_core::{Field, Poly, Symbol, Vector};

use super::number::{self, Number};
use super::{Spelling, characters, symbol};
use crate::format::error::{Error, Result, warn};
use crate::format::phrase::counted;
use crate::format::text;

/// Reads a word over `field`, a list lowest power first. With `length`, a number or a polynomial
/// is padded to it, and any other word must have that many symbols.
pub fn parse(typed: &str, field: &Field, length: Option<usize>) -> Result<(Vector, Spelling)> {
    let whole = &text::plain(typed);
    let reader = Reader { whole, field };
    let body = whole.trim_matches(|c: char| c.is_whitespace() || "[](){}\"',;".contains(c));
    // Verilog's 'hB starts with what is otherwise a quote.
    let span = text::span_of(body, whole);
    let unsized_literal = whole[..span.start]
        .ends_with('\'')
        .then(|| &whole[span.start - 1..span.end]);
    let number = Number::split(body).or(unsized_literal.and_then(Number::split));
    let (mut symbols, spelling) = match number {
        Some(number) if field.is_binary() && !body.contains([',', ';']) => {
            let spelling = match number.radix {
                2 => Spelling::Binary,
                _ => Spelling::Hexadecimal,
            };
            (number.bits("word", whole)?, spelling)
        }
        _ => match reader.list(body) {
            Err(_) if has_terms(body) => reader.polynomial()?,
            list => list?,
        },
    };
    if let (Some(length), Spelling::Hexadecimal | Spelling::Binary) = (length, spelling) {
        symbols.resize(length.max(number::used(&symbols)), 0);
    } else if let (Some(length), Spelling::Terms) = (length, spelling) {
        symbols.resize(length.max(symbols.len()), 0);
    }
    check_length(whole, field, symbols.len(), length)?;
    Ok((Vector::from_symbols(field, &symbols)?, spelling))
}

/// A power or a sum. A slip such as `1x01` must not pass for a product.
fn has_terms(body: &str) -> bool {
    let is_raised = |c: char| c.is_numeric() && !c.is_ascii();
    let has_variable = body.contains(['x', 'X', 'D', 'z']) || !body.is_ascii();
    body == "x" || has_variable && (body.contains(['^', '+', '*']) || body.contains(is_raised))
}

/// Reads an ISBN-10, or its first nine digits, with or without hyphens.
pub fn parse_isbn(typed: &str, field: &Field, length: usize) -> Result<(Vector, Spelling)> {
    if typed.contains(',') {
        return parse(typed, field, Some(length));
    }
    let whole = &text::plain(typed);
    let reader = Reader { whole, field };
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
    check_length(whole, field, symbols.len(), Some(length))?;
    if hyphens != 0 && length == 9 {
        hyphens |= 1 << 9;
    }
    let spelling = Spelling::Isbn { hyphens };
    Ok((Vector::from_symbols(field, &symbols)?, spelling))
}

pub fn check_length(typed: &str, field: &Field, found: usize, wanted: Option<usize>) -> Result<()> {
    let unit = if field.is_binary() { "bit" } else { "symbol" };
    let cause = match wanted {
        Some(wanted) if wanted != found => {
            format!("this word has {}, not {wanted}", counted(found, unit))
        }
        None if found == 0 => "this word is empty".to_owned(),
        _ => return Ok(()),
    };
    let help = "a message has k symbols and a received word n; quote a word that has spaces";
    Err(Error::new(cause, help).pointing_at("word", typed, text::span_of(typed.trim(), typed)))
}

struct Reader<'a> {
    whole: &'a str,
    field: &'a Field,
}

impl Reader<'_> {
    fn refuse(&self, part: &str, cause: String, help: &str) -> Error {
        Error::new(cause, help).pointing_at("word", self.whole, text::span_of(part, self.whole))
    }

    fn polynomial(&self) -> Result<(Vec<Symbol>, Spelling)> {
        let polynomial = Poly::parse(self.whole, self.field)
            .map_err(|error| Error::in_text(error, "word", self.whole))?;
        let length = polynomial.degree().unwrap_or(0) + 1;
        Ok((
            polynomial.to_vector(length).iter().collect(),
            Spelling::Terms,
        ))
    }

    fn list(&self, body: &str) -> Result<(Vec<Symbol>, Spelling)> {
        let is_separator = |c: char| c.is_whitespace() || ",;_\"".contains(c);
        let tokens: Vec<&str> = body.split(is_separator).filter(|t| !t.is_empty()).collect();
        let is_doubtful = symbol::may_be_hexadecimal(tokens.iter().copied(), self.field);
        let cells = tokens.iter().flat_map(|t| symbol::split(t, self.field));
        let read = |cell: &str| {
            let symbol = symbol::parse(cell, self.field).filter(|_| !(is_doubtful && cell == "a"));
            symbol.ok_or_else(|| self.stranger(cell))
        };
        let symbols = cells.map(read).collect::<Result<Vec<_>>>()?;
        let is_dump = self.field.order() == 256
            && tokens.iter().all(|token| token.len() == 2)
            && tokens.iter().any(|token| token.starts_with('0'));
        if is_dump {
            warn("a word that looks like a hex dump is read as decimal numbers; --hex reads dumps");
        }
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
            256 => {
                "write numbers 0 to 255 with commas between, or a hex dump with --hex".to_owned()
            }
            _ => format!("write numbers 0 to {} with commas between", order - 1),
        };
        self.refuse(
            cell,
            format!("`{cell}` is not a symbol of GF({order})"),
            &help,
        )
    }
}
