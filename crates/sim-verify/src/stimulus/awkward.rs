//! Errors beyond a decoder's reach, chosen to look like errors within it.
//!
//! Many are built as remainders modulo g(x). Added to a random codeword, a remainder stands for
//! every pattern with that syndrome, even one that lies outside the word.

use codes_core::{Code, Correction, Poly, Vector};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::{Correctable, Random, burst, errors_at, positions, random_word};

/// Positions next to either end of the word whose residues are kept, beside a burst's length.
const NEAR: i64 = 12;
const FAR_POSITIONS: usize = 40;
const MOST_COFACTORS: usize = 64;

pub struct Awkward {
    code: Code,
    correction: Correction,
    /// x^e mod g(x) for positions e outside the word, or from which a burst leaves it.
    outside: Vec<Poly>,
    /// g(x) divided by each of its factors.
    cofactors: Vec<Poly>,
}

impl Awkward {
    /// `lanes` is the number of symbols a beat: the spare ones of the last beat lie below 0.
    pub fn new(
        code: &Code,
        correction: Correction,
        factors: &[Poly],
        lanes: usize,
        random: &mut Random,
    ) -> Self {
        let (mut outside, mut cofactors) = (Vec::new(), Vec::new());
        if let Some(g) = code.generator_polynomial() {
            let n = (code.n() - usize::from(code.is_extended())) as i64;
            let overhang = match correction {
                Correction::Burst(most) => (most as i64 - 1).clamp(0, n),
                Correction::Errors(_) => 0,
            };
            let far = (0..FAR_POSITIONS).map(|index| match index % 4 {
                0 => -random.random_range(1..=lanes as i64),
                1 => n + random.random_range(0..lanes as i64),
                2 => n + random.random_range(0..=n),
                _ => n + random.random_range(0..1 << 22),
            });
            let exponents = (-NEAR - overhang..0)
                .chain(n - overhang..n + NEAR)
                .chain(far);
            outside.extend(exponents.map(|exponent| g.x_pow_mod(exponent)));
            let kept = factors.sample(random, MOST_COFACTORS);
            cofactors.extend(kept.map(|factor| g.div_rem(factor).0));
        }
        Self {
            code: code.clone(),
            correction,
            outside,
            cofactors,
        }
    }

    /// An error pattern. A few turn out correctable, so a reference decoder has the last word.
    pub fn sample(&self, correctable: &Correctable, random: &mut Random) -> Vector {
        let (field, n, most) = (self.code.field(), self.code.n(), correctable.most());
        match (random.random_range(0..10), self.code.generator_polynomial()) {
            (0..3, Some(g)) => self.aliased(g, correctable, random),
            (3..5, Some(g)) => &self.half_seen(g, random) + &correctable.sample(random),
            (0 | 5, _) => self.towards_another_codeword(most, random),
            (1 | 6, _) => random_word(field, n, random),
            (2 | 7, _) => {
                let stray = errors_at(field, n, &positions(n, 0, 1, random), random);
                &correctable.of_size(most, random) + &stray
            }
            (3 | 8, _) => correctable.of_size(most + 1, random),
            _ => correctable.of_size(most + random.random_range(2..=most + 3), random),
        }
    }

    /// A pattern that would be correctable if the word went on past its ends, or wrapped round.
    fn aliased(&self, g: &Poly, correctable: &Correctable, random: &mut Random) -> Vector {
        let most = correctable.most().max(1);
        let outside = |length: usize, random: &mut Random| {
            let shape = Poly::from_vector(burst(g.field(), length, 0, length, random));
            let start = self.outside.choose(random).expect("there is a g(x)");
            self.in_word(&(&(start * &shape) % g), random)
        };
        if let Correction::Burst(_) = self.correction {
            return outside(random.random_range(1..=most * 3 / 2).min(most), random);
        }
        let strays = if random.random_bool(0.7) {
            1
        } else {
            random.random_range(1..=most)
        };
        let inside = correctable.of_size(
            random
                .random_range(0..=2 * (most - strays))
                .min(most - strays),
            random,
        );
        (0..strays).fold(inside, |sum, _| &sum + &outside(1, random))
    }

    /// A pattern that only one or two factors of g(x) can see, so that most syndromes vanish.
    fn half_seen(&self, g: &Poly, random: &mut Random) -> Vector {
        let mut sum = Poly::zero(g.field());
        let count = random.random_range(1..=2);
        for cofactor in self.cofactors.sample(random, count) {
            let room = g.degree().unwrap_or(0) - cofactor.degree().unwrap_or(0);
            // A single term differs from a correctable syndrome in as few bits as can be.
            let multiple = if random.random() {
                Vector::unit(g.field(), room, random.random_range(0..room))
            } else {
                random_word(g.field(), room, random)
            };
            sum = &sum + &(cofactor * &Poly::from_vector(multiple));
        }
        self.in_word(&sum, random)
    }

    /// Part of a light codeword: the received word lies between two codewords, or near the other.
    fn towards_another_codeword(&self, most: usize, random: &mut Random) -> Vector {
        let (field, k) = (self.code.field(), self.code.k());
        let message = errors_at(field, k, &positions(k, 0, 1, random), random);
        let mut pattern = self.code.encode(&message);
        let mut support: Vec<usize> = pattern.support().collect();
        support.shuffle(random);
        for &position in support.iter().take(random.random_range(1..=most + 2)) {
            pattern.set(position, 0);
        }
        pattern
    }

    /// A remainder as an error pattern, with the parity bit of an extended code right or wrong.
    fn in_word(&self, remainder: &Poly, random: &mut Random) -> Vector {
        let parity_bits = usize::from(self.code.is_extended());
        let inner = remainder.to_vector(self.code.n() - parity_bits);
        random_word(self.code.field(), parity_bits, random).concat(&inner)
    }
}
