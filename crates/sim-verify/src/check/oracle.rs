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
                width: codec.codeword().lanes,
            },
            FailedData::Locator { root_polynomial } => {
                let parse = |text: &String| Poly::parse(text, &Field::binary());
                Rule::Locator {
                    root_polynomial: root_polynomial.as_ref().map(parse).transpose()?,
                }
            }
        };
        let correction = codec.block_code.correction;
        Ok(Self {
            codec,
            decoder: Decoder::new(codec.code(), correction)?,
            failed: FailedBlock::new(codec.code(), correction, rule)?,
        })
    }

    fn decode(&self, received: &Vector, erased: &[usize]) -> Option<Decoded> {
        match erased {
            [] => self.decoder.decode(received),
            _ => self.decoder.decode_with_erasures(received, erased),
        }
    }

    /// `received` is unmasked and in the conventional basis.
    pub fn answer(&self, received: &Vector, erased: &[usize]) -> Answer {
        match self.decode(received, erased) {
            Some(decoded) => Answer {
                word: self.sent_on(&decoded.codeword),
                errors: Some(decoded.errors),
            },
            None => Answer {
                word: self.sent_on(&self.failed.data(received, erased)),
                errors: None,
            },
        }
    }

    /// What of a corrected word goes onto the wire.
    pub fn sent_on(&self, word: &Vector) -> Vector {
        match self.codec.options.output {
            Output::Codeword => self.codec.block_code.to_wire(word),
            Output::Message => self
                .codec
                .block_code
                .to_wire(&self.codec.code().message_of(word)),
        }
    }

    pub fn error_positions(&self, received: &Vector, erased: &[usize]) -> Option<Vec<usize>> {
        let decoded = self.decode(received, erased)?;
        Some((received - &decoded.codeword).support().collect())
    }
}
