//! Boolean formulas in which every sum modulo 2 has one normal form.
//!
//! This is how proofs are split by linearity. A syndrome computed from codeword + error comes out
//! as the very same formula as one computed from the error alone, so the solver never sees the
//! message. Where a faulty circuit does depend on the message, nothing cancels and the solver does.

use std::collections::{BTreeSet, HashMap};
use std::ops::Not;
use std::rc::Rc;

/// A node of a [`Logic`] or its complement, or a value of which nothing is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signal(u32);

const UNKNOWN: u32 = 1 << 31;

impl Signal {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    /// An unknown value, which remembers where it arose.
    pub const fn unknown(origin: usize) -> Self {
        Self(UNKNOWN | (origin as u32) << 1)
    }

    pub fn origin(self) -> Option<usize> {
        self.is_unknown()
            .then_some((self.0 & !UNKNOWN) as usize >> 1)
    }

    pub fn is_unknown(self) -> bool {
        self.0 & UNKNOWN != 0
    }

    pub fn constant(self) -> Option<bool> {
        (self.0 < 2).then_some(self.0 == 1)
    }

    pub fn node(self) -> usize {
        self.0 as usize >> 1
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    fn plain(self) -> Self {
        Self(self.0 & !1)
    }

    fn inverted_if(self, condition: bool) -> Self {
        Self(self.0 ^ u32::from(condition))
    }
}

impl From<bool> for Signal {
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        self.inverted_if(true)
    }
}

/// A node's operands are always earlier nodes.
pub enum Node {
    False,
    Variable,
    And([Signal; 2]),
    Sum {
        /// Two or more distinct nodes that are not sums, in order.
        terms: Rc<[Signal]>,
        /// How the circuit first formed this sum, which keeps its sharing.
        operands: [Signal; 2],
    },
}

pub struct Logic {
    nodes: Vec<Node>,
    /// For each node, whether it is a message variable or a sum with one among its terms.
    carries_message: Vec<bool>,
    ands: HashMap<[Signal; 2], Signal>,
    xors: HashMap<[Signal; 2], Signal>,
    sums: HashMap<Rc<[Signal]>, Signal>,
    terms_kept: usize,
}

impl Default for Logic {
    fn default() -> Self {
        Self {
            nodes: vec![Node::False],
            carries_message: vec![false],
            ands: HashMap::new(),
            xors: HashMap::new(),
            sums: HashMap::new(),
            terms_kept: 0,
        }
    }
}

impl Logic {
    fn add(&mut self, node: Node, carries_message: bool) -> Signal {
        self.nodes.push(node);
        self.carries_message.push(carries_message);
        Signal((self.nodes.len() as u32 - 1) << 1)
    }

    /// Roughly the memory in use.
    pub fn bytes(&self) -> usize {
        100 * self.nodes.len() + 24 * self.xors.len() + 4 * self.terms_kept
    }

    pub fn variable(&mut self) -> Signal {
        self.add(Node::Variable, false)
    }

    /// A variable that is expected to cancel. This only guides how formulas are written down.
    pub fn message_variable(&mut self) -> Signal {
        self.add(Node::Variable, true)
    }

    pub fn node(&self, index: usize) -> &Node {
        &self.nodes[index]
    }

    /// The signals that a node is best computed from: never a message that has cancelled.
    pub fn sources(&self, index: usize) -> &[Signal] {
        match &self.nodes[index] {
            Node::False | Node::Variable => &[],
            Node::Sum { terms, operands } if operands.iter().any(|&o| self.has_message(o)) => terms,
            Node::And(operands) | Node::Sum { operands, .. } => operands,
        }
    }

    /// The variables and the other nodes that `goal` depends on, each in order. `behind` gives
    /// what a variable depends on in its turn.
    pub fn cone(
        &self,
        goal: Signal,
        behind: impl Fn(usize) -> Option<Signal>,
    ) -> (Vec<Signal>, Vec<Signal>) {
        let (mut cone, mut pending) = (BTreeSet::new(), vec![goal]);
        while let Some(signal) = pending.pop() {
            if cone.insert(signal.plain()) {
                pending.extend(self.sources(signal.node()));
                pending.extend(behind(signal.node()));
            }
        }
        let is_variable = |signal: &Signal| matches!(self.nodes[signal.node()], Node::Variable);
        cone.into_iter().partition(is_variable)
    }

    fn has_message(&self, signal: Signal) -> bool {
        !signal.is_unknown() && self.carries_message[signal.node()]
    }

    pub fn and(&mut self, a: Signal, b: Signal) -> Signal {
        let (low, high) = (a.min(b), a.max(b));
        match low {
            Signal::FALSE => low,
            Signal::TRUE => high,
            _ if high.is_unknown() || low == high => high,
            _ if low == !high => Signal::FALSE,
            _ => match self.ands.get(&[low, high]) {
                Some(&known) => known,
                None => {
                    let new = self.add(Node::And([low, high]), false);
                    self.ands.insert([low, high], new);
                    new
                }
            },
        }
    }

    pub fn or(&mut self, a: Signal, b: Signal) -> Signal {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Signal, b: Signal) -> Signal {
        let (low, high) = (a.min(b).plain(), a.max(b).plain());
        let sum = match low {
            _ if high.is_unknown() || low == Signal::FALSE => high,
            _ if low == high => Signal::FALSE,
            _ => match self.xors.get(&[low, high]) {
                Some(&known) => known,
                None => self.normal_sum([low, high]),
            },
        };
        sum.inverted_if(a.is_inverted() != b.is_inverted())
    }

    fn normal_sum(&mut self, operands: [Signal; 2]) -> Signal {
        let mut both = Vec::new();
        for operand in operands {
            match &self.nodes[operand.node()] {
                Node::Sum { terms, .. } => both.extend_from_slice(terms),
                _ => both.push(operand),
            }
        }
        both.sort();
        let once = both.chunk_by(Signal::eq).filter(|same| same.len() == 1);
        let terms: Rc<[Signal]> = once.map(|same| same[0]).collect();
        let sum = match (&*terms, self.sums.get(&terms)) {
            (&[only], _) | (_, Some(&only)) => only,
            _ => {
                self.terms_kept += terms.len();
                let carries_message = terms.iter().any(|&term| self.has_message(term));
                let node = Node::Sum {
                    terms: Rc::clone(&terms),
                    operands,
                };
                let new = self.add(node, carries_message);
                self.sums.insert(terms, new);
                new
            }
        };
        self.xors.insert(operands, sum);
        sum
    }

    pub fn mux(&mut self, select: Signal, if_false: Signal, if_true: Signal) -> Signal {
        if let Some(select) = select.constant() {
            return if select { if_true } else { if_false };
        }
        let is_linear = if_false.plain() == if_true.plain()
            || (self.has_message(if_false) && self.has_message(if_true));
        if is_linear {
            let difference = self.xor(if_false, if_true);
            let change = self.and(select, difference);
            return self.xor(if_false, change);
        }
        let (low, high) = (self.and(!select, if_false), self.and(select, if_true));
        self.or(low, high)
    }

    pub fn any(&mut self, signals: impl IntoIterator<Item = Signal>) -> Signal {
        (signals.into_iter()).fold(Signal::FALSE, |any, signal| self.or(any, signal))
    }

    /// Whether two equally long buses differ anywhere.
    pub fn differ(&mut self, a: &[Signal], b: &[Signal]) -> Signal {
        assert_eq!(a.len(), b.len(), "the buses differ in width");
        let bits: Vec<Signal> = a.iter().zip(b).map(|(&a, &b)| self.xor(a, b)).collect();
        self.any(bits)
    }

    /// The value of every signal when the variables in `ones` are 1 and all others 0.
    pub fn evaluate(&self, ones: &[Signal]) -> Assignment {
        let mut values = Assignment(vec![false; self.nodes.len()]);
        ones.iter().for_each(|one| values.0[one.node()] = true);
        for (index, node) in self.nodes.iter().enumerate() {
            values.0[index] = match *node {
                Node::False | Node::Variable => continue,
                Node::And([a, b]) => values.of(a) && values.of(b),
                Node::Sum {
                    operands: [a, b], ..
                } => values.of(a) != values.of(b),
            };
        }
        values
    }
}

/// A value for every signal that existed when it was made.
pub struct Assignment(Vec<bool>);

impl Assignment {
    pub fn of(&self, signal: Signal) -> bool {
        self.0[signal.node()] != signal.is_inverted()
    }

    pub fn constants(&self, signals: &[Signal]) -> Vec<Signal> {
        signals
            .iter()
            .map(|&signal| self.of(signal).into())
            .collect()
    }

    /// A bus of up to 64 bits, least significant first.
    pub fn number(&self, bus: &[Signal]) -> u64 {
        (bus.iter()).rfold(0, |number, &bit| number << 1 | u64::from(self.of(bit)))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::stimulus::Random;

    #[test]
    fn a_message_cancels_in_any_order_of_addition() {
        let logic = &mut Logic::default();
        let [a, b] = [(); 2].map(|()| logic.message_variable());
        let error = logic.variable();
        let (check, noisy) = (logic.xor(a, b), logic.xor(a, error));
        let partial = logic.xor(noisy, !check);
        assert_eq!(logic.xor(partial, b), !error);
    }

    /// Every proof rests on these rewrites, so random formulas are checked against truth tables.
    #[test]
    fn formulas_keep_their_truth_tables() {
        let random = &mut Random::seed_from_u64(1);
        for _ in 0..200 {
            let logic = &mut Logic::default();
            let [a, b] = [(); 2].map(|()| logic.message_variable());
            let variables = [a, b, logic.variable(), logic.variable()];
            let mut pool = vec![(Signal::FALSE, 0u16)];
            pool.extend(variables.into_iter().zip([0xAAAA, 0xCCCC, 0xF0F0, 0xFF00]));
            for _ in 0..60 {
                let [(x, p), (y, q), (z, r)] =
                    [(); 3].map(|()| pool[random.random_range(0..pool.len())]);
                pool.push(match random.random_range(0..5) {
                    0 => (logic.and(x, !y), p & !q),
                    1 => (logic.or(x, y), p | q),
                    2 => (logic.mux(x, y, z), !p & q | p & r),
                    _ => (logic.xor(!x, y), !p ^ q),
                });
            }
            for row in 0..16 {
                let ones = (0..4).filter(|bit| row >> bit & 1 == 1);
                let values = logic.evaluate(&ones.map(|bit| variables[bit]).collect::<Vec<_>>());
                for &(signal, table) in &pool {
                    assert_eq!(values.of(signal), table >> row & 1 == 1);
                    if let Node::Sum { terms, .. } = logic.node(signal.node()) {
                        let ones = terms.iter().filter(|&&term| values.of(term)).count();
                        assert_eq!(ones % 2 == 1, values.of(signal.plain()));
                    }
                }
            }
        }
    }
}
