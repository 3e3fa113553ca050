//! The error patterns that a decoder must correct: all of them in turn, or a sample.

use codes_core::{Code, Correction, Field, Poly, Symbol, Vector};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::{Random, burst, errors_at, nonzero_symbol, numbered_word, positions};

/// A factor of g(x) up to this degree gets a table of its residues.
const LARGEST_TABULATED_DEGREE: usize = 16;
const MOST_TABLES: usize = 16;

pub struct Correctable {
    code: Code,
    correction: Correction,
    /// Every position once, in the order in which a sweep visits them.
    tour: Vec<usize>,
    tables: Vec<ResidueTable>,
}

/// x^i modulo one factor of a binary g(x), for each position i, and the way back.
struct ResidueTable {
    residues: Vec<u32>,
    positions: Vec<Option<u32>>,
}

impl Correctable {
    /// `factors` are those of g(x), if the code has one.
    pub fn new(code: &Code, correction: Correction, factors: &[Poly], random: &mut Random) -> Self {
        let (n, checks) = (code.n(), code.n() - code.k());
        let mut tour: Vec<usize> = (0..n).collect();
        tour.shuffle(random);
        // A sweep that is cut short has still been to the ends of the message and of the checks.
        tour.sort_by_key(|&at| ![0, checks.saturating_sub(1), checks, n - 1].contains(&at));

        let inner = n - usize::from(code.is_extended());
        let tables = factors.iter().filter_map(|f| ResidueTable::new(f, inner));
        Self {
            code: code.clone(),
            correction,
            tour,
            tables: tables.take(MOST_TABLES).collect(),
        }
    }

    fn field(&self) -> &Field {
        self.code.field()
    }

    /// The largest weight, or length of a burst.
    pub fn most(&self) -> usize {
        let (Correction::Errors(most) | Correction::Burst(most)) = self.correction;
        most
    }

    /// The patterns of one weight, or the bursts of one length: how many places they can have,
    /// and how many values in each place.
    fn class(&self, size: usize) -> Option<(u64, u64)> {
        let (n, q) = (self.code.n(), u64::from(self.field().order()));
        let power = |base: u64, exponent: usize| base.checked_pow(exponent as u32);
        Some(match self.correction {
            Correction::Burst(_) if size > 0 => {
                let ends = power(q - 1, size.min(2))?;
                let values = ends.checked_mul(power(q, size.saturating_sub(2))?)?;
                ((n + 1 - size) as u64, values)
            }
            _ => (binomial(n, size)?, power(q - 1, size)?),
        })
    }

    /// How many patterns there are, the empty one included, if that fits.
    pub fn count(&self) -> Option<u64> {
        (0..=self.most()).try_fold(0u64, |sum, size| {
            let (places, values) = self.class(size)?;
            sum.checked_add(places.checked_mul(values)?)
        })
    }

    /// Pattern number `index`, which is below [`Self::count`].
    pub fn nth(&self, mut index: u64) -> Vector {
        let mut size = 0;
        let (mut place, mut value) = loop {
            let (places, values) = self.class(size).expect("the patterns were counted");
            if index < places * values {
                break (index / values, index % values);
            }
            index -= places * values;
            size += 1;
        };
        let field = self.field();
        let mut nonzero = || {
            let choices = u64::from(field.order()) - 1;
            let symbol = 1 + value % choices;
            value /= choices;
            symbol as Symbol
        };
        let mut pattern = Vector::zeros(field, self.code.n());
        if let (Correction::Burst(_), 1..) = (self.correction, size) {
            let start = place as usize;
            pattern.set(start, nonzero());
            if size > 1 {
                pattern.set(start + size - 1, nonzero());
                let middle = numbered_word(field, size - 2, value);
                (middle.iter().zip(start + 1..)).for_each(|(symbol, at)| pattern.set(at, symbol));
            }
            return pattern;
        }
        // The combinatorial number system: `place` is a sum of C(position, rank).
        for rank in (1..=size).rev() {
            let (mut low, mut high) = (rank - 1, self.code.n());
            while high - low > 1 {
                let middle = (low + high) / 2;
                match binomial(middle, rank) {
                    Some(below) if below <= place => low = middle,
                    _ => high = middle,
                }
            }
            place -= binomial(low, rank).expect("it is at most `place`");
            pattern.set(low, nonzero());
        }
        pattern
    }

    /// How many new positions each step of the sweep puts an error in.
    pub fn stride(&self) -> usize {
        match self.correction {
            Correction::Errors(most) => most.max(1),
            Correction::Burst(_) => 1,
        }
    }

    /// Step number `step` of a sweep over all positions.
    pub fn sweep(&self, step: usize, random: &mut Random) -> Vector {
        let (field, n) = (self.field(), self.code.n());
        let stops = &self.tour[step * self.stride()..];
        match self.correction {
            Correction::Errors(most) => {
                errors_at(field, n, &stops[..most.min(stops.len())], random)
            }
            Correction::Burst(most) => {
                let length = most - step % most.max(1);
                let start = stops[0].min(n - length);
                let mut pattern = burst(field, n, start, length, random);
                pattern.set(stops[0], nonzero_symbol(field, random));
                pattern
            }
        }
    }

    /// A pattern of any size, the largest more often than the others.
    pub fn sample(&self, random: &mut Random) -> Vector {
        let size = random.random_range(0..=self.most() * 3 / 2 + 1);
        self.of_size(size.min(self.most()), random)
    }

    /// A pattern of this weight or a burst of this length, which may be beyond the decoder.
    pub fn of_size(&self, size: usize, random: &mut Random) -> Vector {
        let (field, n) = (self.field(), self.code.n());
        let (size, seam) = (size.min(n), n - self.code.k());
        if let Correction::Burst(_) = self.correction {
            let start = positions(n + 1 - size, seam, 1, random)[0];
            return burst(field, n, start, size, random);
        }
        let chosen = positions(n, seam, size, random);
        let special = (size >= 2 && random.random_bool(0.25)).then(|| {
            self.cancelling_values(&chosen, random)
                .or_else(|| self.cancelling_positions(size, random))
        });
        let special = special.flatten();
        special.unwrap_or_else(|| errors_at(field, n, &chosen, random))
    }

    /// Reed-Solomon errors whose values make a run of syndromes vanish. Berlekamp-Massey then
    /// meets zero discrepancies, which random errors over a large field hardly ever cause.
    fn cancelling_values(&self, chosen: &[usize], random: &mut Random) -> Option<Vector> {
        let (first_root, root_step) = self.code.reed_solomon_roots()?;
        let field = self.field();
        let locator = |position: usize| field.alpha_pow(root_step as i64 * position as i64);
        let skipped = [0, 0, 1, random.random_range(0..chosen.len())][random.random_range(0..4)];
        let scale = nonzero_symbol(field, random);
        let mut pattern = errors_at(field, self.code.n(), chosen, random);
        for &position in chosen {
            let own = locator(position);
            let others = chosen.iter().filter(|&&other| other != position);
            let differences = others.map(|&other| field.sub(own, locator(other)));
            let power = field.pow(own, first_root as i64 + skipped as i64);
            let divisor = differences.fold(power, |product, term| field.mul(product, term));
            pattern.set(position, field.mul(scale, field.inv(divisor)));
        }
        Some(pattern)
    }

    /// The binary counterpart: errors placed so that one factor of g(x) does not see them.
    fn cancelling_positions(&self, weight: usize, random: &mut Random) -> Option<Vector> {
        let table = self.tables.choose(random)?;
        (0..8).find_map(|_| {
            let mut chosen = positions(table.residues.len(), 0, weight - 1, random);
            let sum = chosen.iter().fold(0, |sum, &at| sum ^ table.residues[at]);
            let last = table.positions[sum as usize]? as usize;
            chosen.push(Some(last).filter(|last| !chosen.contains(last))?);
            let parity_bit = usize::from(self.code.is_extended());
            chosen.iter_mut().for_each(|at| *at += parity_bit);
            Some(errors_at(self.field(), self.code.n(), &chosen, random))
        })
    }
}

impl ResidueTable {
    fn new(factor: &Poly, length: usize) -> Option<Self> {
        let degree = factor.degree()?;
        if !factor.field().is_binary() || !(2..=LARGEST_TABULATED_DEGREE).contains(&degree) {
            return None;
        }
        let modulus = factor.to_vector(degree + 1).limbs()[0] as u32;
        let times_x = |&residue: &u32| Some((residue << 1).min(residue << 1 ^ modulus));
        let residues: Vec<u32> = std::iter::successors(Some(1), times_x)
            .take(length)
            .collect();
        let mut positions = vec![None; 1 << degree];
        for (&residue, position) in residues.iter().zip(0..) {
            positions[residue as usize] = Some(position);
        }
        Some(Self {
            residues,
            positions,
        })
    }
}

fn binomial(n: usize, k: usize) -> Option<u64> {
    let Some(rest) = n.checked_sub(k) else {
        return Some(0);
    };
    (0..k.min(rest) as u64).try_fold(1u64, |so_far, i| {
        Some(so_far.checked_mul(n as u64 - i)? / (i + 1))
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand::SeedableRng;

    use super::*;

    fn patterns(code: &Code, correction: Correction) -> Correctable {
        Correctable::new(code, correction, &[], &mut Random::seed_from_u64(1))
    }

    fn span(pattern: &Vector) -> usize {
        let ends = pattern.support().min().zip(pattern.support().max());
        ends.map_or(0, |(low, high)| high - low + 1)
    }

    #[test]
    fn counting_gives_each_pattern_once() {
        let code = Code::repetition(7, &Field::new(3).unwrap()).unwrap();
        let words = || (0..3u64.pow(7)).map(|number| numbered_word(code.field(), 7, number));
        let sizes: [fn(&Vector) -> usize; 2] = [Vector::weight, span];
        for (correction, size) in [Correction::Errors(3), Correction::Burst(3)]
            .iter()
            .zip(sizes)
        {
            let patterns = patterns(&code, *correction);
            let wanted: HashSet<Vector> = words().filter(|word| size(word) <= 3).collect();
            assert_eq!(patterns.count(), Some(wanted.len() as u64));
            let all = (0..wanted.len() as u64).map(|index| patterns.nth(index));
            assert_eq!(all.collect::<HashSet<_>>(), wanted);
        }
    }

    #[test]
    fn a_sweep_reaches_every_position() {
        let (code, random) = (
            Code::bch(63, 45, None).unwrap(),
            &mut Random::seed_from_u64(2),
        );
        for correction in [Correction::Errors(2), Correction::Burst(5)] {
            let patterns = patterns(&code, correction);
            let mut hit = HashSet::new();
            for step in 0..63usize.div_ceil(patterns.stride()) {
                hit.extend(patterns.sweep(step, random).support());
            }
            assert_eq!(hit.len(), 63);
        }
    }

    #[test]
    fn cancelling_values_silence_consecutive_syndromes() {
        let field = Field::new(256).unwrap();
        let code = Code::reed_solomon(40, 30, &field, 3, 7).unwrap();
        let (patterns, random) = (
            patterns(&code, Correction::Errors(5)),
            &mut Random::seed_from_u64(3),
        );
        let pattern = patterns.cancelling_values(&[1, 8, 20, 39], random).unwrap();
        assert_eq!(pattern.weight(), 4);
        let error = Poly::from_vector(pattern);
        let silent = |&root: &i64| error.evaluate(field.alpha_pow(7 * root)) == 0;
        assert!((3..13).filter(silent).count() >= 3);
    }
}
