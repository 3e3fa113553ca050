//! Takes a textbook circuit through the shifts of a word.

use codes_core::{Correction, Poly, Symbol};

use super::register::Stepper;
use super::wiring::{Textbook, Wiring};
use crate::format::error::{Error, Result};
use crate::format::subject::BlockCode;

/// What happens at one clock edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shift {
    pub input: Option<Symbol>,
    /// The contents after the edge, lowest power first.
    pub register: Vec<Symbol>,
    pub output: Option<Symbol>,
    /// What the decoder takes off the symbol that leaves its buffer.
    pub error: Option<Symbol>,
    /// The overall parity bit of an extended code passes the register by.
    pub is_parity: bool,
}

/// The control logic around a register.
pub struct Sequencer {
    stepper: Stepper,
    /// Input symbols a block, and those that have arrived.
    expected: usize,
    taken: usize,
    extended: bool,
    /// The sum of the symbols that have gone out.
    parity: Symbol,
    correction: Correction,
}

impl Sequencer {
    /// A multiplier or divider for an input of `symbols` coefficients.
    pub fn bare(circuit: Textbook, g: &Poly, symbols: usize) -> Self {
        Self {
            stepper: Stepper::new(Wiring::new(circuit, g, 0), None),
            expected: symbols,
            taken: 0,
            extended: false,
            parity: 0,
            correction: Correction::Errors(0),
        }
    }

    /// An encoder or decoder.
    pub fn block(circuit: Textbook, block_code: &BlockCode) -> Result<Self> {
        let (code, inner) = (&block_code.code, block_code.code.inner());
        let g = code.generator_polynomial().ok_or_else(|| {
            Error::new(
                "this code is given by a matrix, so it has no shift-register circuits",
                "choose a code with a g(x): --poly, --bch, --rs or a binary --hamming",
            )
        })?;
        let (expected, decoder) = match circuit {
            Textbook::Decoder => {
                let decoder = codes_core::Decoder::new(inner, block_code.correction)?;
                (code.n(), Some(decoder))
            }
            _ => (code.k(), None),
        };
        Ok(Self {
            stepper: Stepper::new(Wiring::new(circuit, g, inner.n()), decoder),
            expected,
            taken: 0,
            extended: code.is_extended(),
            parity: 0,
            correction: block_code.correction,
        })
    }

    pub fn wiring(&self) -> &Wiring {
        self.stepper.wiring()
    }

    /// Clears the register for a new block.
    pub fn restart(&mut self) {
        self.stepper.clock(true, false, 0);
        (self.taken, self.parity) = (0, 0);
    }

    pub fn is_complete(&self) -> bool {
        self.taken == self.expected
    }

    /// The shift that takes `symbol` in and, after the last symbol, all that finish the block.
    pub fn feed(&mut self, symbol: Symbol) -> Vec<Shift> {
        let symbol = self.stepper.reduced(symbol);
        let (circuit, stages) = (self.wiring().circuit, self.wiring().stages());
        self.taken += 1;
        let is_parity = self.extended && circuit == Textbook::Decoder && self.is_complete();
        let mut shifts = vec![if is_parity {
            self.parity_shift(Some(symbol), None, None)
        } else {
            self.shift(Some(symbol))
        }];
        if !self.is_complete() {
            return shifts;
        }
        let (remaining, input) = match circuit {
            Textbook::Multiplier => (stages, Some(0)),
            Textbook::Divider => (0, None),
            Textbook::Encoder => (stages, None),
            Textbook::Decoder => (self.wiring().length, None),
        };
        shifts.extend((0..remaining).map(|_| self.shift(input)));
        if self.extended {
            let field = self.wiring().field();
            let parity = field.neg(self.parity);
            let error = is_parity.then(|| field.sub(symbol, parity));
            shifts.push(self.parity_shift(None, Some(parity), error));
        }
        shifts
    }

    /// How many symbols the decoder corrected in the `shifts` that end a block, unless it failed.
    pub fn verdict(&self, shifts: &[Shift]) -> Option<usize> {
        let fired: Vec<usize> = (0..shifts.len())
            .filter(|&index| shifts[index].error.is_some_and(|error| error != 0))
            .collect();
        // Only the parity bit can take an explained syndrome past the capability.
        let within_capability = match (self.correction, fired.first().zip(fired.last())) {
            (_, None) => true,
            (Correction::Errors(most), _) => fired.len() <= most,
            (Correction::Burst(most), Some((first, last))) => last - first < most,
        };
        let explained = self.stepper.register().iter().all(|&symbol| symbol == 0);
        (explained && within_capability).then_some(fired.len())
    }

    fn shift(&mut self, input: Option<Symbol>) -> Shift {
        let (dout, error) = self.stepper.shift(input);
        let is_decoder = self.wiring().circuit == Textbook::Decoder;
        let output = (!is_decoder || input.is_none()).then_some(dout);
        self.parity = self.wiring().field().add(self.parity, output.unwrap_or(0));
        Shift {
            input,
            register: self.stepper.register(),
            output,
            error: (is_decoder && input.is_none()).then_some(error),
            is_parity: false,
        }
    }

    fn parity_shift(
        &self,
        input: Option<Symbol>,
        output: Option<Symbol>,
        error: Option<Symbol>,
    ) -> Shift {
        Shift {
            input,
            register: self.stepper.register(),
            output,
            error,
            is_parity: true,
        }
    }
}
