//! Many constant multiples of one symbol, each added to a bit of its own, as in a long register.
//!
//! The symbol's bits are cut into as many groups as a LUT has inputs to spare, and the sums within
//! each group are shared. Every output is then one LUT. Sharing that crosses the groups takes as
//! many terms, and synthesis undoes part of it.

use std::collections::BTreeSet;

use crate::logic::xor::{Goal, LinearMap};

/// With fewer outputs for each shared sum, the general search does better.
const LEAST_OUTPUTS_A_SUM: usize = 4;

/// Declares `name` in two layers, if the map has that form in its last `bits` inputs or is dense.
pub fn declare(
    name: &str,
    map: &LinearMap,
    inputs: &[String],
    bits: usize,
    goal: &Goal,
) -> Option<String> {
    let first = map.inputs.checked_sub(bits)?;
    if map.rows.iter().any(|row| row.len() > 1 && row[1] < first) {
        // The multiples of many symbols at once, as in a wide encoder.
        let is_whole_circuit = goal.thorough && bits > 1;
        return is_whole_circuit.then(|| map.declare_in_tables(name, inputs, goal))?;
    }
    let group = |input: usize| {
        let bit = input.checked_sub(first)?;
        Some(bit * (goal.lut_inputs - 1) / bits)
    };
    let parts = |row: &'_ [usize]| -> Vec<Vec<usize>> {
        row.chunk_by(|&a, &b| group(a) == group(b))
            .map(<[usize]>::to_vec)
            .collect()
    };
    let sums: BTreeSet<Vec<usize>> = map
        .rows
        .iter()
        .flat_map(|row| parts(row))
        .filter(|part| part.len() > 1)
        .collect();
    if sums.is_empty() || sums.len() * LEAST_OUTPUTS_A_SUM > map.rows.len() {
        return None;
    }

    let sums = LinearMap {
        inputs: map.inputs,
        rows: sums.into_iter().collect(),
    };
    let operand = |part: Vec<usize>| match sums.rows.binary_search(&part) {
        Ok(sum) => map.inputs + sum,
        Err(_) => part[0],
    };
    let row = |row: &Vec<usize>| {
        let mut operands: Vec<usize> = parts(row).into_iter().map(operand).collect();
        operands.sort_unstable();
        operands
    };
    let outputs = LinearMap {
        inputs: map.inputs + sums.rows.len(),
        rows: map.rows.iter().map(row).collect(),
    };
    let shared = format!("{name}_sums");
    let mut operands = inputs.to_vec();
    operands.extend((0..sums.rows.len()).map(|sum| format!("{shared}[{sum}]")));
    Some(format!(
        "{}\n{}",
        sums.declare(&shared, inputs, goal.lut_inputs),
        outputs.declare(name, &operands, goal.lut_inputs)
    ))
}
