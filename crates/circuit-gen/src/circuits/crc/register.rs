//! The CRC register as the Verilog lays it out.

use std::ops::Range;

use codes_core::Crc;

use crate::circuits::adapter::reversed;
use crate::logic::xor::{Basis, LinearMap};
use crate::rtl::spell;

/// Values are polynomials modulo g(x), with bit i the coefficient of x^i. In the Verilog an
/// algorithm that reflects its input has the highest power in bit 0, as its software does.
#[derive(Clone, Copy)]
pub struct Register {
    pub bits: usize,
    pub reflected: bool,
    poly: u128,
}

impl Register {
    pub fn of(crc: &Crc) -> Self {
        Self {
            bits: crc.width(),
            reflected: crc.refin(),
            poly: crc.poly(),
        }
    }

    /// The value with its bits in the opposite order if `wanted`.
    pub fn reflect_if(self, wanted: bool, value: u128) -> u128 {
        if wanted {
            value.reverse_bits() >> (128 - self.bits)
        } else {
            value
        }
    }

    pub fn literal(self, value: u128) -> String {
        spell::literal(self.bits, |bit| value >> bit & 1 == 1)
    }

    /// A polynomial as the register holds it.
    pub fn laid_out(self, value: u128) -> u128 {
        self.reflect_if(self.reflected, value)
    }

    /// A polynomial as a constant for the register.
    pub fn constant(self, value: u128) -> String {
        self.literal(self.laid_out(value))
    }

    /// The same for a register that is written in `basis`.
    pub fn constant_in(self, basis: &Basis, value: u128) -> String {
        let value = self.laid_out(value);
        let set = basis.entry.apply(|bit| value >> bit & 1 == 1);
        self.literal(set.map(|bit| 1 << bit).sum())
    }

    /// Declares `swapped` as the beat `data` laid out like the register, unless it is so already.
    pub fn swap(self, data: &str, width: usize) -> Option<String> {
        (!self.reflected && width > 8 && width.is_multiple_of(8)).then(|| {
            let swap = reversed("swapped", data, width / 8, 8);
            format!("// The first byte holds the highest powers, so it goes on top.\n{swap}")
        })
    }

    /// The first bits of a beat under the register's highest powers, the bits of the register that
    /// they meet, and the other bits of the beat.
    pub fn line_up(self, beat: &str, width: usize) -> (String, Range<usize>, Range<usize>) {
        let bits = self.bits;
        let (first, other) = (width.min(bits), width.saturating_sub(bits));
        let padding = match bits - first {
            0 => String::new(),
            zeros => spell::zero(zeros),
        };
        if self.reflected {
            let slice = spell::slice(beat, width, 0, first);
            (spell::concat([padding, slice]), 0..first, first..width)
        } else {
            let slice = spell::slice(beat, width, other, first);
            (
                spell::concat([slice, padding]),
                bits - first..bits,
                0..other,
            )
        }
    }

    /// `value` times x^`exponent`. It may be negative, since g(0) = 1.
    pub fn shifted(self, value: u128, exponent: isize) -> u128 {
        let top = 1 << (self.bits - 1);
        let step = |value: u128, _| match (exponent > 0, value & top != 0, value & 1 != 0) {
            (true, true, _) => (value ^ top) << 1 ^ self.poly,
            (true, false, _) => value << 1,
            (false, _, true) => (value ^ self.poly) >> 1 | top,
            (false, _, false) => value >> 1,
        };
        (0..exponent.unsigned_abs()).fold(value, step)
    }

    /// Multiplies by x^`exponent` modulo g(x) a polynomial of `inputs` bits that is laid out
    /// like the register.
    pub fn multiplier(self, inputs: usize, exponent: isize) -> LinearMap {
        let next = |&power: &u128| Some(self.shifted(power, 1));
        let powers = std::iter::successors(Some(self.shifted(1, exponent)), next);
        let mut images: Vec<u128> = powers.take(inputs).collect();
        if self.reflected {
            images.reverse();
        }
        self.map(images)
    }

    /// The map under which input i alone sets the register to the polynomial `images[i]`.
    pub fn map(self, images: Vec<u128>) -> LinearMap {
        LinearMap::from_images(images.len(), self.bits, |input| {
            let image = self.laid_out(images[input]);
            (0..self.bits).filter(move |bit| image >> bit & 1 == 1)
        })
    }
}
