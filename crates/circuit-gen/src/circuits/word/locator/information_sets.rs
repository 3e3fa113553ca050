//! Several errors in a binary word, without a table.
//!
//! The k positions of an information set fix a codeword. Given the errors within the set, the
//! others follow from the syndrome. If set j has every guess of up to w_j errors tried on positions
//! that no other set counts, and the w_j + 1 add up to more than t, one guess must be right. For a
//! code of low rate that takes few guesses: 26 for the 2,325 patterns of the extended Golay code.

use askama::Template;
use codes_core::{Code, Field, Matrix, Vector};

use super::{Locator, Problem, Sums};
use crate::circuits::circuit::Stage;
use crate::format::phrase::counted;
use crate::logic::xor::{Goal, LinearMap};
use crate::rtl::spell::{self, bits_for};

const LONGEST_CODE: usize = 256;
const MOST_LUTS: usize = 1 << 15;
/// Counting the ones of a vector takes about this many LUTs a bit.
const LUTS_PER_BIT: usize = 2;

struct Set {
    positions: Vec<usize>,
    /// For each of the positions, the codeword that has a one there and zeros in the others.
    codewords: Vec<Vector>,
    /// The first `own` positions are in no earlier set.
    own: usize,
    /// Guesses have fewer errors than this in the set's own positions.
    reach: usize,
    /// Each guess lists indices into `positions`.
    guesses: Vec<Vec<usize>>,
}

pub struct Plan {
    sets: Vec<Set>,
    checks: usize,
    most: usize,
}

struct SetText {
    sums: Sums,
    tests: Vec<String>,
    pattern: String,
}

#[derive(Template)]
#[template(path = "word/information_sets.v", escape = "none")]
struct Search {
    n: usize,
    checks: usize,
    most: usize,
    /// The name, input width and output width of each function that counts ones.
    counters: [(&'static str, usize, usize); 2],
    sets: Vec<SetText>,
    error_bits: usize,
    error: String,
}

impl Search {
    fn any(&self, signal: &str) -> String {
        let signals: Vec<String> = (0..self.sets.len())
            .map(|set| format!("{signal}{set}"))
            .collect();
        signals.join(" | ")
    }
}

impl Set {
    /// A set with as many `unused` positions as possible, the highest first.
    fn new(generator: &Matrix, unused: &[bool]) -> Option<Self> {
        let mut order: Vec<usize> = (0..unused.len()).rev().collect();
        order.sort_by_key(|&at| !unused[at]);
        let columns = generator.transpose();
        let reordered = order.iter().map(|&at| columns.rows()[at].clone()).collect();
        let reordered = Matrix::from_rows(generator.field(), reordered).ok()?;
        let (reduced, pivots) = reordered.transpose().reduced();
        let in_place = |row: &Vector| {
            let mut codeword = Vector::zeros(generator.field(), order.len());
            row.support().for_each(|at| codeword.set(order[at], 1));
            codeword
        };
        let positions: Vec<usize> = pivots.iter().map(|&at| order[at]).collect();
        let own = positions.iter().filter(|&&at| unused[at]).count();
        (own > 0).then(|| Self {
            positions,
            codewords: reduced.rows().iter().map(in_place).collect(),
            own,
            reach: 0,
            guesses: Vec::new(),
        })
    }

    /// The guesses that one more step of reach would need, unless they are over `limit`.
    fn further(&self, most: usize, limit: usize) -> Option<Vec<Vec<usize>>> {
        let mut guesses = vec![Vec::new()];
        let mut grown = 0;
        while let Some(guess) = guesses.get(grown).cloned() {
            // Own positions come first, so a guess that can take one holds no others.
            let least = if guess.len() < self.reach {
                0
            } else {
                self.own
            };
            let next = guess.last().map_or(0, |last| last + 1).max(least);
            if guess.len() < most {
                guesses.extend((next..self.positions.len()).map(|at| [&guess[..], &[at]].concat()));
            }
            if guesses.len() > limit {
                return None;
            }
            grown += 1;
        }
        Some(guesses)
    }

    fn text(&self, index: usize, problem: &Problem, most: usize) -> SetText {
        let (n, lut_inputs) = (problem.columns.len(), problem.lut_inputs());
        let outside: Vec<usize> = (0..n).filter(|at| !self.positions.contains(at)).collect();
        let check = |&at: &usize| {
            let mut row = Vector::unit(&Field::binary(), n, at);
            let sources = self.positions.iter().zip(&self.codewords);
            sources.for_each(|(&from, codeword)| row.set(from, codeword.get(at)));
            row
        };
        let rows = outside.iter().map(check).collect();
        let codeword = |guess: &Vec<usize>| {
            let zero = Vector::zeros(&Field::binary(), n);
            guess
                .iter()
                .fold(zero, |sum, &at| &sum + &self.codewords[at])
        };
        let codewords: Vec<Vector> = self.guesses.iter().map(codeword).collect();

        let name = format!("sums{index}");
        let test = |(guess, codeword): (&Vec<usize>, &Vector)| {
            let expected = spell::literal(outside.len(), |bit| codeword.get(outside[bit]) != 0);
            let allowed = spell::decimal(bits_for(outside.len()), most - guess.len());
            match guess.len() {
                0 => format!("weight({name}) <= {allowed}"),
                all if all == most => format!("{name} == {expected}"),
                _ => format!("weight({name} ^ {expected}) <= {allowed}"),
            }
        };
        // At most one guess of a set is right, so a sum picks its codeword.
        let inputs = outside.len() + codewords.len();
        let pattern = LinearMap::from_images(inputs, n, |input| match outside.get(input) {
            Some(&at) => vec![at],
            None => codewords[input - outside.len()].support().collect(),
        });
        let mut verdict = spell::vector_bits(&format!("outside{index}"), outside.len());
        verdict.extend(spell::vector_bits(
            &format!("right{index}"),
            codewords.len(),
        ));
        let mut listed = self.positions.clone();
        listed.sort_unstable();
        let comment =
            format!("{name} = the word - the codeword that agrees with it at positions {listed:?}");
        SetText {
            sums: problem.sums(&name, &comment, rows, &Goal::quick(lut_inputs)),
            tests: self.guesses.iter().zip(&codewords).map(test).collect(),
            pattern: pattern.declare(&format!("pattern{index}"), &verdict, lut_inputs),
        }
    }
}

impl Plan {
    /// Extends, t + 1 times, the reach of the set for which that adds the fewest guesses.
    pub fn new(code: &Code, most: usize) -> Option<Self> {
        if code.n() > LONGEST_CODE {
            return None;
        }
        let (generator, checks) = (code.generator_matrix(), code.n() - code.k());
        let mut unused = vec![true; code.n()];
        let mut sets = Vec::new();
        while let Some(set) = Set::new(&generator, &unused) {
            set.positions.iter().for_each(|&at| unused[at] = false);
            sets.push(set);
        }
        let limit = MOST_LUTS / (LUTS_PER_BIT * checks);
        for _ in 0..=most {
            let choices = sets
                .iter_mut()
                .filter_map(|set| Some((set.further(most, limit)?, set)));
            let (guesses, set) = choices.min_by_key(|(new, set)| {
                // A set that is not in use yet also costs a syndrome and a pattern.
                new.len() - set.guesses.len() + 2 * usize::from(set.reach == 0)
            })?;
            (set.reach, set.guesses) = (set.reach + 1, guesses);
        }
        sets.retain(|set| set.reach > 0);
        Some(Self { sets, checks, most }).filter(|plan| plan.luts() <= MOST_LUTS)
    }

    fn guesses(&self) -> usize {
        self.sets.iter().map(|set| set.guesses.len()).sum()
    }

    pub fn luts(&self) -> usize {
        (self.guesses() + 2 * self.sets.len()) * LUTS_PER_BIT * self.checks
    }

    pub fn locator(&self, problem: &Problem) -> Locator {
        let n = problem.columns.len();
        let text = |(index, set): (usize, &Set)| set.text(index, problem, self.most);
        let mut search = Search {
            n,
            checks: self.checks,
            most: self.most,
            counters: [
                ("weight", self.checks, bits_for(self.checks)),
                ("error_count", n, problem.job.count_bits()),
            ],
            sets: self.sets.iter().enumerate().map(text).collect(),
            error_bits: problem.kept.len(),
            error: spell::concat(problem.kept_of("pattern")),
        };
        let sets = counted(self.sets.len(), "information set");
        let tests = format!("{} over {sets}", counted(self.guesses(), "weight test"));
        Locator {
            text: spell::render(&search),
            sums: search.sets.swap_remove(0).sums,
            arithmetic: None,
            failed: "~found".to_owned(),
            errors: "error_count(pattern)".to_owned(),
            method: format!("{tests} take the place of a syndrome table"),
            diagram: vec![
                Stage::new("Guess and test", tests.clone()),
                Stage::new("Merge", "the pattern that fits"),
            ],
        }
    }
}
