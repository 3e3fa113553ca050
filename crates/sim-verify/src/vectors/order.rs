//! The ways in which a source may write its words the other way round.

use std::fmt;

use clap::ValueEnum;
use codes_core::{Symbol, Vector};

use super::{Heading, Row};
use crate::stimulus::word_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Reversal {
    #[value(name = "reversed")]
    Word,
    #[value(name = "reversed-bytes")]
    Bytes,
    /// For a code over GF(2^m), the bits of each symbol.
    #[value(name = "reflected-bytes")]
    WithinBytes,
}

/// A line `order: REVERSAL [COLUMN]`.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    reversal: Reversal,
    /// All columns if none.
    column: Option<Heading>,
}

pub fn name_of(value: &impl ValueEnum) -> String {
    let value = value.to_possible_value();
    value.map_or(String::new(), |value| value.get_name().to_owned())
}

impl Order {
    pub const HELP: &str = "write high-first or low-first; or reversed, reversed-bytes or reflected-bytes, then perhaps a column";

    pub fn parse(text: &str) -> Option<Self> {
        let mut words = text
            .split([' ', '\t', ',', ';', '"'])
            .filter(|word| !word.is_empty());
        let reversal = Reversal::from_str(words.next()?, true).ok()?;
        let column = words.next().map(|word| Heading::from_str(word, true));
        let column = column.transpose().ok()?;
        words.next().is_none().then_some(Self { reversal, column })
    }

    /// The simplest first.
    pub fn candidates(headings: &[Heading]) -> impl Iterator<Item = Self> {
        let columns = [None].into_iter().chain(headings.iter().copied().map(Some));
        columns.flat_map(|column| {
            let reversals = Reversal::value_variants().iter();
            reversals.map(move |&reversal| Self { reversal, column })
        })
    }

    pub fn apply(&self, mut row: Row) -> Row {
        for (&heading, word) in &mut row.words {
            if self.column.is_none_or(|column| column == heading) {
                *word = self.reversal.apply(word);
            }
        }
        row
    }

    pub fn describe(&self, binary: bool) -> String {
        let what = match (self.reversal, binary) {
            (Reversal::Word, true) => "the bit order",
            (Reversal::Word, false) => "the symbol order",
            (Reversal::Bytes, _) => "the byte order",
            (Reversal::WithinBytes, true) => "the bit order within each byte",
            (Reversal::WithinBytes, false) => "the bit order within each symbol",
        };
        match self.column {
            Some(column) => format!("{what} reversed in the {} column", name_of(&column)),
            None => format!("{what} reversed"),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "order: {}", name_of(&self.reversal))?;
        self.column
            .map_or(Ok(()), |column| write!(f, " {}", name_of(&column)))
    }
}

impl Reversal {
    /// A word that is no whole number of bytes has no byte order, and stays as it is.
    fn apply(self, word: &Vector) -> Vector {
        let (field, len) = (word.field(), word.len());
        let has_bytes = field.is_binary() && len.is_multiple_of(8);
        let unused_bits = Symbol::BITS as usize - field.symbol_bits();
        word_of(field, len, |at| match self {
            Self::Word => word.get(len - 1 - at),
            Self::Bytes if has_bytes => word.get((len - 1 - at) ^ 7),
            Self::WithinBytes if has_bytes => word.get(at ^ 7),
            Self::WithinBytes if field.characteristic() == 2 => {
                word.get(at).reverse_bits() >> unused_bits
            }
            Self::Bytes | Self::WithinBytes => word.get(at),
        })
    }
}
