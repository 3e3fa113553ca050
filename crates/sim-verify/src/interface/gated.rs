//! A textbook encoder or decoder: a shift register with a gate, which its user works.

use codes_core::Poly;

use super::Codec;
use crate::sim::Pin;

#[derive(Clone, Copy)]
pub struct Gated<'a> {
    pub g: &'a Poly,
    pub is_decoder: bool,
    /// The input that is high for the shifts that take no `din`.
    pub gate: &'static str,
    /// The output that shows the register.
    pub register: &'static str,
    pub stages: usize,
    pub symbol_bits: usize,
    pub length: usize,
    /// The shifts of a word that take `din`, and all of them. The last `length` give `dout`.
    pub taken: usize,
    pub shifts: usize,
}

impl<'a> Codec<'a> {
    /// None for a code without a g(x).
    pub fn gated(&self) -> Option<Gated<'a>> {
        let (n, k) = (self.code().n(), self.code().k());
        let (gate, register, taken, shifts) = match self.is_decoder {
            true => ("correcting", "syndrome", n, 2 * n),
            false => ("checks", "remainder", k, n),
        };
        Some(Gated {
            g: self.code().generator_polynomial()?,
            is_decoder: self.is_decoder,
            gate,
            register,
            stages: n - k,
            symbol_bits: self.code().field().symbol_bits(),
            length: n,
            taken,
            shifts,
        })
    }
}

impl Gated<'_> {
    pub fn register_bits(&self) -> usize {
        self.stages * self.symbol_bits
    }

    /// All but the clock and the reset.
    pub fn pins(&self) -> Vec<Pin> {
        let mut pins = vec![
            Pin::input("en", 1),
            Pin::input(self.gate, 1),
            Pin::input("din", self.symbol_bits),
            Pin::output("dout", self.symbol_bits),
            Pin::output(self.register, self.register_bits()),
        ];
        pins.extend(
            self.is_decoder
                .then(|| Pin::output("detected", self.symbol_bits)),
        );
        pins
    }
}
