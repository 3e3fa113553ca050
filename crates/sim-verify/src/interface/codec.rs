//! An encoder or decoder as it must look from outside.

use circuit_gen::internal::manifest::{BlockCode, Interface, ModuleInfo, Options, Output, Role};
use codes_core::{Code, Correction, Vector};

use super::Packing;
use crate::sim::batch::Promises;

#[derive(Clone, Copy)]
pub struct Codec<'a> {
    pub module: &'a str,
    pub block_code: &'a BlockCode,
    pub options: &'a Options,
    pub is_decoder: bool,
    pub input: Packing,
    pub output: Packing,
    pub promises: Promises,
}

impl<'a> Codec<'a> {
    pub fn new(block_code: &'a BlockCode, options: &'a Options, module: &'a ModuleInfo) -> Self {
        let code = &block_code.code;
        let is_decoder = module.role == Role::Decoder;
        let [message, codeword] = [code.k(), code.n()]
            .map(|symbols| Packing::new(options.interleave * symbols, code.field(), options));
        let (input, output) = match options.output {
            _ if !is_decoder => (message, codeword),
            Output::Codeword => (codeword, codeword),
            Output::Message => (codeword, message),
        };
        Self {
            module: &module.name,
            block_code,
            options,
            is_decoder,
            input,
            output,
            promises: Promises {
                in_beats: input.beats(),
                out_beats: output.beats(),
                latency: module.latency,
                gapless_in: is_decoder,
                gapless_out: !is_decoder || options.output == Output::Codeword,
                registered_ready: options.registered_ready,
                is_foreign: false,
            },
        }
    }

    pub fn code(&self) -> &'a Code {
        &self.block_code.code
    }

    /// The side that carries whole codewords.
    pub fn codeword(&self) -> Packing {
        if self.is_decoder {
            self.input
        } else {
            self.output
        }
    }

    /// Whether it has `m_axis_tready`.
    pub fn is_stallable(&self) -> bool {
        self.options.interface != Interface::Valid
    }

    /// Whether it has `s_axis_tready`.
    pub fn holds_source(&self) -> bool {
        self.is_stallable() || self.output.beats() > self.input.beats()
    }

    /// The words in a block.
    pub fn depth(&self) -> usize {
        self.options.interleave
    }

    /// The symbols of a word beyond its message, however it is shortened.
    pub fn checks(&self) -> usize {
        self.code().n() - self.code().k()
    }

    /// The most symbols that are corrected in one word.
    pub fn most_errors(&self) -> usize {
        match self.block_code.correction {
            _ if self.options.erasures => self.code().n() - self.code().k(),
            Correction::Errors(most) | Correction::Burst(most) => most,
        }
    }

    /// The width of `m_errors`.
    pub fn count_bits(&self) -> usize {
        (self.depth() * self.most_errors()).max(1).ilog2() as usize + 1
    }

    /// The width of `s_xor_mask`, if there is one.
    pub fn mask_bits(&self) -> Option<usize> {
        let code = self.code();
        self.options.mask_port.then(|| code.n() - code.k())
    }

    /// `word` with a value of the mask port put on, or taken off again.
    pub fn with_mask(&self, word: Vector, mask: Option<&Vector>) -> Vector {
        match mask {
            Some(mask) => &word + &mask.slice(0..word.len()),
            None => word,
        }
    }

    pub fn takes_erasures(&self) -> bool {
        self.is_decoder && self.options.erasures
    }
}
