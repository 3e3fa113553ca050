//! The ports of an encoder or decoder, and batches of blocks for them.

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::generate::Job;
use circuit_gen::internal::manifest::{ModuleInfo, Output, Role};
use codes_core::{Field, Symbol, Vector};

use super::layout::Layout;
use crate::design::Design;
use crate::sim::batch::{Batch, Column, Pace, Promises, Schedule};
use crate::stimulus::{Random, word_of};

/// Far above any real latency. The watchdog's patience grows with the latency.
const LONGEST_LATENCY: usize = 1 << 24;

pub struct Wiring<'a> {
    pub job: Job<'a>,
    pub is_decoder: bool,
    pub input: Layout,
    pub output: Layout,
    pub promises: Promises,
}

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

impl<'a> Wiring<'a> {
    pub fn new(design: &'a Design, module: &'a ModuleInfo) -> Result<Self> {
        let options = &design.manifest.options;
        let job = Job {
            module: &module.name,
            block_code: design.block_code()?,
            options,
        };
        if module.latency > LONGEST_LATENCY {
            return Err(design.damaged("a latency is out of range"));
        }
        let is_decoder = module.role == Role::Decoder;
        let (input, output) = if is_decoder {
            (job.codeword(), job.decoded())
        } else {
            (job.message(), job.codeword())
        };
        let lsb_first = options.lsb_first;
        let layout = |framing| Layout { framing, lsb_first };
        Ok(Self {
            job,
            is_decoder,
            input: layout(input),
            output: layout(output),
            promises: Promises {
                in_beats: input.beats(),
                out_beats: output.beats(),
                latency: module.latency,
                gapless_in: is_decoder,
                gapless_out: !is_decoder || options.output == Output::Codeword,
                registered_ready: options.registered_ready,
            },
        })
    }

    /// The width of `s_xor_mask`, if there is one.
    pub fn mask_bits(&self) -> Option<usize> {
        let code = self.job.code();
        self.job.options.mask_port.then(|| code.n() - code.k())
    }

    /// `word` with a value of the mask port put on, or taken off again.
    pub fn with_mask(&self, word: Vector, mask: Option<&Vector>) -> Vector {
        match mask {
            Some(mask) => &word + &mask.slice(0..word.len()),
            None => word,
        }
    }

    pub fn takes_erasures(&self) -> bool {
        self.is_decoder && self.job.options.erasures
    }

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
        flags.framing.symbol_bits = 1;
        let erased = column("s_erased").map(|column| flags.unpack(&column.values, block, &binary));
        (mask, erased.iter().flat_map(Vector::support).collect())
    }

    pub fn blocks(&self) -> Blocks<'_> {
        let erased = Column::new("s_erased", self.input.framing.lanes);
        Blocks {
            wiring: self,
            count: 0,
            data_in: Column::new("s_axis_tdata", self.input.framing.bits()),
            mask: self.mask_bits().map(|bits| Column::new("s_xor_mask", bits)),
            erased: self.takes_erasures().then_some(erased),
            data_out: Column::new("m_axis_tdata", self.output.framing.bits()),
            failed: Column::new("m_failed", 1),
            errors: Column::new("m_errors", self.job.count_bits()),
        }
    }
}

/// A batch in the making. If no block has an answer, the outputs are recorded.
pub struct Blocks<'a> {
    wiring: &'a Wiring<'a>,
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
        let input = self.wiring.input;
        self.count += 1;
        input.pack(&offer.word, &mut self.data_in.values, junk);
        if let Some(column) = &mut self.mask {
            let limbs = offer.mask.as_ref().map_or(&[][..], Vector::limbs);
            for _ in 0..input.framing.beats() {
                column.values.push_range(limbs, 0, column.width);
            }
        }
        if let Some(column) = &mut self.erased {
            let none = Vector::from_limbs(input.framing.symbols, &[]);
            let erased = offer.erased.as_ref().unwrap_or(&none);
            input.pack(erased, &mut column.values, None);
        }
    }

    pub fn expect(&mut self, answer: &Answer) {
        let output = &self.wiring.output;
        output.pack(&answer.word, &mut self.data_out.values, None);
        self.failed.push(answer.errors.is_none());
        self.errors.push(answer.errors.unwrap_or(0) as u64);
        self.errors.cared.push_flag(answer.errors.is_some());
    }

    pub fn finish(self, pace: Pace) -> Batch {
        let statuses = if self.wiring.is_decoder {
            vec![self.failed, self.errors]
        } else {
            Vec::new()
        };
        let schedule = Schedule::Stream {
            blocks: self.count,
            promises: self.wiring.promises,
            pace,
            statuses,
        };
        let inputs = [Some(self.data_in), self.mask, self.erased];
        let inputs = inputs.into_iter().flatten().collect();
        Batch::new(schedule, inputs, vec![self.data_out])
    }
}
