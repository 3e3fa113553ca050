//! Products of two signals in two steps, so that the first can be shared or registered.

use askama::Template;

use super::{Arithmetic, Operand};
use crate::rtl::spell;

/// The ANDs of a product that fill a six-input LUT.
const ANDS_A_LUT6: usize = 3;

pub struct Product {
    /// The wires that `value` reads, if any.
    pub wires: String,
    pub value: String,
}

#[derive(Template)]
#[template(path = "field/thirds.v", escape = "none")]
struct Thirds {
    range: String,
    sums: Vec<(String, String)>,
}

impl Arithmetic {
    /// The part of a product that depends on `a` alone: [`Self::multiple_count`] symbols with `a`
    /// at the bottom.
    pub fn multiples(&self, a: &str) -> String {
        if self.is_modular() {
            a.to_owned()
        } else {
            format!("gf_multiples({a})")
        }
    }

    pub fn multiple_count(&self) -> usize {
        self.field.degree()
    }

    /// The multiples of each of the `count` symbols that `signal` holds them for.
    pub fn multiples_in(&self, signal: &str, count: usize) -> Vec<Operand> {
        Operand::cut(signal, count, self.multiple_count() * self.bits())
    }

    /// `other` times the symbol whose multiples are given. Any wires' names start with `name`.
    ///
    /// Synthesis pairs the ANDs, which suits four inputs and takes up to twice the LUTs of six.
    /// For those, each three ANDs go onto a wire that it is told to keep.
    pub fn product(&self, name: &str, multiples: &Operand, other: &Operand) -> Product {
        let bits = self.bits();
        let whole = |value| Product {
            wires: String::new(),
            value,
        };
        if self.is_modular() {
            return whole(format!("gf_mul({multiples}, {other})"));
        }
        if self.goal.lut_inputs < 2 * ANDS_A_LUT6 || bits <= ANDS_A_LUT6 {
            return whole(format!("gf_pick({multiples}, {other})"));
        }
        let and = |(index, bit): (usize, String)| {
            let low = multiples.low + index * bits;
            let multiple = Operand {
                low,
                bits,
                ..multiples.clone()
            };
            format!("({} & {multiple})", spell::replicate(bits, &bit))
        };
        let ands: Vec<String> = other.bit_names().enumerate().map(and).collect();
        let groups = ands.chunks_exact(ANDS_A_LUT6);
        let rest = groups.remainder();
        let named =
            |(index, group): (usize, &[String])| (format!("{name}_part{index}"), group.join(" ^ "));
        let sums: Vec<(String, String)> = groups.enumerate().map(named).collect();
        let terms: Vec<&str> = sums
            .iter()
            .map(|sum| &sum.0)
            .chain(rest)
            .map(String::as_str)
            .collect();
        Product {
            value: format!("({})", terms.join(" ^ ")),
            wires: spell::render(&Thirds {
                range: self.range(1),
                sums,
            }),
        }
    }
}
