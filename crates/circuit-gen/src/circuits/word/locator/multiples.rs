//! Maps of one element of GF(2^m) that are linear over GF(2): constant multiples, and squares.

use codes_core::{Field, Symbol};

use crate::logic::xor::LinearMap;
use crate::rtl::spell;

/// Many such maps of one wire. Every bit of each is a sum of the wire's bits, and there are only
/// 2^m of those, so each sum is made once and a map is a choice among them.
pub struct Multiples<'a> {
    field: &'a Field,
    operand: &'a str,
    sums: Vec<Vec<usize>>,
}

/// For each bit of the image, the bits that it sums.
pub fn over_bits(field: &Field, map: impl Fn(Symbol) -> Symbol) -> LinearMap {
    let bits = field.symbol_bits();
    LinearMap::from_images(bits, bits, |input| ones(map(1 << input)))
}

pub fn ones(element: Symbol) -> impl Iterator<Item = usize> {
    (0..Symbol::BITS as usize).filter(move |bit| element >> bit & 1 == 1)
}

/// Declares `name` as `operand` squared `times` times.
pub fn squared(
    field: &Field,
    name: &str,
    operand: &str,
    times: usize,
    lut_inputs: usize,
) -> String {
    let inputs = spell::vector_bits(operand, field.symbol_bits());
    let map = over_bits(field, |element| field.pow(element, 1 << times));
    let network = map.declare(name, &inputs, lut_inputs);
    format!("// {name} = {operand}^{}\n{network}", 1 << times)
}

impl<'a> Multiples<'a> {
    pub fn of(field: &'a Field, operand: &'a str) -> Self {
        Self {
            field,
            operand,
            sums: Vec::new(),
        }
    }

    pub fn times(&mut self, factor: Symbol) -> String {
        let field = self.field;
        match factor {
            0 => spell::zero(field.symbol_bits()),
            1 => self.operand.to_owned(),
            _ => self.through(|element| field.mul(element, factor)),
        }
    }

    /// The image of the operand, as an expression.
    pub fn through(&mut self, map: impl Fn(Symbol) -> Symbol) -> String {
        let mut bit = |row: Vec<usize>| match row[..] {
            [] => spell::zero(1),
            [bit] => format!("{}[{bit}]", self.operand),
            _ => {
                let known = self.sums.iter().position(|sum| *sum == row);
                let index = known.unwrap_or_else(|| {
                    self.sums.push(row);
                    self.sums.len() - 1
                });
                format!("{}_mix[{index}]", self.operand)
            }
        };
        let rows = over_bits(self.field, map).rows;
        let bits: Vec<String> = rows.into_iter().map(&mut bit).collect();
        spell::concat(bits.iter().rev())
    }

    /// Declares the sums that the expressions so far read, if there are any.
    pub fn declare(self, lut_inputs: usize) -> String {
        if self.sums.is_empty() {
            return String::new();
        }
        let (operand, inputs) = (self.operand, self.field.symbol_bits());
        let map = LinearMap {
            inputs,
            rows: self.sums,
        };
        let bits = spell::vector_bits(operand, inputs);
        format!(
            "// The sums of bits of {operand} of which the multiples of {operand} below are made.\n{}",
            map.declare(&format!("{operand}_mix"), &bits, lut_inputs)
        )
    }
}
