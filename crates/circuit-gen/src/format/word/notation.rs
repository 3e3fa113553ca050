//! The flags that say how words are typed and printed.

use std::io::{self, IsTerminal, Write};
use std::sync::Once;

use codes_core::{Code, Field, Symbol, Vector};

use super::{Spelling, frame, reader};
use crate::format::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    LowFirst,
    HighFirst,
}

#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Notation {
    /// Which power a list of symbols starts with; high-first is the order sent [default: low-first]
    #[arg(long, value_enum, ignore_case = true)]
    pub order: Option<Order>,
    /// Words are hex dumps in the order sent
    #[arg(long)]
    pub hex: bool,
}

/// How the words of a vector file are written, until a line of it says otherwise.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Dialect {
    #[command(flatten)]
    pub notation: Notation,
    /// A CRC's frames are bits, any number of them, in the order of the division
    #[arg(long, conflicts_with = "hex")]
    pub bits: bool,
}

impl Dialect {
    /// This one, unless it was left at its defaults.
    pub fn or(self, other: Self) -> Self {
        if self.flags().is_empty() { other } else { self }
    }

    /// The flags that say the same, each after a space.
    pub fn flags(self) -> String {
        let flags = [
            (
                self.notation.order == Some(Order::LowFirst),
                " --order low-first",
            ),
            (
                self.notation.order == Some(Order::HighFirst),
                " --order high-first",
            ),
            (self.notation.hex, " --hex"),
            (self.bits, " --bits"),
        ];
        flags
            .iter()
            .filter(|(on, _)| *on)
            .map(|(_, flag)| *flag)
            .collect()
    }
}

impl Notation {
    /// Whether the first symbol typed is the first one sent.
    pub fn is_high_first(self) -> bool {
        self.hex || self.order == Some(Order::HighFirst)
    }

    /// Refuses a notation in which words of these lengths cannot be written.
    pub fn check(self, field: &Field, lengths: &[usize]) -> Result<()> {
        let ragged = lengths.iter().find(|length| !length.is_multiple_of(8));
        let (cause, help) = match (field.order(), ragged) {
            _ if !self.hex => return Ok(()),
            _ if self.order == Some(Order::LowFirst) => (
                "--hex is in the order sent, which is not --order low-first".to_owned(),
                "leave out --order",
            ),
            (256, _) | (2, None) => return Ok(()),
            (2, Some(length)) => (
                format!("--hex needs whole bytes, and a word of this code has {length} bits"),
                "leave it out, and write each word as one number such as 0x1F, whose top bit is sent first",
            ),
            (order, _) => (
                format!("--hex needs bits or bytes, and the symbols are from GF({order})"),
                "use --order high-first in its place; a symbol may be written like 0x1F",
            ),
        };
        Err(Error::new(cause, help))
    }

    /// [`check`](Self::check) for the messages and codewords of `code`.
    pub fn check_code(self, code: &Code) -> Result<()> {
        self.check(code.field(), &[code.k(), code.n()])
    }

    /// Reads a word as [`parse`](super::parse) does, in this notation.
    pub fn read(
        self,
        typed: &str,
        field: &Field,
        length: Option<usize>,
    ) -> Result<(Vector, Spelling)> {
        if self.hex {
            self.check(field, length.as_slice())?;
            let word = frame::word_of(&frame::parse_bytes(typed)?, field)?;
            reader::check_length(typed, field, word.len(), length)?;
            let spaced = typed.trim().contains(char::is_whitespace);
            return Ok((word, Spelling::Bytes { spaced }));
        }
        Ok(match reader::parse(typed, field, length)? {
            (word, Spelling::Terms) => (word, Spelling::Terms),
            (word, spelling) => (self.oriented(spelling, &word), spelling),
        })
    }

    pub fn spell(self, spelling: Spelling, word: &Vector) -> String {
        spelling.spell(&self.oriented(spelling, word))
    }

    /// A word that answers none of the user's, without spaces.
    pub fn spell_plainly(self, word: &Vector) -> String {
        if self.hex {
            Spelling::Bytes { spaced: false }.spell(word)
        } else {
            self.spell(Spelling::plain(word.field()), word)
        }
    }

    fn oriented(self, spelling: Spelling, word: &Vector) -> Vector {
        if !self.is_high_first() || !spelling.is_list(word.field()) {
            return word.clone();
        }
        let symbols: Vec<Symbol> = word.iter().rev().collect();
        Vector::from_symbols(word.field(), &symbols).expect("they are the symbols of a word")
    }

    /// Tells a person, once, the order in which a list was taken where they did not choose one.
    pub fn mention(self, spelling: Spelling, field: &Field) {
        static ONCE: Once = Once::new();
        if self.order.is_none() && spelling.is_list(field) && io::stderr().is_terminal() {
            let note = "note: words are lowest power first; --order high-first takes the order \
                sent, in which standards and MATLAB print them";
            ONCE.call_once(|| drop(writeln!(io::stderr(), "{note}")));
        }
    }
}
