//! Blocks as they go into and come out of an encoder or decoder, and batches of them.

use codes_core::{Field, Symbol, Vector};

use super::Codec;
use crate::sim::batch::{Batch, Column, Pace, Schedule};
use crate::stimulus::{Random, word_of};

/// One block as it goes in.
pub struct Offer {
    pub word: Vector,
    /// For `s_xor_mask`; zero if there is none.
    pub mask: Option<Vector>,
    /// For `s_erased`, a binary word; nothing is erased if there is none.
    pub erased: Option<Vector>,
}

/// One block as it must come out.
pub struct Answer {
    pub word: Vector,
    /// The symbols that a decoder has corrected, or none if it has failed.
    pub errors: Option<usize>,
}

impl From<Vector> for Offer {
    fn from(word: Vector) -> Self {
        Self {
            word,
            mask: None,
            erased: None,
        }
    }
}

impl Codec<'_> {
    /// The mask and the erased positions that went in with one block of a batch.
    pub fn side_inputs(&self, batch: &Batch, block: usize) -> (Option<Vector>, Vec<usize>) {
        let column = |port| batch.inputs.iter().find(|column| column.port == port);
        let binary = Field::binary();
        let mask = column("s_xor_mask").map(|column| {
            let start = block * self.promises.in_beats * column.width;
            word_of(&binary, column.width, |bit| {
                column.values.get(start + bit, 1) as Symbol
            })
        });
        let mut flags = self.input;
        flags.symbol_bits = 1;
        let erased = column("s_erased").map(|column| flags.unpack(&column.values, block, &binary));
        (mask, erased.iter().flat_map(Vector::support).collect())
    }

    pub fn blocks(&self) -> Blocks<'_> {
        let erased = Column::new("s_erased", self.input.lanes);
        Blocks {
            codec: self,
            count: 0,
            data_in: Column::new("s_axis_tdata", self.input.bits()),
            mask: self.mask_bits().map(|bits| Column::new("s_xor_mask", bits)),
            erased: self.takes_erasures().then_some(erased),
            data_out: Column::new("m_axis_tdata", self.output.bits()),
            failed: Column::new("m_failed", 1),
            errors: Column::new("m_errors", self.count_bits()),
        }
    }
}

/// A batch in the making. If no block has an answer, the outputs are recorded.
pub struct Blocks<'a> {
    codec: &'a Codec<'a>,
    count: usize,
    data_in: Column,
    mask: Option<Column>,
    erased: Option<Column>,
    data_out: Column,
    failed: Column,
    errors: Column,
}

impl Blocks<'_> {
    pub fn offer(&mut self, offer: &Offer, junk: Option<&mut Random>) {
        let input = self.codec.input;
        self.count += 1;
        input.pack(&offer.word, &mut self.data_in.values, junk);
        if let Some(column) = &mut self.mask {
            let limbs = offer.mask.as_ref().map_or(&[][..], Vector::limbs);
            for _ in 0..input.beats() {
                column.values.push_range(limbs, 0, column.width);
            }
        }
        if let Some(column) = &mut self.erased {
            let none = Vector::from_limbs(input.symbols, &[]);
            let erased = offer.erased.as_ref().unwrap_or(&none);
            input.pack(erased, &mut column.values, None);
        }
    }

    pub fn expect(&mut self, answer: &Answer) {
        let output = &self.codec.output;
        output.pack(&answer.word, &mut self.data_out.values, None);
        if self.codec.is_decoder && self.codec.promises.is_foreign {
            // The data of a failed block is the designer's choice.
            let cared = if answer.errors.is_some() { u64::MAX } else { 0 };
            self.data_out.cared.fill(output.beats(), || cared);
        }
        self.failed.push(answer.errors.is_none());
        self.errors.push(answer.errors.unwrap_or(0) as u64);
        self.errors.cared.push_flag(answer.errors.is_some());
    }

    pub fn finish(self, pace: Pace) -> Batch {
        let statuses = if self.codec.is_decoder {
            vec![self.failed, self.errors]
        } else {
            Vec::new()
        };
        let schedule = Schedule::Stream {
            blocks: self.count,
            lengths: Vec::new(),
            promises: self.codec.promises,
            pace,
            statuses,
        };
        let inputs = [Some(self.data_in), self.mask, self.erased];
        let inputs = inputs.into_iter().flatten().collect();
        Batch::new(schedule, inputs, vec![self.data_out])
    }
}
