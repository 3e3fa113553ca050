//! Settles a formula by trying every case, hundreds at a time.
//!
//! A decoder that multiplies its syndromes while the word arrives keeps the message in its
//! formulas, which is hard for a solver. Yet a code of length n has only 2^n cases.

use std::collections::HashMap;

use circuit_gen::internal::errors::Result;

use super::logic::{Logic, Node, Signal};
use crate::tools::process::Deadline;

const WORDS: usize = 8;
const LANES: usize = 64 * WORDS;

/// The most cases times gates.
const BUDGET: f64 = (1u64 << 40) as f64;
const MOST_CONSTRAINED_VARIABLES: usize = 26;

type Lanes = [u64; WORDS];

pub enum Trial {
    TooMany,
    Never,
    /// The variables that are 1.
    Found(Vec<Signal>),
}

/// A slot, and all ones if it is to be inverted.
type Operand = (usize, u64);

struct Step {
    is_and: bool,
    operands: [Operand; 2],
}

/// A formula as steps that each fill a slot. Slot 0 is false, and the variables come next.
struct Program {
    variables: Vec<Signal>,
    steps: Vec<Step>,
    result: Operand,
}

/// Whether `goal`, which implies `assumption`, can be 1.
pub fn try_all(
    logic: &Logic,
    assumption: Signal,
    goal: Signal,
    deadline: Deadline,
) -> Result<Trial> {
    let filter = Program::new(logic, assumption, Vec::new());
    let constrained = filter.variables.len();
    if constrained > MOST_CONSTRAINED_VARIABLES {
        return Ok(Trial::TooMany);
    }
    let mut allowed = Vec::new();
    filter.run(
        1 << constrained,
        |case| case,
        deadline,
        |case| {
            allowed.push(case);
            true
        },
    )?;

    let program = Program::new(logic, goal, filter.variables);
    let free = program.variables.len() - constrained;
    let work = (allowed.len() * program.steps.len().max(LANES)) as f64 * (free as f64).exp2();
    if program.variables.len() >= 64 || work > BUDGET {
        return Ok(Trial::TooMany);
    }
    let case =
        |index: u64| allowed[(index >> free) as usize] | (index % (1 << free)) << constrained;
    let mut trial = Trial::Never;
    program.run((allowed.len() as u64) << free, case, deadline, |case| {
        let values = program.variables.iter().enumerate();
        let ones = values.filter_map(|(bit, &one)| (case >> bit & 1 == 1).then_some(one));
        trial = Trial::Found(ones.collect());
        false
    })?;
    Ok(trial)
}

impl Program {
    /// The formula's other variables follow those given.
    fn new(logic: &Logic, formula: Signal, mut variables: Vec<Signal>) -> Self {
        let (own, gates) = logic.cone(formula, |_| None);
        let others: Vec<Signal> = own.into_iter().filter(|v| !variables.contains(v)).collect();
        variables.extend(others);
        let numbered = variables.iter().map(|variable| variable.node()).zip(1..);
        let mut slots: HashMap<usize, usize> = numbered.chain([(0, 0)]).collect();
        let operand = |slots: &HashMap<usize, usize>, signal: Signal| {
            (
                slots[&signal.node()],
                u64::from(signal.is_inverted()).wrapping_neg(),
            )
        };
        let mut steps = Vec::new();
        for node in gates.into_iter().map(Signal::node) {
            let is_and = matches!(logic.node(node), Node::And(_));
            let sources = logic
                .sources(node)
                .iter()
                .map(|&source| operand(&slots, source));
            let last = sources.reduce(|a, b| {
                let operands = [a, b];
                steps.push(Step { is_and, operands });
                (variables.len() + steps.len(), 0)
            });
            slots.insert(node, last.map_or(0, |(slot, _)| slot));
        }
        let result = operand(&slots, formula);
        Self {
            variables,
            steps,
            result,
        }
    }

    /// Reports the cases that give 1 for as long as `report` returns true. Bit i of a case is variable i.
    fn run(
        &self,
        count: u64,
        case: impl Fn(u64) -> u64,
        deadline: Deadline,
        mut report: impl FnMut(u64) -> bool,
    ) -> Result<()> {
        let first_gate = 1 + self.variables.len();
        let mut slots: Vec<Lanes> = vec![[0; WORDS]; first_gate + self.steps.len()];
        for first in (0..count).step_by(LANES) {
            deadline.check()?;
            let cases: Vec<u64> = (first..count).take(LANES).map(&case).collect();
            slots[..first_gate].fill([0; WORDS]);
            for (lane, mut ones) in cases.iter().copied().enumerate() {
                while ones != 0 {
                    slots[1 + ones.trailing_zeros() as usize][lane / 64] |= 1 << (lane % 64);
                    ones &= ones - 1;
                }
            }
            for (index, step) in self.steps.iter().enumerate() {
                slots[first_gate + index] = step.apply(&slots);
            }
            let (result, inverted) = (slots[self.result.0], self.result.1);
            for (lane, &case) in cases.iter().enumerate() {
                if (result[lane / 64] ^ inverted) >> (lane % 64) & 1 == 1 && !report(case) {
                    return Ok(());
                }
            }
        }
        Ok(())
    }
}

impl Step {
    #[inline]
    fn apply(&self, slots: &[Lanes]) -> Lanes {
        let [(a, invert_a), (b, invert_b)] = self.operands;
        let (mut lanes, other) = (slots[a], &slots[b]);
        for word in 0..WORDS {
            let (a, b) = (lanes[word] ^ invert_a, other[word] ^ invert_b);
            lanes[word] = if self.is_and { a & b } else { a ^ b };
        }
        lanes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prove::words::{at_least, number};

    #[test]
    fn finds_the_one_case_exactly_if_the_assumption_allows_it() {
        let logic = &mut Logic::default();
        let bits: Vec<Signal> = (0..14).map(|_| logic.variable()).collect();
        let assumption = !at_least(logic, &bits[..6], 3)[3];
        for needle in [0, 0b11, 0b111, 0x3FF0, 0x3FF8, 0x1521, 0x3FFF] {
            let is_needle = !logic.differ(&bits, &number(needle, bits.len()));
            let goal = logic.and(assumption, is_needle);
            let found = match try_all(logic, assumption, goal, Deadline::NEVER).unwrap() {
                Trial::Found(ones) => Some(logic.evaluate(&ones).number(&bits) as usize),
                Trial::Never => None,
                Trial::TooMany => panic!("14 variables are few"),
            };
            assert_eq!(found, ((needle % 64).count_ones() < 3).then_some(needle));
        }
    }
}
