//! Walking through the error patterns of one weight, which searches and decoders have in common.

use std::hash::{BuildHasherDefault, Hasher};
use std::ops::ControlFlow;

use crate::{Field, Symbol, Vector};

/// A position of a pattern and its value there.
pub(crate) type Term = (usize, Symbol);

/// The number of words of this length and weight. Only ever compared with a budget.
pub(crate) fn count(field: &Field, len: usize, weight: usize) -> f64 {
    let values = f64::from(field.order() - 1);
    let choices = |taken: usize| len.saturating_sub(taken) as f64 * values / (taken + 1) as f64;
    (0..weight.min(len + 1)).map(choices).product()
}

/// The number of words of this length and at most this weight.
pub(crate) fn count_up_to(field: &Field, len: usize, weight: usize) -> f64 {
    let mut total = 0.0;
    for weight in 0..=weight.min(len) {
        total += count(field, len, weight);
        if !f64::is_finite(total) {
            return f64::INFINITY;
        }
    }
    total
}

/// q^exponent as a cost. Repeated multiplication rounds alike on every platform; `powi` may not.
pub(crate) fn size(field: &Field, exponent: usize) -> f64 {
    std::iter::repeat_n(f64::from(field.order()), exponent).product()
}

/// Visits `start` plus every combination of exactly `weight` of `vectors`, in dictionary order of
/// the terms, until `visit` breaks.
#[inline]
pub(crate) fn walk<T>(
    vectors: &[Vector],
    start: &Vector,
    weight: usize,
    visit: &mut impl FnMut(&Vector, &[Term]) -> ControlFlow<T>,
) -> Option<T> {
    match weight {
        0 => visit(start, &[]).break_value(),
        _ => descend(vectors, start, &mut vec![(0, 0); weight], 0, visit).break_value(),
    }
}

fn descend<T>(
    vectors: &[Vector],
    partial: &Vector,
    terms: &mut [Term],
    depth: usize,
    visit: &mut impl FnMut(&Vector, &[Term]) -> ControlFlow<T>,
) -> ControlFlow<T> {
    let field = partial.field();
    let first = depth.checked_sub(1).map_or(0, |above| terms[above].0 + 1);
    let later_terms = terms.len() - depth - 1;
    let mut sum = partial.clone();
    for position in first..vectors.len().saturating_sub(later_terms) {
        let mut previous = 0;
        for value in field.nonzero() {
            sum.add_scaled(&vectors[position], field.sub(value, previous));
            previous = value;
            terms[depth] = (position, value);
            match later_terms {
                0 => visit(&sum, terms)?,
                _ => descend(vectors, &sum, terms, depth + 1, visit)?,
            }
        }
        sum.add_scaled(&vectors[position], field.neg(previous));
    }
    ControlFlow::Continue(())
}

/// Hashing for syndromes, where the standard hasher would cost more than the rest of a look-up.
pub(crate) type SyndromeHashing = BuildHasherDefault<FoldingHasher>;

#[derive(Default)]
pub(crate) struct FoldingHasher(u64);

impl Hasher for FoldingHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
