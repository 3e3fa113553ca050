//! Words as they go into and come out of an encoder or decoder, and batches of their blocks.

use std::borrow::Cow;

use codes_core::{Field, Symbol, Vector};
use rand::RngExt;

use super::Codec;
use super::interleaving::{interleaved, words_of};
use crate::sim::batch::{Batch, Column, Pace, Schedule};
use crate::stimulus::{Random, word_of};

/// One word as it goes in. With `--variable-length` it may be short.
pub struct Offer {
    pub word: Vector,
    /// For `s_xor_mask`; zero if there is none.
    pub mask: Option<Vector>,
    /// For `s_erased`, a binary word; nothing is erased if there is none.
    pub erased: Option<Vector>,
}

/// One word as it must come out.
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
    /// The words that went in as one block of a batch.
    pub fn offered(&self, batch: &Batch, block: usize) -> Vec<Offer> {
        let (start, input) = match &batch.schedule {
            Schedule::Stream { lengths, .. } if !lengths.is_empty() => (
                lengths[..block].iter().map(|beats| beats.0).sum(),
                self.input.shortened(lengths[block].0 * self.input.lanes),
            ),
            _ => (block * self.input.beats(), self.input),
        };
        let column = |port| batch.inputs.iter().find(|column| column.port == port);
        let binary = Field::binary();
        let mask = column("s_xor_mask").map(|column| {
            word_of(&binary, column.width, |bit| {
                column.values.get(start * column.width + bit, 1) as Symbol
            })
        });
        let erased =
            column("s_erased").map(|column| input.flags().unpack(&column.values, start, &binary));
        let mut erased = erased
            .into_iter()
            .flat_map(|flags| words_of(flags, self.depth()));
        let data = input.unpack(&batch.inputs[0].values, start, self.code().field());
        let offer = |word| Offer {
            word,
            mask: mask.clone(),
            erased: erased.next(),
        };
        words_of(data, self.depth())
            .into_iter()
            .map(offer)
            .collect()
    }

    pub fn blocks(&self) -> Blocks<'_> {
        let erased = Column::new("s_erased", self.input.lanes);
        Blocks {
            codec: self,
            lengths: Vec::new(),
            data_in: Column::new("s_axis_tdata", self.input.bits()),
            mask: self.mask_bits().map(|bits| Column::new("s_xor_mask", bits)),
            erased: self.takes_erasures().then_some(erased),
            last: (self.options.variable_length).then(|| Column::new("s_axis_tlast", 1)),
            data_out: Column::new("m_axis_tdata", self.output.bits()),
            failed: Column::new("m_failed", 1),
            errors: Column::new("m_errors", self.count_bits()),
            failed_words: (self.depth() > 1).then(|| Column::new("m_failed_words", self.depth())),
        }
    }
}

/// A batch in the making. If no block has an answer, the outputs are recorded.
pub struct Blocks<'a> {
    codec: &'a Codec<'a>,
    /// The input and output beats of each block.
    lengths: Vec<(usize, usize)>,
    data_in: Column,
    mask: Option<Column>,
    erased: Option<Column>,
    last: Option<Column>,
    data_out: Column,
    failed: Column,
    errors: Column,
    failed_words: Option<Column>,
}

impl Blocks<'_> {
    /// Appends the block of these words. With `junk`, whatever must not matter is random.
    pub fn offer(&mut self, offers: &[Offer], mut junk: Option<&mut Random>) {
        let codec = self.codec;
        let block = woven(offers, |offer| &offer.word);
        let input = codec.input.shortened(block.len());
        self.lengths.push((input.beats(), codec.output.beats()));
        input.pack(&block, &mut self.data_in.values, junk.as_deref_mut());
        if let Some(column) = &mut self.mask {
            let limbs = offers[0].mask.as_ref().map_or(&[][..], Vector::limbs);
            for _ in 0..input.beats() {
                column.values.push_range(limbs, 0, column.width);
            }
        }
        if let Some(column) = &mut self.erased {
            let none = Vector::from_limbs(offers[0].word.len(), &[]);
            let flags: Vec<&Vector> = (offers.iter())
                .map(|offer| offer.erased.as_ref().unwrap_or(&none))
                .collect();
            (input.flags()).pack(
                &interleaved(&flags),
                &mut column.values,
                junk.as_deref_mut(),
            );
        }
        if let Some(column) = &mut self.last {
            // A block of the full length ends with or without the mark.
            let is_full = block.len() == codec.input.symbols;
            let is_unmarked = is_full && junk.is_some_and(|random| random.random());
            column.values.fill(input.beats() - 1, || 0);
            column.values.push_flag(!is_unmarked);
        }
    }

    /// What must come of the block that was offered last.
    pub fn expect(&mut self, answers: &[Answer]) {
        let codec = self.codec;
        let block = woven(answers, |answer| &answer.word);
        let output = codec.output.shortened(block.len());
        let beats = self
            .lengths
            .last_mut()
            .expect("an answer follows its offer");
        beats.1 = output.beats();
        output.pack(&block, &mut self.data_out.values, None);
        let errors: Option<usize> = answers.iter().map(|answer| answer.errors).sum();
        if codec.is_decoder && (codec.promises.is_foreign || codec.options.variable_length) {
            // The data is the designer's choice where a block has no room for a message, and
            // where someone else's decoder fails.
            let is_free = beats.0 * output.lanes <= codec.checks()
                || codec.promises.is_foreign && errors.is_none();
            let cared = if is_free { 0 } else { u64::MAX };
            self.data_out.cared.fill(output.beats(), || cared);
        }
        self.failed.push(errors.is_none());
        self.errors.push(errors.unwrap_or(0) as u64);
        self.errors.cared.push_flag(errors.is_some());
        if let Some(column) = &mut self.failed_words {
            (answers.iter()).for_each(|answer| column.values.push_flag(answer.errors.is_none()));
        }
    }

    pub fn finish(mut self, pace: Pace) -> Batch {
        let statuses = [self.failed_words, Some(self.failed), Some(self.errors)];
        let statuses = statuses
            .into_iter()
            .flatten()
            .filter(|_| self.codec.is_decoder);
        let blocks = self.lengths.len();
        if (self.lengths.iter()).all(|beats| beats.0 == self.codec.input.beats()) {
            self.lengths.clear();
        }
        let schedule = Schedule::Stream {
            blocks,
            lengths: self.lengths,
            promises: self.codec.promises,
            pace,
            statuses: statuses.collect(),
        };
        let inputs = [Some(self.data_in), self.mask, self.erased, self.last];
        let inputs = inputs.into_iter().flatten().collect();
        let batch = Batch::new(schedule, inputs, vec![self.data_out]);
        match self.codec.is_plain() {
            true => self.codec.as_plain(batch, pace),
            false => batch,
        }
    }
}

/// A lone word is its own block, and is not copied: short codes send millions.
fn woven<'a, T>(items: &'a [T], word: impl Fn(&'a T) -> &'a Vector) -> Cow<'a, Vector> {
    match items {
        [item] => Cow::Borrowed(word(item)),
        _ => Cow::Owned(interleaved(&items.iter().map(word).collect::<Vec<_>>())),
    }
}
