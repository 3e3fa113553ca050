//! Between a kernel's ports and the words of the code: masks, the dual basis and prime fields.
//!
//! In a stream the shell and the adapter have seen to all of this already.

use codes_core::{Poly, Symbol};

use crate::circuits::adapter::basis;
use crate::circuits::job::{Job, input};
use crate::format::manifest::Port;
use crate::logic::field::Arithmetic;
use crate::rtl::spell;

const MASK_PORT: &str = "s_xor_mask";

/// A word on its way through some steps.
pub struct Passage<'a> {
    job: Job<'a>,
    gf: &'a Arithmetic,
    symbols: usize,
    /// Declares the wires of the steps so far.
    pub text: String,
    /// The word after them.
    pub value: String,
}

pub fn mask_port(job: Job) -> Option<Port> {
    let checks = job.code().n() - job.code().k();
    (job.options.mask_port).then(|| input(MASK_PORT, checks, "XORed onto the check bits"))
}

impl<'a> Passage<'a> {
    pub fn new(job: Job<'a>, gf: &'a Arithmetic, value: String, symbols: usize) -> Self {
        Self {
            job,
            gf,
            symbols,
            text: String::new(),
            value,
        }
    }

    fn wire(&mut self, name: &str, comment: &str, value: &str) {
        let range = self.gf.range(self.symbols);
        self.text += &format!("// {comment}\nwire {range}{name} = {value};\n\n");
        name.clone_into(&mut self.value);
    }

    /// Puts the masks on, or takes them off.
    pub fn toggle_masks(mut self, name: &str) -> Self {
        let mut terms = vec![self.value.clone()];
        let mut comment = Vec::new();
        let fixed = self.job.block_code.xor_mask.as_ref();
        if let Some(mask) = fixed.filter(|mask| !mask.is_zero()) {
            terms.push(spell::literal(mask.len(), |bit| mask.get(bit) == 1));
            comment.push(Poly::from_vector(mask.clone()).to_hex());
        }
        if self.job.options.mask_port {
            terms.push(format!(
                "{{{}, {MASK_PORT}}}",
                spell::zero(self.job.code().k())
            ));
            comment.push(MASK_PORT.to_owned());
        }
        if !comment.is_empty() {
            let comment = format!(
                "Outside, a codeword is XORed with {}.",
                comment.join(" and ")
            );
            self.wire(name, &comment, &terms.join(" ^ "));
        }
        self
    }

    /// From a port to the field's own symbols.
    pub fn inward(mut self) -> Self {
        if let Some(images) = &self.job.block_code.wire_basis {
            let comment = "From the basis of the ports to powers of a.";
            self.convert("conventional", comment, &basis::inverse(images));
        }
        if self.gf.is_modular() && !self.job.options.interface.is_streaming() {
            let (name, symbols) = (self.value.as_str(), self.symbols);
            let value = self.gf.reduce(name, symbols, 0..symbols);
            self.wire("reduced", "Each symbol is brought into the field.", &value);
        }
        self
    }

    pub fn outward(mut self) -> Self {
        if let Some(images) = &self.job.block_code.wire_basis {
            self.wire("result", "In powers of a.", &self.value.clone());
            self.convert("dual", "Back to the basis of the ports.", images);
        }
        self
    }

    fn convert(&mut self, name: &str, comment: &str, images: &[Symbol]) {
        let lut_inputs = self.job.options.lut_inputs;
        let network = basis::convert(name, &self.value, self.symbols, images, lut_inputs);
        self.text += &format!("// {comment}\n{network}\n\n");
        name.clone_into(&mut self.value);
    }
}
