//! Counting the words of a code by weight, one by one.

use crate::limits::MAX_COSETS;
use crate::patterns::size;
use crate::{Field, Poly, Symbol, Vector};

/// Steps to visit one word, beyond those that add it up.
pub(super) const VISIT_COST: f64 = 4.0;
const ORBIT_STEP_COST: f64 = 50.0;

/// Adds `times` to `counts[w]` for each word of weight w in `offset` plus the span of `rows`.
pub(super) fn tally_coset(rows: &[Vector], offset: &Vector, times: u64, counts: &mut [u64]) {
    let field = offset.field();
    let p = u64::from(field.characteristic());
    let scalars = || (0..field.degree() as u32).map(|digit| p.pow(digit) as Symbol);
    let generators: Vec<Vector> = (rows.iter())
        .flat_map(|row| scalars().map(|scalar| row.scaled(scalar)))
        .collect();
    // A Gray code in base p: each word differs from the one before by a single generator.
    let lowest_digit = |step: u64| match p {
        2 => step.trailing_zeros(),
        _ => (1..).take_while(|&i| step.is_multiple_of(p.pow(i))).count() as u32,
    };
    let mut word = offset.clone();
    counts[word.weight()] += times;
    for step in 1..p.pow(generators.len() as u32) {
        word.add_scaled(&generators[lowest_digit(step) as usize], 1);
        counts[word.weight()] += times;
    }
}

pub(super) fn plain_cost(field: &Field, n: usize, dimension: usize) -> f64 {
    size(field, dimension) * (VISIT_COST + 2.0 * Vector::cost(field, n))
}

/// A cyclic code, split so that only one of each set of cyclic shifts is visited.
///
/// For an irreducible factor f of h(x), the multiples of g f form a subcode whose cosets are the
/// residues modulo f. A shift multiplies the residue by x and keeps all weights.
pub(super) struct Orbits {
    n: usize,
    generator: Poly,
    /// The factors of h(x) to peel off, each with its period, longest period first.
    layers: Vec<(Poly, usize)>,
}

impl Orbits {
    pub fn new(generator: Poly, check: &Poly) -> Self {
        let n = generator.top() + check.top();
        let mut layers = Vec::new();
        for (factor, multiplicity) in check.factors() {
            if size(check.field(), factor.top()) <= MAX_COSETS as f64 {
                let period = factor.period_within(n).expect("it divides x^n - 1");
                layers.extend(std::iter::repeat_n((factor, period), multiplicity));
            }
        }
        layers.sort_by_key(|(_, period)| n - period);
        Self {
            n,
            generator,
            layers,
        }
    }

    pub fn cost(&self) -> f64 {
        let field = self.generator.field();
        let mut dimension = self.n - self.generator.top();
        let mut cost = 0.0;
        for (factor, period) in &self.layers {
            cost += plain_cost(field, self.n, dimension) / *period as f64;
            cost += size(field, factor.top()) * ORBIT_STEP_COST;
            dimension -= factor.top();
        }
        cost + plain_cost(field, self.n, dimension)
    }

    pub fn tally(&self, counts: &mut [u64]) {
        let mut generator = self.generator.clone();
        for (factor, period) in &self.layers {
            let subcode = &generator * factor;
            let rows = self.basis(&subcode);
            for residue in representatives(factor) {
                let offset = (&residue * &generator).to_vector(self.n);
                tally_coset(&rows, &offset, *period as u64, counts);
            }
            generator = subcode;
        }
        let zero = Vector::zeros(generator.field(), self.n);
        tally_coset(&self.basis(&generator), &zero, 1, counts);
    }

    fn basis(&self, generator: &Poly) -> Vec<Vector> {
        let first = generator.to_vector(self.n);
        let shifts = 0..self.n - generator.top();
        shifts.map(|places| first.rotated(places)).collect()
    }
}

/// One non-zero residue from each orbit under multiplication by x.
fn representatives(factor: &Poly) -> Vec<Poly> {
    let field = factor.field();
    let mut seen = vec![false; size(field, factor.top()) as usize];
    let mut representatives = Vec::new();
    for number in 1..seen.len() {
        if seen[number] {
            continue;
        }
        let mut residue = Vector::from_digits(field, factor.top(), number as u64);
        while !std::mem::replace(&mut seen[residue.to_digits() as usize], true) {
            residue = factor.shift_up(&residue);
        }
        representatives.push(Poly::from_vector(residue));
    }
    representatives
}
