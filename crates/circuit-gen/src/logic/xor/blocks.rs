//! Maps that fall into small square blocks, such as a register's symbols times constants.
//!
//! A block has so few inputs that a table can hold the fewest signals which sum to each vector.
//! That finds terms whose inputs cancel, which the general search seldom does.

use super::network::{Network, Tree};
use super::search::Dice;
use super::{Goal, LinearMap};

/// Bounds the tries, in table entries.
const EFFORT: usize = 1 << 16;
const MOST_TRIES: usize = 16;

/// One block's terms and outputs. Bit i of a mask is input i, and the terms follow the inputs.
struct Block {
    terms: Vec<usize>,
    outputs: Vec<usize>,
}

/// Every output keeps the goal's reserved inputs free.
pub fn network(map: &LinearMap, size: usize, goal: &Goal) -> Network {
    let tries = (EFFORT / ((map.inputs / size) << size)).clamp(1, MOST_TRIES);
    let mut dice = Dice::default();
    let (mut terms, mut outputs) = (Vec::new(), Vec::new());
    for (rows, first) in map.rows.chunks(size).zip((0..).step_by(size)) {
        let mask = |row: &Vec<usize>| row.iter().map(|input| 1 << (input - first)).sum();
        let rows: Vec<usize> = rows.iter().map(mask).collect();
        let block = (0..tries)
            .map(|_| Block::search(&rows, goal, &mut dice))
            .min_by_key(|block| block.luts(goal))
            .expect("there is at least one try");
        // The level and the number in the network of each of the block's signals.
        let mut signals: Vec<(u32, usize)> = (first..first + size).map(|at| (0, at)).collect();
        for (index, &term) in block.terms.iter().enumerate() {
            signals.push((1, map.inputs + terms.len()));
            if block.uses(index) {
                terms.push(ones(term).map(|input| first + input).collect());
            }
        }
        outputs.extend(block.outputs.iter().map(|&output| {
            let operands: Vec<_> = ones(output).map(|signal| signals[signal]).collect();
            Tree::over(&operands, goal.lut_inputs, goal.reserved_inputs)
        }));
    }
    Network {
        inputs: map.inputs,
        terms,
        outputs,
    }
}

impl Block {
    /// Adds the term that spares the outputs most LUTs, while any does. Ties fall at random.
    fn search(rows: &[usize], goal: &Goal, dice: &mut Dice) -> Self {
        let size = rows.len();
        let mut sums: Vec<usize> = (0..1 << size).collect();
        let fits_a_lut = |term: &usize| (2..=goal.lut_inputs).contains(&weight(*term));
        let candidates: Vec<usize> = (0..1 << size).filter(fits_a_lut).collect();
        let mut terms = Vec::new();
        while rows
            .iter()
            .any(|&row| own_luts(weight(sums[row]), goal) > 0)
        {
            let gain = |term: usize| -> usize {
                let luts = |vector: usize, more| own_luts(weight(sums[vector]) + more, goal);
                let spared = |&row: &usize| luts(row, 0).saturating_sub(luts(row ^ term, 1));
                rows.iter().map(spared).sum()
            };
            let ranked = candidates
                .iter()
                .map(|&term| (gain(term), dice.below(256), term));
            let Some((1.., _, term)) = ranked.max() else {
                break;
            };
            let signal = 1 << (size + terms.len());
            let shorter = |vector: usize| {
                std::cmp::min_by_key(sums[vector], sums[vector ^ term] | signal, |&sum| {
                    weight(sum)
                })
            };
            sums = (0..sums.len()).map(shorter).collect();
            terms.push(term);
        }
        let outputs = rows.iter().map(|&row| sums[row]).collect();
        Self { terms, outputs }
    }

    /// A later term may have put an earlier one out of use.
    fn uses(&self, term: usize) -> bool {
        let signal = 1 << (self.outputs.len() + term);
        self.outputs.iter().any(|output| output & signal != 0)
    }

    fn luts(&self, goal: &Goal) -> usize {
        let own = self.outputs.iter().map(|&sum| own_luts(weight(sum), goal));
        (0..self.terms.len())
            .filter(|&term| self.uses(term))
            .count()
            + own.sum::<usize>()
    }
}

/// The LUTs that an output of so many operands needs besides its last.
fn own_luts(operands: usize, goal: &Goal) -> usize {
    (operands + goal.reserved_inputs)
        .saturating_sub(goal.lut_inputs)
        .div_ceil(goal.lut_inputs - 1)
}

fn weight(mask: usize) -> usize {
    mask.count_ones() as usize
}

fn ones(mask: usize) -> impl Iterator<Item = usize> {
    (0..usize::BITS as usize).filter(move |bit| mask >> bit & 1 == 1)
}
