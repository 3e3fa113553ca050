//! Reed's majority-logic decoding of Reed-Muller codes.

use crate::Vector;
use crate::code::{monomial_row, monomials};

pub(super) struct Majority {
    /// Each monomial as a set of variables and as a row of G, highest degree first.
    rows: Vec<(usize, Vector)>,
    t: usize,
}

impl Majority {
    pub fn new(order: usize, variables: usize, t: usize) -> Self {
        let monomials = monomials(order, variables).into_iter().rev();
        let rows = monomials.map(|set| (set, monomial_row(set, variables)));
        Self {
            rows: rows.collect(),
            t,
        }
    }

    pub fn locate(&self, word: &Vector) -> Option<Vector> {
        let mut rest = word.clone();
        for (monomial, row) in &self.rows {
            // Each setting of the other variables gives one vote: the sum over the monomial's own.
            let mut votes = Vector::zeros(word.field(), word.len());
            rest.support()
                .for_each(|point| votes.add_at(point & !monomial, 1));
            if 2 * votes.weight() > word.len() >> monomial.count_ones() {
                rest.add_scaled(row, 1);
            }
        }
        (rest.weight() <= self.t).then_some(rest)
    }
}
