//! The state of the search: shared terms, and the signals that each output still has to sum.

use super::network::{Network, Tree};
use super::{Goal, LinearMap};

const MOST_LUT_INPUTS: usize = 6;

/// The operands of a shared term; empty for an input and for a free slot.
#[derive(Clone, Copy, Default)]
pub struct Group {
    signals: [usize; MOST_LUT_INPUTS],
    len: usize,
}

impl Group {
    pub fn with(mut self, signal: usize) -> Self {
        self.signals[self.len] = signal;
        self.len += 1;
        self
    }

    pub fn signals(&self) -> &[usize] {
        &self.signals[..self.len]
    }
}

#[derive(Clone, Copy, Default)]
struct Signal {
    operands: Group,
    /// LUTs between the registers and this signal.
    level: u32,
    /// How many shared terms have it as an operand.
    parents: usize,
}

#[derive(Clone, Copy, Default)]
struct Row {
    /// Operands, the reserved LUT inputs included.
    len: usize,
    reserved: usize,
    /// The sum of `lut_inputs ^ level` over the operands. By Kraft's inequality they fit a tree
    /// of depth d exactly when this is at most `lut_inputs ^ d`.
    load: u64,
}

#[derive(Clone)]
pub struct Sharing {
    pub lut_inputs: usize,
    /// Weight, out of [`Self::WEIGHTS`], of whole LUTs in the cost. The rest goes to the count
    /// of operands, which rewards a step towards saving a LUT.
    pub exactness: i64,
    inputs: usize,
    signals: Vec<Signal>,
    free: Vec<usize>,
    /// For each signal, `words` words with a bit for each row that sums it.
    columns: Vec<u64>,
    words: usize,
    rows: Vec<Row>,
    load_limit: u64,
}

/// The positions of the ones.
pub fn ones(words: &[u64]) -> impl Iterator<Item = usize> + '_ {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rest = |&word: &u64| Some(word & (word - 1)).filter(|&rest| rest != 0);
        std::iter::successors(Some(word).filter(|&word| word != 0), rest)
            .map(move |word| index * 64 + word.trailing_zeros() as usize)
    })
}

impl Sharing {
    pub const WEIGHTS: i64 = 4;

    /// Nothing shared yet. No output will get deeper than the deepest one has to be.
    pub fn new(map: &LinearMap, goal: &Goal) -> Self {
        assert!((3..=MOST_LUT_INPUTS).contains(&goal.lut_inputs));
        let words = map.rows.len().div_ceil(64);
        let mut sharing = Self {
            lut_inputs: goal.lut_inputs,
            exactness: 0,
            inputs: map.inputs,
            signals: vec![Signal::default(); map.inputs],
            free: Vec::new(),
            columns: vec![0; map.inputs * words],
            words,
            rows: vec![Row::default(); map.rows.len()],
            load_limit: 1,
        };
        for (row, inputs) in map.rows.iter().enumerate() {
            inputs.iter().for_each(|&input| sharing.toggle(input, row));
        }
        for &row in &goal.crowded_outputs {
            sharing.rows[row].reserved = goal.reserved_inputs;
            sharing.rows[row].len += goal.reserved_inputs;
        }
        while (0..map.rows.len()).any(|row| !sharing.fits(row, sharing.rows[row].load)) {
            sharing.load_limit *= goal.lut_inputs as u64;
        }
        sharing
    }

    pub fn column(&self, signal: usize) -> &[u64] {
        &self.columns[signal * self.words..][..self.words]
    }

    /// How many outputs sum the signal directly.
    pub fn uses(&self, signal: usize) -> u32 {
        self.column(signal)
            .iter()
            .map(|word| word.count_ones())
            .sum()
    }

    pub fn level(&self, signal: usize) -> u32 {
        self.signals[signal].level
    }

    pub fn signal_count(&self) -> usize {
        self.signals.len()
    }

    pub fn operands(&self, signal: usize) -> Group {
        self.signals[signal].operands
    }

    pub fn terms(&self) -> impl Iterator<Item = usize> + '_ {
        (self.inputs..self.signals.len()).filter(|&signal| self.signals[signal].operands.len > 0)
    }

    /// Whether the signal is a shared term on which no other term builds.
    pub fn is_outermost(&self, signal: usize) -> bool {
        self.signals[signal].operands.len > 0 && self.signals[signal].parents == 0
    }

    pub fn sums(&self, row: usize, signal: usize) -> bool {
        self.columns[signal * self.words + row / 64] >> (row % 64) & 1 == 1
    }

    pub fn luts(&self) -> usize {
        let trees = self.rows.iter().map(|row| self.tree_luts(row.len));
        self.terms().count() + trees.sum::<usize>()
    }

    pub fn cost(&self) -> i64 {
        let trees = self.rows.iter().map(|row| self.tree_cost(row.len));
        self.terms().count() as i64 * self.lut_cost() + trees.sum::<i64>()
    }

    pub fn lut_cost(&self) -> i64 {
        Self::WEIGHTS * (self.lut_inputs as i64 - 1)
    }

    fn tree_luts(&self, operands: usize) -> usize {
        operands.saturating_sub(1).div_ceil(self.lut_inputs - 1)
    }

    fn tree_cost(&self, operands: usize) -> i64 {
        let whole = (self.tree_luts(operands) * (self.lut_inputs - 1)) as i64;
        self.exactness * whole + (Self::WEIGHTS - self.exactness) * (operands as i64 - 1)
    }

    fn load_at(&self, level: u32) -> u64 {
        (self.lut_inputs as u64).pow(level)
    }

    /// Each reserved input of the last LUT takes a whole branch of the tree.
    fn fits(&self, row: usize, load: u64) -> bool {
        let branch = self.load_limit.div_ceil(self.lut_inputs as u64);
        load + self.rows[row].reserved as u64 * branch <= self.load_limit
    }

    fn level_above(&self, group: &Group) -> u32 {
        let levels = group.signals().iter().map(|&signal| self.level(signal));
        levels.max().unwrap_or(0) + 1
    }

    fn toggle(&mut self, signal: usize, row: usize) {
        let load = self.load_at(self.level(signal));
        self.columns[signal * self.words + row / 64] ^= 1 << (row % 64);
        if self.sums(row, signal) {
            self.rows[row].len += 1;
            self.rows[row].load += load;
        } else {
            self.rows[row].len -= 1;
            self.rows[row].load -= load;
        }
    }

    /// Adds a term and its operands to a row, which leaves the row's sum as it was.
    pub fn exchange(&mut self, term: usize, row: usize) {
        self.toggle(term, row);
        for &operand in self.operands(term).signals() {
            self.toggle(operand, row);
        }
    }

    /// What a row saves by summing a term for `group`, if it saves anything and stays shallow.
    /// An operand that the row does not want is cancelled by summing it once more.
    pub fn saving(&self, group: &Group, row: usize) -> Option<i64> {
        let before = self.rows[row];
        let mut len = before.len + 1;
        let mut load = before.load + self.load_at(self.level_above(group));
        for &signal in group.signals() {
            if self.sums(row, signal) {
                (len, load) = (len - 1, load - self.load_at(self.level(signal)));
            } else {
                (len, load) = (len + 1, load + self.load_at(self.level(signal)));
            }
        }
        (len < before.len && self.fits(row, load))
            .then(|| self.tree_cost(before.len) - self.tree_cost(len))
    }

    /// A new term, which no row sums yet.
    pub fn add_term(&mut self, operands: Group) -> usize {
        let term = self.free.pop().unwrap_or_else(|| {
            self.signals.push(Signal::default());
            self.columns.resize(self.columns.len() + self.words, 0);
            self.signals.len() - 1
        });
        self.signals[term] = Signal {
            operands,
            level: self.level_above(&operands),
            parents: 0,
        };
        for &operand in operands.signals() {
            self.signals[operand].parents += 1;
        }
        term
    }

    /// Gives an outermost term's operands back to the rows that sum it.
    pub fn dissolve(&mut self, term: usize) {
        for row in ones(self.column(term)).collect::<Vec<_>>() {
            self.exchange(term, row);
        }
        for &operand in self.operands(term).signals() {
            self.signals[operand].parents -= 1;
        }
        self.signals[term] = Signal::default();
        self.free.push(term);
    }

    /// How much the cost would rise without this outermost term.
    pub fn worth(&self, term: usize) -> i64 {
        let operands = self.operands(term);
        let rise = |row: usize| {
            let signals = operands.signals().iter();
            let cancelled = signals.filter(|&&signal| self.sums(row, signal)).count();
            let len = self.rows[row].len;
            self.tree_cost(len + operands.len - 1 - 2 * cancelled) - self.tree_cost(len)
        };
        ones(self.column(term)).map(rise).sum::<i64>() - self.lut_cost()
    }

    /// Numbers the terms level by level and builds the tree of each output.
    pub fn network(&self) -> Network {
        let sorted = |mut signals: Vec<usize>| {
            signals.sort_unstable();
            signals
        };
        let mut order: Vec<usize> = self.terms().collect();
        order.sort_by_cached_key(|&term| {
            let operands = self.operands(term).signals().to_vec();
            (self.level(term), sorted(operands))
        });
        let mut numbers: Vec<usize> = (0..self.signals.len()).collect();
        for (rank, &term) in order.iter().enumerate() {
            numbers[term] = self.inputs + rank;
        }
        let mut operands = vec![Vec::new(); self.rows.len()];
        for (signal, &number) in numbers.iter().enumerate() {
            for row in ones(self.column(signal)) {
                operands[row].push((self.level(signal), number));
            }
        }
        let renumbered = |&term: &usize| {
            let operands = self.operands(term);
            sorted(operands.signals().iter().map(|&s| numbers[s]).collect())
        };
        let tree =
            |(operands, row): (&Vec<_>, &Row)| Tree::over(operands, self.lut_inputs, row.reserved);
        Network {
            inputs: self.inputs,
            terms: order.iter().map(renumbered).collect(),
            outputs: operands.iter().zip(&self.rows).map(tree).collect(),
        }
    }
}
