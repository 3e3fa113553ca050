//! The datapath that the CRC module, the encoder and the decoder share.

use codes_core::Crc;

use super::register::Register;
use crate::circuits::circuit::Stage;
use crate::circuits::pipeline::Pipeline;
use crate::format::options::Options;
use crate::logic::xor::Goal;

pub struct Datapath<'a> {
    pub crc: &'a Crc,
    pub register: Register,
    /// Bits a beat.
    pub width: usize,
    pub options: &'a Options,
    pub pipeline: Pipeline,
    pub stages: Vec<Stage>,
    /// The register is kept XORed with XOROUT. Where no data is added, one LUT can then feed both
    /// it and an output register.
    pub is_biased: bool,
}

impl<'a> Datapath<'a> {
    pub fn new(
        crc: &'a Crc,
        width: usize,
        options: &'a Options,
        enable: Option<&'static str>,
    ) -> Self {
        Self {
            crc,
            register: Register::of(crc),
            width,
            options,
            pipeline: Pipeline::new(options, enable),
            stages: Vec::new(),
            is_biased: false,
        }
    }

    /// XOROUT is given as the output has it, and applied as the register has it.
    pub fn xorout(&self) -> u128 {
        self.register
            .reflect_if(self.crc.refout(), self.crc.xorout())
    }

    /// What is left in the register by a frame that ends in its own CRC and then `zeros` zero bits.
    pub fn residue(&self, zeros: usize) -> u128 {
        let exponent = self.register.bits + zeros;
        self.register.shifted(self.xorout(), exponent as isize)
    }

    pub fn declare_init(&mut self) {
        let (bits, init) = (self.register.bits, self.register.constant(self.crc.init()));
        self.pipeline
            .constant("INIT", bits, &init, "the register before a frame");
    }

    /// For a network whose last LUTs also choose between it and something else.
    pub fn beside_a_choice(&self) -> Goal {
        Goal::thorough(self.pipeline.lut_inputs).reserving(2, 0..self.register.bits)
    }

    /// Everything after the intake. The expression is the CRC of a frame whose last beat is at the
    /// pipeline's clock, laid out like the register.
    pub fn checksum(&mut self) -> String {
        let mut value = if self.options.keep {
            self.divide_and_trim()
        } else {
            self.divide(false);
            "remainder".to_owned()
        };
        let (bits, xorout) = (self.register.bits, self.xorout());
        if xorout == 0 {
            return value;
        }
        let xorout = self.register.constant(xorout);
        self.pipeline
            .constant("XOROUT", bits, &xorout, "added to the last remainder");
        if value.contains('?') {
            value = format!("({value})");
        }
        format!("{value} ^ XOROUT")
    }
}
