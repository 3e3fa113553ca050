//! BCH and Reed-Solomon decoding: Berlekamp-Massey, Chien search and Forney's formula.

use crate::code::analysis::RootRun;
use crate::patterns::Term;
use crate::{Code, Field, Symbol, Vector};

/// The pattern of up to t errors, and any values at the `erased` positions, that explains `word`.
pub(crate) fn locate_errors(
    code: &Code,
    run: &RootRun,
    word: &Vector,
    t: usize,
    erased: &[usize],
) -> Option<Vector> {
    let remainder = code.syndrome(word);
    let locator = Locator::solve(run, &remainder, t, erased, code.n())?;
    let terms = locator.terms(code.n());
    if terms.len() != locator.length {
        return None;
    }
    let is_own_field = run.field == *code.field();
    let mut errors = Vector::zeros(code.field(), code.n());
    for (position, value) in terms {
        let symbol = match is_own_field {
            true => value,
            false => run.embedding.iter().position(|&image| image == value)? as Symbol,
        };
        errors.set(position, symbol);
    }
    // g(x) may have further roots, of which the locator knows nothing.
    let saw_all_roots = run.count == code.redundancy();
    (saw_all_roots || code.syndrome(&errors) == remainder).then_some(errors)
}

/// The shortest linear recurrence that the syndromes obey.
pub(crate) struct Locator<'a> {
    run: &'a RootRun,
    syndromes: Vec<Symbol>,
    /// `length + 1` of them, lowest power first. The highest ones may be zero.
    coefficients: Vec<Symbol>,
    length: usize,
}

impl<'a> Locator<'a> {
    /// `None` where the recurrence is longer than t errors and the erasures can account for.
    pub fn solve(
        run: &'a RootRun,
        remainder: &Vector,
        t: usize,
        erased: &[usize],
        n: usize,
    ) -> Option<Self> {
        let field = &run.field;
        let mut erased = erased.to_vec();
        erased.sort_unstable();
        erased.dedup();
        assert!(erased.last() < Some(&n), "an erasure is outside the word");
        if erased.len() > run.count {
            return None;
        }
        let mut erasure_locator = vec![0; run.count + 1];
        erasure_locator[0] = 1;
        for &position in &erased {
            let place = field.alpha_pow((run.step * position) as i64);
            for i in (1..=erased.len()).rev() {
                let term = field.mul(place, erasure_locator[i - 1]);
                erasure_locator[i] = field.sub(erasure_locator[i], term);
            }
        }
        let syndromes = syndromes(run, remainder);
        let (mut coefficients, length) =
            berlekamp_massey(field, &syndromes, erasure_locator, erased.len());
        coefficients.truncate(length + 1);
        let errors = length - erased.len();
        (errors <= t && 2 * errors + erased.len() <= run.count).then_some(Self {
            run,
            syndromes,
            coefficients,
            length,
        })
    }

    /// The positions below n that are roots, each with Forney's value, or 0 at a repeated root.
    pub fn terms(&self, n: usize) -> Vec<Term> {
        let field = &self.run.field;
        let convolve = |i| convolution(field, &self.coefficients, &self.syndromes, i);
        let evaluator: Vec<Symbol> = (0..self.length).map(convolve).collect();
        let p = field.characteristic() as usize;
        let derivative: Vec<Symbol> = (1..=self.length)
            .map(|i| field.mul(self.coefficients[i], (i % p) as Symbol))
            .collect();
        let term = |position: usize| {
            let (first, step) = (self.run.first as i64, self.run.step as i64);
            let root = field.alpha_pow(-step * position as i64);
            let value = match field.evaluate(derivative.iter().copied(), root) {
                0 => 0,
                slope => field.div(field.evaluate(evaluator.iter().copied(), root), slope),
            };
            let scale = field.alpha_pow((step - first) * position as i64);
            (position, field.neg(field.mul(value, scale)))
        };
        self.roots(n).into_iter().map(term).collect()
    }

    pub fn roots(&self, n: usize) -> Vec<usize> {
        if self.length == 0 {
            return Vec::new();
        }
        let mut values = vec![0; n];
        for (i, &coefficient) in self.coefficients.iter().enumerate() {
            let ratio = -((self.run.step * i) as i64);
            add_progression(&self.run.field, &mut values, coefficient, ratio);
        }
        (0..n).filter(|&position| values[position] == 0).collect()
    }
}

/// Adds `first` α^(ratio i) to each `sums[i]`.
fn add_progression(field: &Field, sums: &mut [Symbol], first: Symbol, ratio: i64) {
    let Some(mut exponent) = field.log(first) else {
        return;
    };
    let (powers, period) = (field.powers(), field.order() as usize - 1);
    let ratio = ratio.rem_euclid(period as i64) as usize;
    for sum in sums {
        *sum = field.add(*sum, powers[exponent]);
        exponent += ratio;
        exponent = exponent.min(exponent.wrapping_sub(period));
    }
}

/// The word's values at the roots, which are those of its remainder.
fn syndromes(run: &RootRun, remainder: &Vector) -> Vec<Symbol> {
    let field = &run.field;
    let mut syndromes = vec![0; run.count];
    for position in remainder.support() {
        let symbol = run.embedding[usize::from(remainder.get(position))];
        let first = field.mul(symbol, field.alpha_pow((run.first * position) as i64));
        add_progression(field, &mut syndromes, first, (run.step * position) as i64);
    }
    syndromes
}

/// The coefficient of x^power in a product.
fn convolution(field: &Field, a: &[Symbol], b: &[Symbol], power: usize) -> Symbol {
    let pairs = a.iter().zip(b[..=power].iter().rev());
    pairs.fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
}

/// Grows the locator of the erasures into that of all errata, and gives its register length.
fn berlekamp_massey(
    field: &Field,
    syndromes: &[Symbol],
    mut locator: Vec<Symbol>,
    erasures: usize,
) -> (Vec<Symbol>, usize) {
    let mut length = erasures;
    // The locator before the length last changed, its discrepancy, and the steps since.
    let (mut earlier, mut earlier_discrepancy, mut age) = (locator[..=length].to_vec(), 1, 0);
    for step in erasures..syndromes.len() {
        age += 1;
        let discrepancy = convolution(field, &locator[..=length], syndromes, step);
        if discrepancy == 0 {
            continue;
        }
        let replaced = (2 * length <= step + erasures).then(|| locator[..=length].to_vec());
        let factor = field.div(discrepancy, earlier_discrepancy);
        for (coefficient, &old) in locator[age..].iter_mut().zip(&earlier) {
            *coefficient = field.sub(*coefficient, field.mul(factor, old));
        }
        if let Some(replaced) = replaced {
            (earlier, earlier_discrepancy, age) = (replaced, discrepancy, 0);
            length = step + 1 + erasures - length;
        }
    }
    (locator, length)
}
