//! Known answers from a user's file.

mod blocks;
mod cell;
mod order;
mod reader;

use std::collections::BTreeMap;
use std::ops::Index;
use std::path::Path;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{BlockCode, Subject};
use circuit_gen::internal::words::{self, Dialect, counted};
use codes_core::{Crc, Decoder, Poly, Vector};

use self::order::Order;
use crate::stored::StoredCore;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Heading {
    #[value(alias = "msg")]
    Message,
    #[value(alias = "encoded", alias = "corrected")]
    Codeword,
    Received,
    Errors,
    #[value(alias = "offset")]
    Mask,
    Input,
    Product,
    Quotient,
    Remainder,
    /// The bytes of a frame, as one number with the first byte on top.
    #[value(alias = "frame")]
    Data,
    /// A frame of any length, with the first bit of the division on top.
    Bits,
    #[value(alias = "checksum")]
    Crc,
}

#[derive(Clone)]
pub struct Row {
    line: usize,
    words: BTreeMap<Heading, Vector>,
    /// The decoder's verdict if the row gives one: the count, or none for "uncorrectable".
    pub errors: Option<Option<usize>>,
}

pub struct Vectors {
    name: String,
    rows: Vec<Row>,
}

impl Row {
    pub fn get(&self, heading: Heading) -> Option<&Vector> {
        self.words.get(&heading)
    }

    /// The bits of the row's frame in the order in which `crc` takes them, and its CRC.
    pub fn frame(&self, crc: &Crc) -> (Vec<bool>, u128) {
        let (frame, within_byte) = match self.get(Heading::Bits) {
            Some(bits) => (bits, 0),
            None => (&self[Heading::Data], if crc.refin() { 7 } else { 0 }),
        };
        let bits = (0..frame.len())
            .rev()
            .map(|at| frame.get(at ^ within_byte) == 1);
        (
            bits.collect(),
            self[Heading::Crc].support().map(|bit| 1 << bit).sum(),
        )
    }
}

impl Index<Heading> for Row {
    type Output = Vector;

    fn index(&self, heading: Heading) -> &Vector {
        &self.words[&heading]
    }
}

impl Vectors {
    pub fn load(path: &Path, stored: &StoredCore, dialect: Dialect) -> Result<Self> {
        let (name, text) = (words::source_name(path), words::read(path)?);
        let mut rows = reader::rows(&name, &text, stored, dialect)?;
        if let Subject::Block(BlockCode { code, .. }) = &stored.subject {
            let words = |row| blocks::rows_of(row, code, &stored.manifest.options, &name);
            rows = rows
                .into_iter()
                .map(words)
                .collect::<Result<Vec<_>>>()?
                .concat();
        }
        Ok(Self { name, rows })
    }

    /// The rows that have a word under any of `headings`.
    pub fn with(&self, headings: &'static [Heading]) -> impl Iterator<Item = &Row> {
        let has = |row: &&Row| headings.iter().any(|&heading| row.get(heading).is_some());
        self.rows.iter().filter(has)
    }

    pub fn summary(&self, rows: usize) -> String {
        format!("{} of {}", counted(rows, "row"), self.name)
    }

    /// If the model disagrees with the file as well: where, and in what order it would agree.
    pub fn hint(&self, stored: &StoredCore) -> Option<String> {
        let judge = Judge::new(&stored.subject);
        let wrong = self.rows.iter().find(|row| !judge.agrees(row))?;
        let mut hint = format!(
            "the model disagrees with {} too, first at line {}",
            self.name, wrong.line
        );
        let headings: Vec<Heading> = wrong.words.keys().copied().collect();
        let mends = |order: &Order| {
            self.rows
                .iter()
                .all(|row| judge.agrees(&order.apply(row.clone())))
        };
        if let Some(order) = Order::candidates(&headings).find(mends) {
            let binary = wrong.words.values().all(|word| word.field().is_binary());
            hint += &format!(
                "\nevery row would match with {}\nto read it so, start the file with the line: {order}",
                order.describe(binary)
            );
        }
        Some(hint)
    }
}

/// The software model's opinion of a row.
struct Judge<'a> {
    subject: &'a Subject,
    decoder: Option<Decoder>,
}

impl<'a> Judge<'a> {
    fn new(subject: &'a Subject) -> Self {
        let decoder = match subject {
            Subject::Block(block_code) => {
                Decoder::new(&block_code.code, block_code.correction).ok()
            }
            _ => None,
        };
        Self { subject, decoder }
    }

    fn agrees(&self, row: &Row) -> bool {
        match (
            self.subject,
            self.subject.polynomial().zip(row.get(Heading::Input)),
        ) {
            (_, Some((g, input))) => {
                let input = Poly::from_vector(input.clone());
                let (quotient, remainder) = input.div_rem(g);
                let results = [
                    (Heading::Product, &input * g),
                    (Heading::Quotient, quotient),
                    (Heading::Remainder, remainder),
                ];
                results.into_iter().all(|(heading, result)| {
                    row.get(heading)
                        .is_none_or(|word| Poly::from_vector(word.clone()) == result)
                })
            }
            (Subject::Block(block_code), _) => self.block_agrees(block_code, row),
            (Subject::Crc(crc), _) => {
                let (bits, value) = row.frame(crc);
                crc.checksum_bits(bits) == value
            }
            (Subject::Polynomial(_), None) => true,
        }
    }

    fn block_agrees(&self, block_code: &BlockCode, row: &Row) -> bool {
        let plain = |heading| {
            // A short word is a whole one that starts with zeros.
            let word = block_code.receive(&row.get(heading)?.slice(0..block_code.code.n()));
            let mask = row.get(Heading::Mask).map(|mask| mask.slice(0..word.len()));
            Some(mask.map_or(word.clone(), |mask| &word + &mask))
        };
        let (codeword, received) = (plain(Heading::Codeword), plain(Heading::Received));
        let (Some(decoder), Some(word)) = (&self.decoder, received.as_ref().or(codeword.as_ref()))
        else {
            return true;
        };
        let Some(decoded) = decoder.decode(word) else {
            return codeword.is_none() && row.errors.flatten().is_none();
        };
        let message = block_code.to_wire(&block_code.code.message_of(&decoded.codeword));
        codeword.is_none_or(|codeword| codeword == decoded.codeword)
            && row
                .get(Heading::Message)
                .is_none_or(|given| given.slice(0..message.len()) == message)
            && row
                .errors
                .is_none_or(|errors| errors == Some(decoded.errors))
    }
}
