//! Finding one burst of errors.

use crate::algebra::matrix::Span;
use crate::{Code, Vector};

/// From the first error to the last.
pub(super) fn length(errors: &Vector) -> usize {
    let ends = errors.support().next().zip(errors.highest());
    ends.map_or(0, |(first, last)| last - first + 1)
}

/// For a polynomial code: the syndrome divided by x^start is the burst itself.
pub(super) fn trap(code: &Code, word: &Vector, length: usize) -> Option<Vector> {
    let generator = code.generator_polynomial()?;
    let mut burst = code.syndrome(word);
    for start in 0..=code.n() - length {
        if burst.highest().is_none_or(|last| last < length) {
            let mut errors = Vector::zeros(code.field(), code.n());
            errors.add_shifted(&burst, 1, start);
            return Some(errors);
        }
        burst = generator.shift_down(&burst);
    }
    None
}

/// For a matrix code: the span of H's columns under each window, each column followed by a record
/// of its place in the window.
pub(super) struct Windows {
    spans: Vec<Span>,
    length: usize,
}

impl Windows {
    pub fn new(code: &Code, length: usize) -> Self {
        let span = |window: &[Vector]| {
            let mut span = Span::default();
            for (place, column) in window.iter().enumerate() {
                span.insert(&column.concat(&Vector::unit(code.field(), length, place)));
            }
            span
        };
        let spans = code.check_columns().windows(length).map(span).collect();
        Self { spans, length }
    }

    pub fn locate(&self, syndrome: &Vector) -> Option<Vector> {
        let (field, r) = (syndrome.field(), syndrome.len());
        let padded = syndrome.slice(0..r + self.length);
        self.spans.iter().enumerate().find_map(|(start, span)| {
            let rest = span.reduce(&padded);
            rest.slice(0..r).is_zero().then(|| {
                let mut errors = Vector::zeros(field, self.spans.len() + self.length - 1);
                errors.add_shifted(&rest.slice(r..rest.len()), field.neg(1), start);
                errors
            })
        })
    }
}
