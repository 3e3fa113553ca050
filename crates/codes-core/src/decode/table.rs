//! Decoding by a table of syndromes. Where all patterns are too many, the table holds the lighter
//! ones and the rest of a pattern is tried out.

use std::collections::HashMap;
use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use crate::patterns::{SyndromeHashing, Term, count_up_to, walk};
use crate::{Code, Vector};

/// Machine words in a table that is quick to build, and in the largest.
const QUICK_WORDS: f64 = (1 << 21) as f64;
const MAX_WORDS: f64 = (1 << 24) as f64;
const ENTRY_OVERHEAD: f64 = 12.0;

/// More trials than this for each word are worth a table that is slow to build.
const QUICK_TRIALS: f64 = (1 << 12) as f64;

pub(super) struct SyndromeTable {
    columns: Vec<Vector>,
    patterns: HashMap<Vector, Range<u32>, SyndromeHashing>,
    terms: Vec<Term>,
    tried_weight: usize,
}

fn stored_weight(code: &Code, t: usize) -> usize {
    let patterns = |weight| count_up_to(code.field(), code.n(), weight);
    let entry = ENTRY_OVERHEAD + Vector::cost(code.field(), code.redundancy());
    let heaviest = |words| {
        (1..=t)
            .take_while(|&w| patterns(w) * entry <= words)
            .count()
    };
    match heaviest(QUICK_WORDS) {
        quick if patterns(t - quick) <= QUICK_TRIALS => quick,
        _ => heaviest(MAX_WORDS),
    }
}

impl SyndromeTable {
    /// The most look-ups for one word.
    pub fn cost(code: &Code, t: usize) -> f64 {
        count_up_to(code.field(), code.n(), t - stored_weight(code, t))
    }

    pub fn new(code: &Code, t: usize) -> Self {
        let stored = stored_weight(code, t);
        let columns = code.check_columns();
        let zero = Vector::zeros(code.field(), code.redundancy());
        let (mut patterns, mut terms) = (HashMap::default(), Vec::new());
        for weight in 0..=stored {
            walk(&columns, &zero, weight, &mut |syndrome, pattern| {
                let start = terms.len() as u32;
                terms.extend_from_slice(pattern);
                patterns.insert(syndrome.clone(), start..terms.len() as u32);
                Continue::<()>(())
            });
        }
        Self {
            columns,
            patterns,
            terms,
            tried_weight: t - stored,
        }
    }

    #[inline]
    pub fn locate(&self, syndrome: &Vector) -> Option<Vector> {
        let mut look_up = |rest: &Vector, tried: &[Term]| match self.patterns.get(rest) {
            Some(stored) => Break(self.pattern(stored, tried)),
            None => Continue(()),
        };
        (0..=self.tried_weight).find_map(|w| walk(&self.columns, syndrome, w, &mut look_up))
    }

    #[inline]
    fn pattern(&self, stored: &Range<u32>, tried: &[Term]) -> Vector {
        let field = self.columns[0].field();
        let mut errors = Vector::zeros(field, self.columns.len());
        for &(position, value) in &self.terms[stored.start as usize..stored.end as usize] {
            errors.set(position, value);
        }
        for &(position, value) in tried {
            errors.add_at(position, field.neg(value));
        }
        errors
    }
}
