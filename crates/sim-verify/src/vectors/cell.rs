//! What one cell of a vector file holds.

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Subject;
use circuit_gen::internal::words::{self, Dialect, counted};
use codes_core::{Correction, Field, Vector};

use super::Heading;
use crate::interface::crc_beat_bits;
use crate::stimulus::word_of;
use crate::stored::StoredCore;

#[derive(Clone, Copy)]
pub struct CellReader<'a> {
    pub stored: &'a StoredCore,
    pub dialect: Dialect,
}

impl CellReader<'_> {
    /// A frame is bits where that is declared, and where it cannot be bytes.
    pub fn heading_of(self, heading: Heading, cell: &str) -> Heading {
        let is_literal = cell.starts_with("0b") || cell.contains('\'');
        let is_no_bytes = || words::parse_bytes(cell).is_err() && words::parse_bits(cell).is_ok();
        let is_bits = || {
            self.dialect.bits
                || (is_no_bytes() && (is_literal || words::bits_in_disguise(cell).is_some()))
        };
        if heading == Heading::Data && is_bits() {
            Heading::Bits
        } else {
            heading
        }
    }

    /// A warning about a frame that could be bits or bytes.
    pub fn doubt(self, cell: &str) -> Option<&'static str> {
        let is_declared = self.dialect.bits || self.dialect.notation.hex;
        words::bits_in_disguise(cell).filter(|_| !is_declared)?;
        match self.heading_of(Heading::Data, cell) {
            Heading::Data => Some(
                "this frame is read as hexadecimal bytes; for bits, start the file with the line `format: bits`",
            ),
            _ if cell.starts_with("0b") => None,
            _ => Some("this frame is read as bits, since its digits make no whole bytes"),
        }
    }

    pub fn count(self, cell: &str) -> Result<usize> {
        let (Correction::Errors(most) | Correction::Burst(most)) =
            self.stored.block_code()?.correction;
        let count = cell
            .trim_end_matches(".0")
            .parse()
            .ok()
            .filter(|&count| count <= most);
        let help = format!("write a count from 0 to {most}, or uncorrectable");
        count.ok_or_else(|| Error::new("the decoder never reports this", help))
    }

    pub fn word(self, heading: Heading, cell: &str) -> Result<Vector> {
        let (subject, options) = (&self.stored.subject, &self.stored.manifest.options);
        let parse = |field: &Field, length| Ok(self.dialect.notation.read(cell, field, length)?.0);
        match (
            self.heading_of(heading, cell),
            subject,
            subject.polynomial(),
        ) {
            (_, Subject::Block(_) | Subject::Polynomial(_), _) if self.dialect.bits => {
                Err(Error::new(
                    "only a CRC's frames are strings of bits",
                    "leave out --bits, or the line `format: bits`; high-first is the order sent",
                ))
            }
            (
                heading @ (Heading::Message | Heading::Codeword | Heading::Received),
                Subject::Block(s),
                _,
            ) => super::blocks::read(&s.code, options, heading, |length| {
                parse(s.code.field(), length)
            }),
            (Heading::Mask, Subject::Block(s), _) if options.mask_port => {
                parse(s.code.field(), Some(s.code.n() - s.code.k()))
            }
            (Heading::Input | Heading::Product | Heading::Quotient, _, Some(g)) => {
                parse(g.field(), None)
            }
            (Heading::Remainder, _, Some(g)) => parse(g.field(), g.degree()),
            (Heading::Crc, Subject::Crc(crc), _) => checksum(cell, crc.width()),
            (Heading::Bits, Subject::Crc(_), _) => self.frame(words::parse_bits(cell)?),
            (Heading::Data, Subject::Crc(_), _) => {
                let bits_of = |byte: u8| (0..8).rev().map(move |bit| byte >> bit & 1 == 1);
                self.frame(
                    words::parse_bytes(cell)?
                        .into_iter()
                        .flat_map(bits_of)
                        .collect(),
                )
            }
            _ => Err(Error::new(
                "this core has no use for such a column",
                "leave it out, or give it another heading",
            )),
        }
    }

    /// `bits` as one number with the first on top, if the core can take that many.
    fn frame(self, bits: Vec<bool>) -> Result<Vector> {
        let options = &self.stored.manifest.options;
        let (length, beat) = (bits.len(), crc_beat_bits(options));
        let help = match (length % if options.keep { 8 } else { beat }, length % 8) {
            _ if length == 0 && !options.keep => {
                "generate the core with --keep, which takes an empty frame"
            }
            (0, _) => {
                return Ok(word_of(&Field::binary(), length, |at| {
                    bits[length - 1 - at].into()
                }));
            }
            (_, 0) if beat.is_multiple_of(8) => "use whole beats, or generate the core with --keep",
            _ => "use whole beats, or generate the core with --width 1",
        };
        Err(Error::new(
            format!(
                "a frame of {} does not fill beats of {beat}",
                counted(length, "bit")
            ),
            help,
        ))
    }
}

/// A CRC is hexadecimal even without its `0x`, and may be written as bytes.
fn checksum(cell: &str, width: usize) -> Result<Vector> {
    let parts = cell.split(|c: char| c.is_whitespace() || ",;:_[]".contains(c));
    let digits: String = parts
        .map(|part| part.trim_start_matches("0x").trim_start_matches("0X"))
        .collect();
    let is_binary = digits.starts_with("0b") && digits.len() > width.div_ceil(4);
    let prefix = if is_binary || digits.contains('\'') {
        ""
    } else {
        "0x"
    };
    Ok(words::parse(&format!("{prefix}{digits}"), &Field::binary(), Some(width))?.0)
}
