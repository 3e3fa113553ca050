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
        let (tables, sums) = self.in_tables(goal)?;
        let mut terms = Vec::new();
        let signal = |entry: Vec<usize>| match entry[..] {
            [input] => input,
            _ => {
                terms.push(entry);
                self.inputs + terms.len() - 1
            }
        };
        let signals: Vec<usize> = tables.rows.into_iter().map(signal).collect();
        let tree = |row: &Vec<usize>| {
            let operands: Vec<usize> = row.iter().map(|&entry| signals[entry]).collect();
            in_order(&operands, goal.lut_inputs)
        };
        let network = Network {
            inputs: self.inputs,
            terms,
            outputs: sums.rows.iter().map(tree).collect(),
        };
        assert!(network.computes(self), "an XOR network equals its matrix");
        Some(network.declare(name, inputs, true))
    }

    /// The two layers: from the inputs to the tables' entries, and from those to the outputs.
    /// The rows of the second list their entries group by group.
    pub fn in_tables(&self, goal: &Goal) -> Option<(Self, Self)> {
        let affordable = (self.rows.len() / OUTPUTS_A_SUM).checked_ilog2()? as usize;
        let group = affordable.min(goal.lut_inputs - 1);
        let size: usize = self.rows.iter().map(Vec::len).sum();
        if group < SMALLEST_GROUP || size < DENSE * self.rows.len() {
            return None;
        }
        let (mut entries, mut numbers) = (Vec::new(), BTreeMap::new());
        let mut rows = Vec::new();
        for row in &self.rows {
            let parts = row.chunk_by(|a, b| a / group == b / group).map(|part| {
                *numbers.entry(part).or_insert_with(|| {
                    entries.push(part.to_vec());
                    entries.len() - 1
                })
            });
            rows.push(parts.collect());
        }
        let sums = Self {
            inputs: entries.len(),
            rows,
        };
        let tables = Self {
            inputs: self.inputs,
            rows: entries,
        };
        Some((tables, sums))
    }

    /// Declares one layer of [`LinearMap::in_tables`] as it stands, with no shared terms.
    pub fn declare_layer(&self, name: &str, inputs: &[String], lut_inputs: usize) -> String {
        let tree = |row: &Vec<usize>| match row.len() <= lut_inputs {
            true => flat(row),
            false => in_order(row, lut_inputs),
        };
        let network = Network {
            inputs: self.inputs,
            terms: Vec::new(),
            outputs: self.rows.iter().map(tree).collect(),
        };
        network.declare(name, inputs, false)
    }
}

fn flat(signals: &[usize]) -> Tree {
    match signals {
        [signal] => Tree::Signal(*signal),
        _ => Tree::Sum(signals.iter().copied().map(Tree::Signal).collect()),
    }
}

/// All outputs add the same groups together.
fn in_order(operands: &[usize], lut_inputs: usize) -> Tree {
    Tree::Sum(operands.chunks(lut_inputs).map(flat).collect())
}
