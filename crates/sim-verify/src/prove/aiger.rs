//! Writes a formula in the binary AIGER format, which ABC reads.

use std::collections::HashMap;

use super::logic::{Logic, Node, Signal};

/// A variable that starts at 0 and takes the value of `next` at each clock.
#[derive(Clone, Copy)]
pub struct Latch {
    pub now: Signal,
    pub next: Signal,
}

pub struct Problem {
    pub bytes: Vec<u8>,
    /// The variable behind each input.
    pub inputs: Vec<Signal>,
}

/// The question whether `goal` can be 1, with only what it depends on.
pub fn problem(logic: &Logic, goal: Signal, latches: &[Latch]) -> Problem {
    let next: HashMap<usize, Signal> = latches.iter().map(|l| (l.now.node(), l.next)).collect();
    let (variables, gates) = logic.cone(goal, |node| next.get(&node).copied());
    let (state, inputs): (Vec<Signal>, Vec<Signal>) =
        (variables.iter()).partition(|signal| next.contains_key(&signal.node()));

    let numbered = inputs.iter().chain(&state).zip(1..);
    let mut writer = Writer {
        literals: numbered.map(|(signal, i)| (signal.node(), 2 * i)).collect(),
        last_variable: variables.len(),
        gates: Vec::new(),
    };
    gates
        .iter()
        .for_each(|gate| writer.define(logic, gate.node()));

    let (total, ands) = (writer.last_variable, writer.last_variable - variables.len());
    let mut text = format!("aig {total} {} {} 1 {ands}\n", inputs.len(), state.len());
    for signal in state.iter().map(|now| next[&now.node()]).chain([goal]) {
        text += &format!("{}\n", writer.literal(signal));
    }
    let bytes = [text.into_bytes(), writer.gates].concat();
    Problem { bytes, inputs }
}

struct Writer {
    literals: HashMap<usize, usize>,
    last_variable: usize,
    gates: Vec<u8>,
}

impl Writer {
    fn literal(&self, signal: Signal) -> usize {
        self.literals[&signal.node()] ^ usize::from(signal.is_inverted())
    }

    fn define(&mut self, logic: &Logic, node: usize) {
        let sources: Vec<usize> = (logic.sources(node).iter().map(|&s| self.literal(s))).collect();
        let combine = match logic.node(node) {
            Node::Sum { .. } => Self::xor,
            _ => Self::and,
        };
        let literal = sources.into_iter().reduce(|a, b| combine(self, a, b));
        self.literals.insert(node, literal.unwrap_or(0));
    }

    fn xor(&mut self, a: usize, b: usize) -> usize {
        let (both, neither) = (self.and(a, b), self.and(a ^ 1, b ^ 1));
        self.and(both ^ 1, neither ^ 1)
    }

    fn and(&mut self, a: usize, b: usize) -> usize {
        self.last_variable += 1;
        let literal = 2 * self.last_variable;
        for mut delta in [literal - a.max(b), a.abs_diff(b)] {
            while delta >= 0x80 {
                self.gates.push(delta as u8 | 0x80);
                delta >>= 7;
            }
            self.gates.push(delta as u8);
        }
        literal
    }
}
