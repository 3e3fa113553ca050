//! What a decoder must answer, from a reference decoder that shares nothing with the generator.

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{FailedData, Output};
use codes_core::streaming::{FailedBlock, Rule};
use codes_core::{Decoded, Decoder, Field, Poly, Vector};

use crate::interface::{Answer, Codec};

pub struct Oracle<'a> {
    codec: Codec<'a>,
    decoder: Decoder,
    failed: FailedBlock,
}

impl<'a> Oracle<'a> {
    pub fn new(codec: Codec<'a>, failed_data: &FailedData) -> Result<Self> {
        let rule = match failed_data {
            FailedData::Unchanged => Rule::Unchanged,
            FailedData::Inner => Rule::Inner,
            FailedData::Window => Rule::Window {
                // Each word of an interleaved block moves one symbol at a time.
                width: codec.codeword().lanes.div_ceil(codec.depth()),
            },
            FailedData::Locator {
                root_polynomial, ..
            } => {
                let parse = |text: &String| Poly::parse(text, &Field::binary());
                Rule::Locator {
                    root_polynomial: root_polynomial.as_ref().map(parse).transpose()?,
                }
            }
        };
        let correction = codec.block_code.correction;
        let failed = FailedBlock::new(codec.code(), correction, rule)?;
        Ok(Self {
            codec,
            decoder: Decoder::new(codec.code(), correction)?,
            failed: match failed_data {
                FailedData::Locator {
                    descending: true, ..
                } => failed.descending(),
                _ => failed,
            },
        })
    }

    /// A short word is one of the full length that starts with zeros, none of which may be wrong.
    fn decode(&self, received: &Vector, erased: &[usize]) -> Option<Decoded> {
        let decode = |word| match erased {
            [] => self.decoder.decode(word),
            _ => self.decoder.decode_with_erasures(word, erased),
        };
        let (length, n) = (received.len(), self.codec.code().n());
        if length == n {
            return decode(received);
        }
        let whole = received.slice(0..n);
        let mut decoded = decode(&whole).filter(|_| length > self.codec.checks())?;
        let fits = decoded.codeword.slice(length..n).is_zero();
        decoded.codeword = decoded.codeword.slice(0..length);
        fits.then_some(decoded)
    }

    /// `received` is unmasked and in the conventional basis.
    pub fn answer(&self, received: &Vector, erased: &[usize]) -> Answer {
        match self.decode(received, erased) {
            Some(decoded) => Answer {
                word: self.sent_on(&decoded.codeword),
                errors: Some(decoded.errors),
            },
            None => {
                let (length, code) = (received.len(), self.codec.code());
                let whole = self.failed.data(&received.slice(0..code.n()), erased);
                let mut data = whole.slice(0..length);
                // The parity bit does not cover what was changed before a short word's start.
                if code.is_extended() && whole.slice(length..code.n()).weight() % 2 == 1 {
                    data.set(0, data.get(0) ^ 1);
                }
                Answer {
                    word: self.sent_on(&data),
                    errors: None,
                }
            }
        }
    }

    /// What of a corrected word goes onto the wire.
    pub fn sent_on(&self, word: &Vector) -> Vector {
        let (codec, length) = (&self.codec, word.len());
        let message = match codec.options.output {
            Output::Codeword => return codec.block_code.to_wire(word),
            Output::Message if length == codec.code().n() => codec.code().message_of(word),
            // A block with no room for a message still needs a beat for its verdict.
            Output::Message => word.slice(codec.checks().min(length - codec.output.lanes)..length),
        };
        codec.block_code.to_wire(&message)
    }

    pub fn error_positions(&self, received: &Vector, erased: &[usize]) -> Option<Vec<usize>> {
        let decoded = self.decode(received, erased)?;
        Some((received - &decoded.codeword).support().collect())
    }
}
