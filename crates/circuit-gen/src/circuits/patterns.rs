//! The error patterns that a decoder has to correct.

use codes_core::{Correction, Symbol};

/// One error: its place, and its value.
pub type ErrorAt = (usize, Symbol);

/// The correctable patterns of a word, each as its errors in ascending order of place.
/// All counts saturate.
#[derive(Clone, Copy)]
pub struct Patterns {
    correction: Correction,
    length: usize,
    field_order: u32,
}

impl Patterns {
    pub fn new(correction: Correction, length: usize, field_order: u32) -> Self {
        Self {
            correction,
            length,
            field_order,
        }
    }

    pub fn binary(correction: Correction, length: usize) -> Self {
        Self::new(correction, length, 2)
    }

    /// The most errors of a pattern that begins at `first`, and the place before which it ends.
    fn reach(&self, first: usize) -> (usize, usize) {
        match self.correction {
            Correction::Errors(most) => (most, self.length),
            Correction::Burst(span) => (span, self.length.min(first + span)),
        }
    }

    /// How many patterns begin at `first`.
    pub fn count_from(&self, first: usize) -> u64 {
        let ((most, end), values) = (self.reach(first), u128::from(self.field_order - 1));
        let (mut of_weight, mut total) = (values, 0);
        for weight in 1..=most.min(end - first) {
            total += of_weight;
            if total > u64::MAX.into() {
                return u64::MAX;
            }
            of_weight = of_weight * (end - first - weight) as u128 / weight as u128 * values;
        }
        total as u64
    }

    /// How many there are, the empty one included.
    pub fn count(&self) -> u64 {
        (0..self.length).fold(1, |sum, first| sum.saturating_add(self.count_from(first)))
    }

    /// Calls `visit` with each pattern that begins at `first`.
    pub fn each_from(&self, first: usize, visit: &mut impl FnMut(&[ErrorAt])) {
        let (most, end) = self.reach(first);
        self.extend(&mut Vec::new(), first..first + 1, (most, end), visit);
    }

    fn extend(
        &self,
        pattern: &mut Vec<ErrorAt>,
        places: std::ops::Range<usize>,
        (most, end): (usize, usize),
        visit: &mut impl FnMut(&[ErrorAt]),
    ) {
        if pattern.len() == most {
            return;
        }
        for place in places {
            for value in 1..self.field_order {
                pattern.push((place, value as Symbol));
                visit(pattern);
                self.extend(pattern, place + 1..end, (most, end), visit);
                pattern.pop();
            }
        }
    }

    /// The patterns that begin at one of `firsts`, the lightest first.
    pub fn beginning_at(&self, firsts: std::ops::Range<usize>) -> Vec<Vec<ErrorAt>> {
        let mut patterns = Vec::new();
        for first in firsts {
            self.each_from(first, &mut |pattern| patterns.push(pattern.to_vec()));
        }
        patterns.sort_by_key(Vec::len);
        patterns
    }

    /// All of them, from the empty one to the heaviest.
    pub fn all(&self) -> Vec<Vec<ErrorAt>> {
        [vec![Vec::new()], self.beginning_at(0..self.length)].concat()
    }
}

/// Whether the patterns use up all the syndromes of a binary code, so that decoding cannot fail.
pub fn are_perfect(correction: Correction, length: usize, checks: usize) -> bool {
    matches!(correction, Correction::Errors(_) | Correction::Burst(1))
        && checks < 64
        && Patterns::binary(correction, length).count() == 1 << checks
}

/// The flag that asks for the strongest correction below `asked` that `fits`, such as `--burst 3`.
pub fn largest_fitting(asked: Correction, fits: impl Fn(Correction) -> bool) -> String {
    let (flag, most, with): (_, _, fn(usize) -> Correction) = match asked {
        Correction::Errors(most) => ("--correct", most, Correction::Errors),
        Correction::Burst(span) => ("--burst", span, Correction::Burst),
    };
    match (1..most).take_while(|&fewer| fits(with(fewer))).last() {
        Some(fewer) => format!("{flag} {fewer}"),
        None => "--correct 0".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_is_the_length_of_the_list() {
        for (correction, length, order, count) in [
            (Correction::Errors(3), 23, 2, 2048),
            (Correction::Errors(2), 11, 3, 243),
            (Correction::Errors(0), 5, 4, 1),
            (Correction::Burst(3), 15, 2, 56),
            (Correction::Burst(2), 4, 3, 21),
        ] {
            let patterns = Patterns::new(correction, length, order);
            assert_eq!(patterns.count(), count);
            assert_eq!(patterns.all().len() as u64, count);
        }
    }
}
