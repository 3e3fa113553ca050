//! The weight distribution: counted in the code or in its dual, whichever is smaller.

use num_bigint::{BigInt, BigUint};

use super::tally::{Orbits, plain_cost, tally_coset};
use crate::{Code, Vector};

const BUDGET: f64 = (1u64 << 30) as f64;

/// No budget reaches a side with more than 2^this words, so none is planned for.
const PLANNED_BITS: usize = 48;

/// The most bits in a word for which the full distribution is derived and not counted.
const DERIVED_BITS: usize = 16_384;

/// How many words of each weight the code or its dual has.
pub(super) struct Census {
    of_dual: bool,
    counts: Vec<u64>,
}

pub(super) struct CensusPlan {
    of_dual: bool,
    orbits: Option<Orbits>,
    pub cost: f64,
}

impl Code {
    /// How many codewords have each weight from 0 to n, or `None` where that is too costly.
    ///
    /// ```
    /// let weights = codes_core::Code::bch(7, 4, None)?.weights().unwrap();
    /// assert_eq!(weights, [1u32, 0, 0, 7, 7, 0, 0, 1].map(Into::into));
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn weights(&self) -> Option<Vec<BigUint>> {
        if self.is_extended() {
            let mut weights = vec![BigUint::ZERO; self.n() + 1];
            for (weight, count) in self.inner().weights()?.into_iter().enumerate() {
                weights[weight.next_multiple_of(2)] += count;
            }
            return Some(weights);
        }
        let code = self.as_polynomial().unwrap_or(self);
        let derivable = self.n() * self.field().symbol_bits() <= DERIVED_BITS;
        if !derivable && self.k() > self.redundancy() {
            return None;
        }
        let is_separable = |code: &Self| code.bch_bound() == Some(code.redundancy() + 1);
        if derivable && !self.field().is_binary() && is_separable(code) {
            return Some(self.separable_weights());
        }
        Some(code.census()?.weights(code, self.n()))
    }

    /// `None` where the budget does not reach.
    pub(super) fn census_plan(&self) -> Option<CensusPlan> {
        let of_dual = self.redundancy() < self.k();
        let dimension = self.k().min(self.redundancy());
        if dimension * self.field().order().ilog2() as usize > PLANNED_BITS {
            return None;
        }
        // The dual is the reversal of the code that h(x) generates, and has its weights.
        let polynomials = self.cyclic_generator().zip(self.check_polynomial());
        let orbits = polynomials.map(|(g, h)| match of_dual {
            true => Orbits::new(h, &g),
            false => Orbits::new(g, &h),
        });
        let plain = plain_cost(self.field(), self.n(), dimension);
        let orbits = orbits.filter(|orbits| orbits.cost() < plain);
        let cost = orbits.as_ref().map_or(plain, Orbits::cost);
        (cost <= BUDGET).then_some(CensusPlan {
            of_dual,
            orbits,
            cost,
        })
    }

    pub(super) fn census(&self) -> Option<&Census> {
        let take = || {
            let CensusPlan {
                of_dual, orbits, ..
            } = self.census_plan()?;
            let mut counts = vec![0; self.n() + 1];
            if let Some(orbits) = orbits {
                orbits.tally(&mut counts);
            } else {
                let basis = match of_dual {
                    true => self.parity_check_matrix(),
                    false => self.generator_matrix(),
                };
                let zero = Vector::zeros(self.field(), self.n());
                tally_coset(basis.rows(), &zero, 1, &mut counts);
            }
            Some(Census { of_dual, counts })
        };
        self.findings().census.get_or_init(take).as_ref()
    }

    /// The weights of a maximum distance separable code, which follow from n, k and q:
    /// A(w) = C(n,w) B(w), where B(w) = (q - 1) (B(w-1) ± C(w-2, d-2)) with alternating signs.
    fn separable_weights(&self) -> Vec<BigUint> {
        let (n, distance) = (self.n(), self.redundancy() + 1);
        let mut weights = vec![BigUint::from(1u32)];
        let mut supports = BigUint::from(1u32);
        let (mut on_each, mut correction) = (BigInt::ZERO, BigInt::from(1));
        for weight in 1..=n {
            supports = supports * (n + 1 - weight) / weight;
            if weight >= distance {
                on_each = (on_each + &correction) * (self.field().order() - 1);
                correction = -correction * (weight - 1) / (weight + 1 - distance);
            }
            weights.push(&supports * on_each.magnitude());
        }
        weights
    }
}

impl Census {
    /// The code's counts for the weights 0 to `heaviest`.
    pub fn weights(&self, code: &Code, heaviest: usize) -> Vec<BigUint> {
        if !self.of_dual {
            return self.counts[..=heaviest].iter().map(|&c| c.into()).collect();
        }
        // MacWilliams: a sum of Krawtchouk polynomials, each by its three-term recurrence.
        let (n, q) = (code.n() as i64, i64::from(code.field().order()));
        let mut sums = vec![BigInt::ZERO; heaviest + 1];
        for (dual_weight, &count) in (0..).zip(&self.counts).filter(|(_, count)| **count > 0) {
            let (mut before, mut term) = (BigInt::ZERO, BigInt::from(count));
            for (j, sum) in (0..).zip(&mut sums) {
                *sum += &term;
                let slope = (n - j) * (q - 1) + j - q * dual_weight;
                let next = (&term * slope - before * ((q - 1) * (n - j + 1))) / (j + 1);
                (before, term) = (term, next);
            }
        }
        let dual_size: u64 = self.counts.iter().sum();
        sums.iter().map(|sum| sum.magnitude() / dual_size).collect()
    }
}
