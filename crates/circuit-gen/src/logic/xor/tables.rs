//! A large dense map by the method of the Four Russians: all sums within each group of neighbouring
//! inputs are built once, and an output takes one of them from each group.
//!
//! The search finds fewer LUTs on paper, but synthesis keeps more of these two regular layers.

use std::collections::BTreeMap;

use super::network::{Network, Tree};
use super::{Goal, LinearMap};

/// Each sum of a table has to serve this many outputs.
const OUTPUTS_A_SUM: usize = 8;
const SMALLEST_GROUP: usize = 4;
/// The mean number of inputs of an output from which a map counts as dense.
const DENSE: usize = 24;

impl LinearMap {
    /// Like [`LinearMap::declare_for`], unless the map or the LUTs are too small for tables.
    pub fn declare_in_tables(&self, name: &str, inputs: &[String], goal: &Goal) -> Option<String> {
        let affordable = (self.rows.len() / OUTPUTS_A_SUM).checked_ilog2()? as usize;
        let group = affordable.min(goal.lut_inputs - 1);
        let size: usize = self.rows.iter().map(Vec::len).sum();
        if group < SMALLEST_GROUP || size < DENSE * self.rows.len() {
            return None;
        }
        let (mut terms, mut numbers) = (Vec::new(), BTreeMap::new());
        let mut outputs = Vec::new();
        for row in &self.rows {
            let mut operands = Vec::new();
            for part in row.chunk_by(|a, b| a / group == b / group) {
                let signal = match part {
                    [input] => *input,
                    _ => *numbers.entry(part).or_insert_with(|| {
                        terms.push(part.to_vec());
                        self.inputs + terms.len() - 1
                    }),
                };
                operands.push(signal);
            }
            // All outputs add the same groups together.
            let sum = |signals: &[usize]| match signals {
                [signal] => Tree::Signal(*signal),
                _ => Tree::Sum(signals.iter().copied().map(Tree::Signal).collect()),
            };
            outputs.push(Tree::Sum(
                operands.chunks(goal.lut_inputs).map(sum).collect(),
            ));
        }
        let network = Network {
            inputs: self.inputs,
            terms,
            outputs,
        };
        assert!(network.computes(self), "an XOR network equals its matrix");
        Some(network.declare(name, inputs, true))
    }
}
