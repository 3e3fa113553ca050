//! Field arithmetic as Verilog: XOR in GF(2^m), small functions modulo an odd prime.

mod functions;
mod linear;
mod product;
mod subsets;

use std::borrow::Borrow;
use std::ops::Range;

use codes_core::{Field, Symbol};

pub use self::linear::{Expressions, SymbolMap};
pub use self::product::Product;
use super::xor::Goal;
use crate::format::error::{Error, Result};
use crate::format::limits::{PRIME, SYMBOL_BITS};
use crate::format::options::Options;
use crate::rtl::spell;

/// Spells the arithmetic of one field. Operands must lie in the field: pass ports through
/// [`Arithmetic::reduce`], and the finished module through [`Arithmetic::with_functions`].
#[derive(Clone)]
pub struct Arithmetic {
    field: Field,
    goal: Goal,
}

/// One symbol of a signal. It prints as the part-select.
#[derive(Clone, Debug)]
pub struct Operand {
    signal: String,
    signal_bits: usize,
    low: usize,
    bits: usize,
}

impl Operand {
    /// The pieces of a signal that holds `count` of `bits` bits, the bottom one first.
    fn cut(signal: &str, count: usize, bits: usize) -> Vec<Self> {
        let piece = |index| Self {
            signal: signal.to_owned(),
            signal_bits: count * bits,
            low: index * bits,
            bits,
        };
        (0..count).map(piece).collect()
    }

    fn bit_names(&self) -> impl Iterator<Item = String> {
        (self.low..self.low + self.bits)
            .map(|bit| spell::slice(&self.signal, self.signal_bits, bit, 1))
    }
}

impl std::fmt::Display for Operand {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&spell::slice(
            &self.signal,
            self.signal_bits,
            self.low,
            self.bits,
        ))
    }
}

impl Arithmetic {
    /// Refuses the fields for which there is no hardware.
    pub fn new(field: &Field, options: &Options) -> Result<Self> {
        let supported = match field.characteristic() {
            2 => field.degree() <= SYMBOL_BITS,
            prime => field.degree() == 1 && prime <= PRIME,
        };
        if !supported {
            return Err(Error::new(
                format!("there is no hardware for GF({})", field.order()),
                format!(
                    "choose a prime field up to GF({PRIME}) or GF(2^m) with m up to \
                     {SYMBOL_BITS}; info, encode and decode work in every field"
                ),
            ));
        }
        Ok(Self {
            field: field.clone(),
            goal: Goal::quick(options.lut_inputs),
        })
    }

    /// Searches longer for small XOR networks, for a circuit that is little else.
    pub fn thorough(self) -> Self {
        Self {
            goal: Goal::thorough(self.goal.lut_inputs),
            ..self
        }
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The bits of one symbol.
    pub fn bits(&self) -> usize {
        self.field.symbol_bits()
    }

    /// `bit` or `symbol`.
    pub fn unit(&self) -> &'static str {
        if self.bits() == 1 { "bit" } else { "symbol" }
    }

    /// Whether sums are taken modulo an odd prime, and not by XOR.
    pub fn is_modular(&self) -> bool {
        self.field.characteristic() != 2
    }

    /// The range that declares `count` symbols, as [`spell::range`] spells it.
    pub fn range(&self, count: impl Borrow<usize>) -> String {
        spell::range(count.borrow() * self.bits())
    }

    /// `count` zero symbols.
    pub fn zeros(&self, count: impl Borrow<usize>) -> String {
        spell::zero(count.borrow() * self.bits())
    }

    pub fn constant(&self, value: Symbol) -> String {
        spell::decimal(self.bits(), value.into())
    }

    /// The symbols of a signal that holds `count` of them, the bottom one first.
    pub fn symbols(&self, signal: &str, count: usize) -> Vec<Operand> {
        Operand::cut(signal, count, self.bits())
    }

    /// A signal that holds one symbol.
    pub fn symbol(&self, signal: &str) -> Operand {
        self.symbols(signal, 1).remove(0)
    }

    /// The symbols `part` of a signal that holds `count`; an empty text if there are none.
    pub fn part(&self, signal: &str, count: usize, part: Range<usize>) -> String {
        if part.is_empty() {
            return String::new();
        }
        let bits = self.bits();
        spell::slice(signal, count * bits, part.start * bits, part.len() * bits)
    }

    pub fn add(&self, a: &str, b: &str) -> String {
        self.call("gf_add", a, b)
    }

    /// The sum of one or more terms, added two at a time.
    pub fn sum(&self, terms: &[String]) -> String {
        spell::tree(terms, &|a, b| self.add(&a, &b))
    }

    pub fn sub(&self, a: &str, b: &str) -> String {
        self.call("gf_sub", a, b)
    }

    /// The difference of two signals that hold `count` symbols each.
    pub fn sub_lanes(&self, a: &str, b: &str, count: usize) -> String {
        if !self.is_modular() {
            return self.sub(a, b);
        }
        let lane = |signal, lane: usize| self.part(signal, count, lane..lane + 1);
        let top_first = (0..count).rev();
        spell::concat(top_first.map(|at| self.sub(&lane(a, at), &lane(b, at))))
    }

    fn call(&self, modular: &str, a: &str, b: &str) -> String {
        if self.is_modular() {
            format!("{modular}({a}, {b})")
        } else {
            format!("{a} ^ {b}")
        }
    }

    pub fn neg(&self, a: &str) -> String {
        if self.is_modular() {
            self.sub(&self.zeros(1), a)
        } else {
            a.to_owned()
        }
    }

    /// The product of two signals. Products with the same `shared` operand share logic,
    /// and `other` passes through fewer gates.
    pub fn mul(&self, shared: &str, other: &str) -> String {
        format!("gf_mul({shared}, {other})")
    }

    /// The symbols `part` of a port that holds `count`, brought into the field: each modulo p, or
    /// as they are in GF(2^m).
    pub fn reduce(&self, port: &str, count: usize, part: Range<usize>) -> String {
        if !self.is_modular() {
            return self.part(port, count, part);
        }
        let symbols = self.symbols(port, count);
        let top_first = symbols[part].iter().rev();
        spell::concat(top_first.map(|symbol| format!("gf_reduce({symbol})")))
    }

    /// A port of one symbol as an operand, and the wire `name` that reduces it where needed.
    pub fn admit(&self, port: &str, name: &str) -> (Operand, String) {
        if !self.is_modular() {
            return (self.symbol(port), String::new());
        }
        let wire = format!(
            "wire {}{name} = {};",
            self.range(1),
            self.reduce(port, 1, 0..1)
        );
        (self.symbol(name), wire)
    }

    /// A header note on how symbols are written, unless they are bits.
    pub fn symbol_note(&self) -> Option<String> {
        let (order, bits) = (self.field.order(), self.bits());
        if self.is_modular() {
            return Some(format!(
                "GF({order}) as {bits}-bit numbers; an input above {} is taken modulo {order}",
                order - 1
            ));
        }
        let polynomial = self.field.polynomial().filter(|_| bits > 1)?;
        Some(format!(
            "GF({order}); bit i is the coefficient of a^i, where a is a root of {polynomial}"
        ))
    }
}
