//! The search for Kasami's covering polynomials.
//!
//! Error trapping finds a pattern when some shift puts all of it inside a window as long as the
//! syndrome. A cover is a guess at the errors that stay outside the window.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use codes_core::Correction;

use crate::circuits::patterns::Patterns;

const MOST_COVERS: usize = 48;
const MOST_PATTERNS: u64 = 1 << 20;
const MOST_UNTRAPPED: usize = 40_000;
const LONGEST_SEARCHED: usize = 128;
/// Greedy choice can miss the smallest set, so small problems try several first choices.
const FIRST_CHOICES: usize = 24;
const MOST_UNTRAPPED_FOR_RETRIES: usize = 2_000;

/// Places relative to the top of the window, ascending.
pub type Cover = Vec<i64>;

#[derive(Clone, Copy)]
pub struct Problem {
    pub length: usize,
    pub window: usize,
    pub errors: usize,
    /// The window may wrap round the end of the word.
    pub cyclic: bool,
}

/// A cover as its first place and the bits from there on.
type Key = (i64, u128);

impl Problem {
    /// How many places the top of the window visits.
    pub fn shifts(&self) -> usize {
        if self.cyclic {
            self.length
        } else {
            self.length - self.window + 1
        }
    }

    /// The covers to try at each shift, the empty one first.
    pub fn covers(&self) -> Result<Vec<Cover>, String> {
        // Then some gap between two errors is long enough to hold all that lies outside the window.
        if self.cyclic && (self.length - self.window) * self.errors < self.length {
            return Ok(vec![Cover::new()]);
        }
        let too_many = || format!("it would need more than {MOST_COVERS} covering polynomials");
        let firsts = if self.cyclic { 1 } else { self.length };
        let patterns = Patterns::binary(Correction::Errors(self.errors), self.length);
        let count = patterns.count_from(0).saturating_mul(firsts as u64);
        if self.length > LONGEST_SEARCHED || count > MOST_PATTERNS {
            return Err(
                "there are too many error patterns to search for covering polynomials".to_owned(),
            );
        }
        let mut untrapped: Vec<Vec<Key>> = Vec::new();
        for first in 0..firsts {
            patterns.each_from(first, &mut |errors| {
                let places: Vec<usize> = errors.iter().map(|error| error.0).collect();
                if untrapped.len() <= MOST_UNTRAPPED && !self.is_trapped(&places) {
                    untrapped.push(self.remedies(&places));
                }
            });
        }
        if untrapped.len() > MOST_UNTRAPPED {
            return Err(too_many());
        }
        let chosen = smallest_hitting_set(&untrapped).ok_or_else(too_many)?;
        let cover = |(first, bits): Key| {
            (0..128)
                .filter(|bit| bits >> bit & 1 == 1)
                .map(|bit| first + bit)
                .collect()
        };
        Ok([Cover::new()]
            .into_iter()
            .chain(chosen.into_iter().map(cover))
            .collect())
    }

    fn is_trapped(&self, places: &[usize]) -> bool {
        let wraps = |pair: &[usize]| self.length - (pair[1] - pair[0]) < self.window;
        places[places.len() - 1] - places[0] < self.window
            || self.cyclic && places.windows(2).any(wraps)
    }

    /// The covers that would each trap this pattern at some shift.
    fn remedies(&self, places: &[usize]) -> Vec<Key> {
        let at_shift = |shift: usize| {
            let relative = |&place: &usize| match place as i64 - shift as i64 {
                behind if behind < 0 && self.cyclic => behind + self.length as i64,
                offset => offset,
            };
            let outside = places
                .iter()
                .map(relative)
                .filter(|offset| !(0..self.window as i64).contains(offset));
            let first = outside.clone().min()?;
            let bits: u128 = outside.map(|offset| 1 << (offset - first)).sum();
            ((bits.count_ones() as usize) < places.len()).then_some((first, bits))
        };
        let mut keys: Vec<Key> = (0..self.shifts()).filter_map(at_shift).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }
}

/// A small set of keys that has one from each list.
fn smallest_hitting_set(lists: &[Vec<Key>]) -> Option<Vec<Key>> {
    let mut holders: BTreeMap<Key, Vec<usize>> = BTreeMap::new();
    for (index, keys) in lists.iter().enumerate() {
        for &key in keys {
            holders.entry(key).or_default().push(index);
        }
    }
    let mut ranked: Vec<(Key, Vec<usize>)> = holders.into_iter().collect();
    ranked.sort_by_key(|(_, holders)| Reverse(holders.len()));
    let greedy = |first: usize| {
        let mut open = vec![true; lists.len()];
        let mut chosen = Vec::new();
        while open.contains(&true) {
            let mut best = (0, first);
            for (index, (_, holders)) in ranked.iter().enumerate().filter(|_| !chosen.is_empty()) {
                if holders.len() <= best.0 {
                    break;
                }
                let gain = holders.iter().filter(|&&list| open[list]).count();
                if gain > best.0 {
                    best = (gain, index);
                }
            }
            if chosen.len() == MOST_COVERS {
                return None;
            }
            let (key, holders) = &ranked[best.1];
            holders.iter().for_each(|&list| open[list] = false);
            chosen.push(*key);
        }
        chosen.sort_unstable();
        Some(chosen)
    };
    let tries = if lists.len() <= MOST_UNTRAPPED_FOR_RETRIES {
        FIRST_CHOICES
    } else {
        1
    };
    (0..tries.min(ranked.len().max(1)))
        .filter_map(greedy)
        .min_by_key(Vec::len)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn covers(length: usize, window: usize, errors: usize) -> Vec<Cover> {
        Problem {
            length,
            window,
            errors,
            cyclic: true,
        }
        .covers()
        .unwrap()
    }

    #[test]
    fn golay_needs_two_covers_as_kasami_found() {
        assert_eq!(covers(23, 11, 3).len(), 3);
    }

    #[test]
    fn a_low_rate_code_needs_none() {
        assert_eq!(covers(15, 8, 2), [Cover::new()]);
    }
}
