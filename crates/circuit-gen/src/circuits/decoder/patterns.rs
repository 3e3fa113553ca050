//! The error patterns that a decoder has to correct, as ascending lists of places in the stream.

use codes_core::Correction;

/// How many sets of at most `most` there are among `places`. Saturates.
pub fn subsets(places: usize, most: usize) -> u64 {
    let mut of_size = 1u128;
    let mut total = 1u128;
    for size in 1..=most.min(places) {
        of_size = of_size * (places + 1 - size) as u128 / size as u128;
        total += of_size;
        if total > u64::MAX.into() {
            return u64::MAX;
        }
    }
    total as u64
}

/// How many patterns begin at the first of `length` places. Saturates.
pub fn count_from_first(correction: Correction, length: usize) -> u64 {
    match correction {
        Correction::Errors(most) => subsets(length - 1, most - 1),
        Correction::Burst(span) => subsets(span - 1, span - 1),
    }
}

/// Calls `visit` with each pattern within `0..length` that begins at `first`.
pub fn each_from(
    correction: Correction,
    first: usize,
    length: usize,
    visit: &mut impl FnMut(&[usize]),
) {
    let (most, end) = match correction {
        Correction::Errors(most) => (most, length),
        Correction::Burst(span) => (span, length.min(first + span)),
    };
    extend(&mut vec![first], most, end, visit);
}

fn extend(pattern: &mut Vec<usize>, most: usize, end: usize, visit: &mut impl FnMut(&[usize])) {
    visit(pattern);
    if pattern.len() < most {
        for place in pattern[pattern.len() - 1] + 1..end {
            pattern.push(place);
            extend(pattern, most, end, visit);
            pattern.pop();
        }
    }
}

/// Whether the patterns use up all the syndromes of a binary code, so that decoding cannot fail.
pub fn are_perfect(correction: Correction, length: usize, checks: usize) -> bool {
    let (Correction::Errors(most) | Correction::Burst(most @ 1)) = correction else {
        return false;
    };
    checks < 64 && subsets(length, most) == 1 << checks
}
