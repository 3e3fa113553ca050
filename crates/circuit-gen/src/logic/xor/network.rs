//! A finished network: its check against the matrix, and its text.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::LinearMap;

/// Up to this many shared terms, a network is always written in the plainer style.
const MOST_CHAINED_TERMS: usize = 24;

/// Signals are numbered: the inputs first, then the shared terms, each after its operands.
pub struct Network {
    pub inputs: usize,
    pub terms: Vec<Vec<usize>>,
    pub outputs: Vec<Tree>,
}

/// An output as LUTs that nothing else uses.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree {
    Signal(usize),
    Sum(Vec<Tree>),
}

impl Tree {
    /// The shallowest tree with the fewest LUTs over `(level, signal)` operands, by Huffman's
    /// method. The root has `reserved` inputs fewer than the other LUTs.
    pub fn over(operands: &[(u32, usize)], lut_inputs: usize, reserved: usize) -> Self {
        let leaf = |&(level, signal): &(u32, usize)| Reverse((level, Tree::Signal(signal)));
        let mut open: BinaryHeap<_> = operands.iter().map(leaf).collect();
        while open.len() + reserved > lut_inputs {
            // Only the first LUT may be partly filled.
            let count = (open.len() + reserved - 2) % (lut_inputs - 1) + 2;
            let taken: Vec<(u32, Tree)> = (0..count).filter_map(|_| Some(open.pop()?.0)).collect();
            let level = taken[count - 1].0 + 1;
            let sum = Tree::Sum(taken.into_iter().map(|(_, tree)| tree).collect());
            open.push(Reverse((level, sum)));
        }
        let earliest_first = open.into_sorted_vec().into_iter().rev();
        Tree::Sum(earliest_first.map(|Reverse((_, tree))| tree).collect())
    }

    fn value(&self, signals: &[u128]) -> u128 {
        match self {
            Tree::Signal(signal) => signals[*signal],
            Tree::Sum(parts) => parts.iter().fold(0, |sum, part| sum ^ part.value(signals)),
        }
    }

    fn text(&self, names: &[String], style: Style) -> String {
        let parts = match self {
            Tree::Signal(signal) => return names[*signal].clone(),
            Tree::Sum(parts) => parts,
        };
        let is_signal = |part: &Tree| matches!(part, Tree::Signal(_));
        let operand = |part: &Tree| match is_signal(part) {
            true => part.text(names, style),
            false => format!("({})", part.text(names, style)),
        };
        let operands: Vec<String> = parts.iter().map(operand).collect();
        match operands.len() {
            0 => "1'b0".to_owned(),
            4.. if style == Style::Reduction && parts.iter().all(is_signal) => {
                format!("^{{{}}}", operands.join(", "))
            }
            _ => operands.join(" ^ "),
        }
    }
}

/// How a sum of four or more signals is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// `a ^ b ^ c ^ d`, which reads best in a small map.
    Chain,
    /// `^{a, b, c, d}`, which synthesis takes as a balanced tree and breaks up less often.
    Reduction,
}

impl Network {
    /// Runs every unit vector through the network and the matrix, 128 at a time.
    pub fn computes(&self, map: &LinearMap) -> bool {
        let sum = |operands: &[usize], signals: &[u128]| {
            operands
                .iter()
                .fold(0, |sum, &signal| sum ^ signals[signal])
        };
        let agrees_from = |first: usize| {
            let mut signals = vec![0u128; self.inputs];
            for (lane, signal) in signals[first..].iter_mut().take(128).enumerate() {
                *signal = 1 << lane;
            }
            for term in &self.terms {
                signals.push(sum(term, &signals));
            }
            let built = self.outputs.iter().map(|tree| tree.value(&signals));
            built.eq(map.rows.iter().map(|row| sum(row, &signals)))
        };
        (0..self.inputs).step_by(128).all(agrees_from)
    }

    /// The network whose outputs are the operands of this one's last LUTs, and those LUTs as a map.
    pub fn without_last_luts(self) -> (Self, LinearMap) {
        let (mut outputs, mut rows) = (Vec::new(), Vec::new());
        for tree in self.outputs {
            let first = outputs.len();
            match tree {
                Tree::Sum(parts) => outputs.extend(parts),
                signal => outputs.push(signal),
            }
            rows.push((first..outputs.len()).collect());
        }
        let inputs = outputs.len();
        (Self { outputs, ..self }, LinearMap { inputs, rows })
    }

    /// Each pair of brackets, and each shared term, is one LUT. The terms are scalar wires, since
    /// Verilator takes a vector that feeds itself for a loop.
    pub fn declare(&self, name: &str, inputs: &[String], area_first: bool) -> String {
        let style = if area_first && self.terms.len() > MOST_CHAINED_TERMS {
            Style::Reduction
        } else {
            Style::Chain
        };
        let mut names = inputs[..self.inputs].to_vec();
        names.extend((0..self.terms.len()).map(|term| format!("{name}_x{term}")));
        let mut lines = Vec::new();
        for (term, name) in self.terms.iter().zip(&names[self.inputs..]) {
            let sum = Tree::Sum(term.iter().copied().map(Tree::Signal).collect());
            lines.push(format!("wire {name} = {};", sum.text(&names, style)));
        }
        lines.push(format!("wire [{}:0] {name};", self.outputs.len() - 1));
        for (bit, tree) in self.outputs.iter().enumerate() {
            lines.push(format!(
                "assign {name}[{bit}] = {};",
                tree.text(&names, style)
            ));
        }
        lines.join("\n")
    }
}
