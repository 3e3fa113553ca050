//! Mixtures of errors and erasures on both sides of 2e + f = n - k.

use codes_core::{Code, Vector};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Random, errors_at, positions};

/// An error pattern, and the positions to flag as erased. A flagged symbol may well be right.
/// Both lie in the lowest `length` positions.
pub fn damage_with_erasures(
    code: &Code,
    length: usize,
    random: &mut Random,
) -> (Vector, Vec<usize>) {
    let (n, checks) = (code.n(), code.n() - code.k());
    let erasures = match random.random_range(0..16) {
        0 => random.random_range(checks..=n),
        1 => checks + 1,
        2 => checks,
        3 => n,
        _ => random.random_range(1..=checks),
    };
    let room = checks.saturating_sub(erasures) / 2;
    let errors = match random.random_range(0..4) {
        0 => random.random_range(0..=room),
        1 => room + 1,
        _ => room,
    };
    let mut erased = positions(length, checks, erasures + errors, random);
    erased.shuffle(random);
    let mut wrong = erased.split_off(erasures.min(erased.len()));
    let chance_wrong = [0.0, 0.5, 0.9, 1.0][random.random_range(0..4)];
    wrong.extend(erased.iter().filter(|_| random.random_bool(chance_wrong)));
    erased.sort_unstable();
    (errors_at(code.field(), n, &wrong, random), erased)
}
