//! Maps that are linear over the field: constant multipliers and their sums.

use codes_core::{Symbol, Vector};

use super::{Arithmetic, Operand, subsets};
use crate::logic::xor::LinearMap;

/// For each output symbol, the inputs that it sums and the non-zero factor of each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SymbolMap {
    pub rows: Vec<Vec<(usize, Symbol)>>,
}

/// The rows of a map as expressions.
pub struct Expressions {
    /// The wires that they read, if any.
    pub network: String,
    pub rows: Vec<String>,
}

impl SymbolMap {
    /// The map under which a one at input `i` alone gives the `i`th image.
    pub fn from_images(outputs: usize, images: impl IntoIterator<Item = Vector>) -> Self {
        let mut rows = vec![Vec::new(); outputs];
        for (input, image) in images.into_iter().enumerate() {
            for output in image.support() {
                rows[output].push((input, image.get(output)));
            }
        }
        Self { rows }
    }

    /// The map whose output `i` is the product of the `i`th row with the inputs.
    pub fn from_rows(rows: &[Vector]) -> Self {
        let terms = |row: &Vector| row.support().map(|at| (at, row.get(at))).collect();
        Self {
            rows: rows.iter().map(terms).collect(),
        }
    }

    /// The map that multiplies each input by its own factor.
    pub fn diagonal(factors: impl IntoIterator<Item = Symbol>) -> Self {
        let rows = factors.into_iter().enumerate().map(|term| vec![term]);
        Self {
            rows: rows.collect(),
        }
    }
}

impl Arithmetic {
    /// Declares the vector wire `name` and drives its symbol `i` with row `i` of the map.
    /// No final newline.
    pub fn declare(&self, name: &str, map: &SymbolMap, inputs: &[Operand]) -> String {
        if !self.is_modular() {
            let bits: Vec<String> = inputs.iter().flat_map(Operand::bit_names).collect();
            let map = self.over_bits(map, bits.len());
            return subsets::declare(name, &map, &bits, self.bits(), &self.goal)
                .unwrap_or_else(|| map.declare_for(name, &bits, &self.goal));
        }
        let mut lines = vec![format!("wire {}{name};", self.range(map.rows.len()))];
        for (output, row) in self.symbols(name, map.rows.len()).iter().zip(&map.rows) {
            lines.push(format!("assign {output} = {};", self.inline(row, inputs)));
        }
        lines.join("\n")
    }

    /// Declares `name` as each symbol of `register` times its own factor, for the register's next
    /// value. Each bit's last LUT keeps two inputs free, for a fresh start or a load.
    pub fn declare_step(
        &self,
        name: &str,
        register: &str,
        factors: impl IntoIterator<Item = Symbol>,
    ) -> String {
        let map = SymbolMap::diagonal(factors);
        let inputs = self.symbols(register, map.rows.len());
        if self.is_modular() {
            return self.declare(name, &map, &inputs);
        }
        let bits: Vec<String> = inputs.iter().flat_map(Operand::bit_names).collect();
        let goal = self.goal.clone().reserving(2, 0..bits.len());
        self.over_bits(&map, bits.len())
            .declare_blocks(name, &bits, self.bits(), &goal)
    }

    /// The map as one expression a row. Only where that takes a network is `name` declared.
    pub fn express(&self, name: &str, map: &SymbolMap, inputs: &[Operand]) -> Expressions {
        if self.is_modular() || map.rows.iter().flatten().all(|term| term.1 == 1) {
            let rows = map.rows.iter().map(|row| self.inline(row, inputs));
            return Expressions {
                network: String::new(),
                rows: rows.collect(),
            };
        }
        let outputs = self.symbols(name, map.rows.len());
        Expressions {
            network: self.declare(name, map, inputs),
            rows: outputs.iter().map(Operand::to_string).collect(),
        }
    }

    /// The two layers of [`LinearMap::in_tables`], for a map of `inputs` symbols of several bits.
    pub fn in_tables(&self, map: &SymbolMap, inputs: usize) -> Option<(LinearMap, LinearMap)> {
        if self.is_modular() || self.bits() == 1 {
            return None;
        }
        self.over_bits(map, inputs * self.bits())
            .in_tables(&self.goal)
    }

    fn inline(&self, row: &[(usize, Symbol)], inputs: &[Operand]) -> String {
        let term = |&(input, factor): &(usize, Symbol)| match factor {
            1 => inputs[input].to_string(),
            _ => format!("gf_times_{factor}({})", inputs[input]),
        };
        if row.is_empty() {
            return self.zeros(1);
        }
        let terms: Vec<String> = row.iter().map(term).collect();
        self.sum(&terms)
    }

    /// The same map on the bits of GF(2^m) symbols.
    fn over_bits(&self, map: &SymbolMap, inputs: usize) -> LinearMap {
        let bits = self.bits();
        let row_of_bit = |row: &[(usize, Symbol)], bit: usize| {
            let mut sources: Vec<usize> = row
                .iter()
                .flat_map(|&(input, factor)| {
                    (0..bits)
                        .filter(move |source| self.field.mul(factor, 1 << source) >> bit & 1 == 1)
                        .map(move |source| input * bits + source)
                })
                .collect();
            sources.sort_unstable();
            sources
        };
        let rows = map
            .rows
            .iter()
            .flat_map(|row| (0..bits).map(|bit| row_of_bit(row, bit)));
        LinearMap {
            inputs,
            rows: rows.collect(),
        }
    }
}
