//! How deep in LUTs an expression is. A LUT has K inputs, so a function of n bits takes log_K(n).

use crate::rtl::scope::Scope;
use crate::rtl::tree::{Binary, Expr, Select, Storage, Term, Unary};

/// The delay of one LUT and a short wire.
pub const LEVEL: u32 = 100;
/// What a wire costs each time that its loads double.
const DOUBLING: f64 = 8.0;

pub struct Depths<'a> {
    pub scope: &'a Scope<'a>,
    pub lut_inputs: usize,
}

/// The delay of a wire with this many loads, beyond that of a short one.
pub fn of_loads(loads: usize) -> u32 {
    (DOUBLING * (loads as f64 / 2.0).log2().max(0.0)) as u32
}

impl Depths<'_> {
    pub fn of_inputs(&self, inputs: usize) -> u32 {
        let levels = (inputs.max(1) as f64).log(self.lut_inputs as f64);
        (levels * f64::from(LEVEL)).round() as u32
    }

    /// The inputs of the tree that picks one of `entries` constants by `bits` bits.
    pub fn table_inputs(&self, bits: usize, entries: usize) -> usize {
        match bits <= self.lut_inputs {
            true => bits,
            false => bits * entries,
        }
    }

    pub fn bits(&self, expr: &Expr) -> usize {
        self.scope.bits(expr).unwrap_or(1)
    }

    /// The inputs that all bits of `expr` have together.
    pub fn all_inputs(&self, expr: &Expr) -> usize {
        match &expr.term {
            Term::Concat(parts) => parts.iter().map(|part| self.all_inputs(part)).sum(),
            _ => self.bits(expr) * self.inputs(expr),
        }
    }

    /// The inputs of the widest bit of `expr`.
    pub fn inputs(&self, expr: &Expr) -> usize {
        let each = |parts: &[Expr]| parts.iter().map(|part| self.inputs(part)).sum();
        let all = |parts: &[Expr]| parts.iter().map(|part| self.all_inputs(part)).sum();
        match &expr.term {
            Term::Signal(name, selects) => match (self.scope.signal(name), &selects[..]) {
                (Ok(signal), [Select::Index(index)]) if signal.storage == Storage::Localparam => {
                    let bits = self.all_inputs(index);
                    self.table_inputs(bits, 1 << bits.saturating_sub(self.lut_inputs))
                }
                (Ok(signal), _) => usize::from(signal.storage != Storage::Localparam),
                (Err(_), _) => 1,
            },
            Term::Number(_) | Term::Literal(_) | Term::Text(_) => 0,
            Term::Brackets(inner) | Term::Unary(Unary::Not | Unary::Invert, inner) => {
                self.inputs(inner)
            }
            Term::Unary(_, inner) => self.all_inputs(inner),
            Term::Chain(operator, operands) if is_bitwise(*operator) => each(operands),
            Term::Chain(_, operands) => all(operands),
            Term::Choice(parts) => each(&parts[..]),
            Term::Concat(parts) => (parts.iter().map(|part| self.inputs(part)).max()).unwrap_or(0),
            Term::Repeat(parts) => self.inputs(&parts[1]),
            // Multipliers and counters are half as deep again as a plain tree.
            Term::Call(_, arguments) => match all(arguments) {
                inputs if inputs <= self.lut_inputs => inputs,
                inputs => inputs * inputs.isqrt(),
            },
        }
    }
}

/// These are also the operators whose chains may be bracketed in any way.
pub fn is_bitwise(operator: Binary) -> bool {
    use Binary::{And, Both, Either, Or, Xor};
    matches!(operator, Either | Both | Or | Xor | And)
}
