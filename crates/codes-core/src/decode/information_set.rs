//! Decoding a code with many check symbols: guess the errors in the message, and re-encode.

use std::ops::ControlFlow::{Break, Continue};

use crate::patterns::{count_up_to, walk};
use crate::{Code, Matrix, Vector};

pub(super) struct InformationSet {
    rows: Matrix,
    positions: Vec<usize>,
    shifts: usize,
    guessed_weight: usize,
    t: usize,
}

/// The cheaper of two plans, as (candidates, shifts, errors guessed). Some shift of a cyclic code's
/// word has no more than its share of the errors in the message.
fn plan(code: &Code, t: usize) -> (f64, usize, usize) {
    let (n, k) = (code.n(), code.k());
    let direct = count_up_to(code.field(), k, t);
    let shifted = n as f64 * count_up_to(code.field(), k, t * k / n);
    if shifted < direct && code.cyclic_generator().is_some() {
        (shifted, n, t * k / n)
    } else {
        (direct, 1, t.min(k))
    }
}

impl InformationSet {
    /// The most candidates for one word.
    pub fn cost(code: &Code, t: usize) -> f64 {
        plan(code, t).0
    }

    pub fn new(code: &Code, t: usize) -> Self {
        let (rows, positions) = code.information_set();
        let (_, shifts, guessed_weight) = plan(code, t);
        Self {
            rows,
            positions,
            shifts,
            guessed_weight,
            t,
        }
    }

    pub fn locate(&self, word: &Vector) -> Option<Vector> {
        (0..self.shifts).find_map(|places| {
            let shifted = word.rotated(places);
            let residual = &shifted - &(&shifted.gather(&self.positions) * &self.rows);
            let mut test = |errors: &Vector, _: &[_]| match errors.weight() <= self.t {
                true => Break(errors.rotated(word.len() - places)),
                false => Continue(()),
            };
            (0..=self.guessed_weight).find_map(|w| walk(self.rows.rows(), &residual, w, &mut test))
        })
    }
}
