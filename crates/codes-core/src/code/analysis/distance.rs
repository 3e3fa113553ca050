//! The minimum distance: bounds from both sides, tightened by the cheapest search until they meet.

use std::collections::HashSet;
use std::ops::ControlFlow::{Break, Continue};

use num_bigint::BigUint;

use super::tally::VISIT_COST;
use crate::algebra::integers::Sequence;
use crate::code::Family;
use crate::code::locator::locate_errors;
use crate::patterns::{SyndromeHashing, count, count_up_to, size, walk};
use crate::{Code, Matrix, Symbol, Vector};

const BUDGET: f64 = (1u64 << 28) as f64;
const LOOKUP_COST: f64 = 30.0;

/// The most machine words that a search may keep in a table or matrix.
const MAX_STORED: f64 = (1u64 << 23) as f64;
const ENTRY_OVERHEAD: f64 = 7.0;

/// The minimum distance of a code, or a lower bound on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distance {
    /// No two codewords are closer than this.
    pub value: usize,
    /// Whether two codewords are known to be this close.
    pub exact: bool,
}

impl Distance {
    /// The choices (t, s) of correcting t errors while detecting up to s, by rising t.
    ///
    /// ```
    /// let code = codes_core::Code::bch(15, 7, None)?.extended()?;
    /// let choices: Vec<_> = code.distance().choices().collect();
    /// assert_eq!(choices, [(0, 5), (1, 4), (2, 3)]);
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn choices(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.value.div_ceil(2)).map(move |t| (t, self.value - 1 - t))
    }
}

impl Code {
    /// The minimum distance, or a lower bound where a fixed amount of work does not settle it.
    pub fn distance(&self) -> Distance {
        *self.findings().distance.get_or_init(|| {
            if self.is_extended() {
                let Distance { value, exact } = self.inner().distance();
                let value = value.next_multiple_of(2);
                return Distance { value, exact };
            }
            let value = match self.family() {
                Family::OfDistance(value) => value,
                Family::ReedSolomon { .. } => self.redundancy() + 1,
                Family::ReedMuller { order, variables } => 1 << (variables - order),
                Family::Unknown => return Search::new(self.as_polynomial().unwrap_or(self)).run(),
            };
            Distance { value, exact: true }
        })
    }

    /// The most errors that the [`distance`](Self::distance) guarantees to correct.
    pub fn corrects(&self) -> usize {
        (self.distance().value - 1) / 2
    }
}

struct Search<'a> {
    code: &'a Code,
    lower: usize,
    upper: usize,
    all_even: bool,
    is_cyclic: bool,
    spent: f64,
    /// Every message up to this weight has been tried.
    message_weight: usize,
    systematic: Option<Matrix>,
}

impl<'a> Search<'a> {
    fn new(code: &'a Code) -> Self {
        let row_weights = match code.generator_polynomial() {
            Some(generator) => vec![generator.coefficients().weight()],
            None => (code.generator_matrix().rows().iter().map(Vector::weight)).collect(),
        };
        let mut search = Self {
            code,
            lower: 1,
            upper: (row_weights.iter().copied()).fold(code.redundancy() + 1, usize::min),
            all_even: code.field().is_binary() && row_weights.iter().all(|w| w % 2 == 0),
            is_cyclic: code.cyclic_generator().is_some(),
            spent: 0.0,
            message_weight: 0,
            systematic: None,
        };
        search.raise_lower(code.bch_bound().unwrap_or(1));
        search
    }

    fn raise_lower(&mut self, bound: usize) {
        let bound = bound.next_multiple_of(1 + usize::from(self.all_even));
        self.lower = self.lower.max(bound).min(self.upper);
    }

    fn run(mut self) -> Distance {
        let mut miscorrections = self.miscorrection_plan();
        let census_cost = self.code.census_plan().map(|plan| plan.cost);
        while self.lower < self.upper {
            let (by_columns, by_messages) = (self.columns_cost(), self.messages_cost());
            let total = self.spent + by_columns.min(by_messages);
            let next_cost = total.min(census_cost.unwrap_or(total));
            if let Some((tries, _)) = miscorrections.take_if(|(_, cost)| *cost < next_cost) {
                self.try_miscorrections(tries);
                continue;
            }
            if census_cost.is_some_and(|cost| total > cost.min(BUDGET)) {
                self.count_words();
            } else if total > BUDGET {
                // A search that cannot finish may still stumble on a codeword.
                self.try_columns((BUDGET - self.spent) / self.lookup_cost());
                break;
            } else if by_columns <= by_messages {
                self.try_columns(f64::INFINITY);
            } else {
                self.try_messages();
            }
            self.spent = total;
        }
        Distance {
            value: self.lower,
            exact: self.lower == self.upper,
        }
    }

    fn count_words(&mut self) {
        let census = self.code.census().expect("it was planned");
        let weights = census.weights(self.code, self.upper);
        let lightest = (1..self.upper).find(|&weight| weights[weight] != BigUint::ZERO);
        self.upper = lightest.unwrap_or(self.upper);
        self.lower = self.upper;
    }

    /// How many words to decode, and what that is likely to cost.
    fn miscorrection_plan(&self) -> Option<(u64, f64)> {
        let (code, field) = (self.code, self.code.field());
        let (run, r) = (code.root_run()?, code.redundancy());
        let each = (2 * code.n() * (run.count / 2) + 16 * run.count * r) as f64;
        let expected = size(field, r) / count_up_to(field, code.n(), run.count / 2);
        let tries = (BUDGET / 4.0 / each).min(32.0 * expected);
        (tries > expected / 10.0).then_some((tries as u64, each * tries.min(8.0 * expected)))
    }

    /// Shows that the BCH bound is met: a word that the algebraic decoder corrects wrongly is next
    /// to a light codeword.
    fn try_miscorrections(&mut self, tries: u64) {
        let (code, field) = (self.code, self.code.field());
        let Some(run) = code.root_run() else { return };
        let t = run.count / 2;
        let mut random = Sequence::default();
        for _ in 0..tries {
            if self.lower == self.upper {
                return;
            }
            let mut word = Vector::zeros(field, code.n());
            for _ in t..self.lower {
                let value = 1 + random.below(field.order() as usize - 1);
                word.set(random.below(code.n()), value as Symbol);
            }
            let codeword = locate_errors(code, run, &word, t, &[]).map(|errors| &word - &errors);
            if let Some(weight @ 1..) = codeword.as_ref().map(Vector::weight) {
                self.upper = self.upper.min(weight);
            }
        }
    }

    /// How a dependency among `lower` columns of H is split: the number fixed beforehand, the number
    /// whose sums are stored, and the number whose sums are looked up. A codeword of a polynomial
    /// code can be shifted down and scaled until it starts with a 1, which fixes one column.
    fn column_split(&self) -> (usize, usize, usize) {
        let fixed = usize::from(self.code.generator_polynomial().is_some());
        let free = self.lower - fixed;
        (fixed, free / 2, free.div_ceil(2))
    }

    fn lookup_cost(&self) -> f64 {
        LOOKUP_COST + 3.0 * Vector::cost(self.code.field(), self.code.redundancy())
    }

    fn columns_fit(&self) -> bool {
        let (field, n) = (self.code.field(), self.code.n());
        let entries = count(field, n, self.column_split().1).max(n as f64);
        entries * (ENTRY_OVERHEAD + Vector::cost(field, self.code.redundancy())) <= MAX_STORED
    }

    fn columns_cost(&self) -> f64 {
        let (_, stored, probed) = self.column_split();
        let sums = |weight| count(self.code.field(), self.code.n(), weight);
        match self.columns_fit() {
            true => (3.0 * sums(stored) + sums(probed)) * self.lookup_cost(),
            false => f64::INFINITY,
        }
    }

    /// Settles whether a codeword has weight `lower`, unless the look-ups run out first.
    fn try_columns(&mut self, mut lookups: f64) {
        if !self.columns_fit() {
            return;
        }
        let (fixed, stored, probed) = self.column_split();
        let columns = self.code.check_columns();
        let zero = Vector::zeros(self.code.field(), self.code.redundancy());
        let (start, free) = (columns[..fixed].first().unwrap_or(&zero), &columns[fixed..]);

        // No lighter codeword exists, so any two different patterns with one sum make up one.
        let mut sums: HashSet<Vector, SyndromeHashing> = HashSet::default();
        let mut found = walk(
            free,
            &zero,
            stored,
            &mut |sum, _| match sums.insert(sum.clone()) {
                true => Continue(()),
                false => Break(true),
            },
        );
        if found.is_none() && (fixed, probed) != (0, stored) {
            found = walk(free, start, probed, &mut |sum, _| {
                lookups -= 1.0;
                match sums.contains(sum) {
                    false if lookups > 0.0 => Continue(()),
                    is_dependent => Break(is_dependent),
                }
            });
        }
        match found {
            Some(true) => self.upper = self.lower,
            Some(false) => {}
            None => self.raise_lower(self.lower + 1),
        }
    }

    fn messages_cost(&self) -> f64 {
        let (field, k) = (self.code.field(), self.code.k());
        let row = Vector::cost(field, self.code.n());
        let elimination = match (&self.systematic, self.code.generator_polynomial()) {
            (None, None) => (k * k) as f64 * row / 4.0,
            _ => 0.0,
        };
        let words = count(field, k, self.message_weight + 1);
        match k as f64 * row <= MAX_STORED / 8.0 {
            true => elimination + words * (3.0 * VISIT_COST + 3.0 * row),
            false => f64::INFINITY,
        }
    }

    /// Encodes the messages of the next weight. Every other codeword is heavier on the message
    /// positions, and in a cyclic code on every k positions in a row.
    fn try_messages(&mut self) {
        let code = self.code;
        let rows = (self.systematic).get_or_insert_with(|| code.information_set().0);
        let (lower, upper) = (self.lower, &mut self.upper);
        self.message_weight += 1;
        let zero = Vector::zeros(code.field(), code.n());
        walk(rows.rows(), &zero, self.message_weight, &mut |word, _| {
            *upper = word.weight().min(*upper);
            if *upper > lower {
                Continue(())
            } else {
                Break(())
            }
        });
        let heavier = self.message_weight + 1;
        self.raise_lower(match self.is_cyclic {
            _ if heavier > code.k() => code.n(),
            true => (heavier * code.n()).div_ceil(code.k()),
            false => heavier,
        });
    }
}
