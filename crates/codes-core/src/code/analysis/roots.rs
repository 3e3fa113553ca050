//! The BCH bound, from the roots of g(x) alone.

use crate::algebra::integers::{cyclotomic_cosets, gcd};
use crate::code::Family;
use crate::limits::MAX_FIELD_ORDER;
use crate::{Code, Field, Poly, Symbol};

/// Roots α^(first + j step) of g(x) for j < count, where α^step tells all positions apart.
#[derive(Clone)]
pub(crate) struct RootRun {
    pub field: Field,
    /// The element of `field` that each symbol of the code stands for.
    pub embedding: Vec<Symbol>,
    pub first: usize,
    pub step: usize,
    pub count: usize,
}

impl Code {
    /// The BCH bound on the distance: one more than the longest run of roots of g(x) in geometric
    /// progression, over every field of up to 2^16 elements and every ratio. `None` for a code that
    /// is not the multiples of a polynomial. An overall parity bit is left out of account.
    ///
    /// ```
    /// use codes_core::{Code, Poly};
    ///
    /// let golay = Code::from_polynomial(Poly::from_bits(0xC75), None)?;
    /// assert_eq!((golay.bch_bound(), golay.distance().value), (Some(5), 7));
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn bch_bound(&self) -> Option<usize> {
        let code = self.inner().as_polynomial()?;
        Some(code.root_run().map_or(2, |run| run.count + 1))
    }

    /// For a polynomial code without a parity bit.
    pub(crate) fn root_run(&self) -> Option<&RootRun> {
        let find = || match self.family() {
            Family::ReedSolomon {
                first_root,
                root_step,
            } => Some(RootRun {
                field: self.field().clone(),
                embedding: self.field().embedding(self.field()),
                first: first_root * root_step,
                step: root_step,
                count: self.redundancy(),
            }),
            _ => longest_run(self.generator_polynomial()?, self.n()),
        };
        self.findings().roots.get_or_init(find).as_ref()
    }
}

fn longest_run(generator: &Poly, n: usize) -> Option<RootRun> {
    let base = generator.field();
    let x = Poly::monomial(base, 1);
    let orders = std::iter::successors(Some(base.order()), |q| q.checked_mul(base.order()));
    let mut searched = Vec::new();
    let mut best: Option<RootRun> = None;
    for order in orders.take_while(|&order| order <= MAX_FIELD_ORDER) {
        if order as usize <= n {
            continue;
        }
        let splitting = (&generator.x_pow_mod(order.into()) - &x).gcd(generator);
        let to_beat = best.as_ref().map_or(1, |run| run.count);
        if splitting.top() <= to_beat || searched.contains(&splitting) {
            continue;
        }
        let field = match order == base.order() {
            true => base.clone(),
            false => Field::new(order).ok()?,
        };
        best = run_in(field, &splitting, n, to_beat).or(best);
        searched.push(splitting);
    }
    best
}

/// The longest run in one field, if it has more than `to_beat` roots.
fn run_in(field: Field, generator: &Poly, n: usize, mut to_beat: usize) -> Option<RootRun> {
    let embedding = generator.field().embedding(&field);
    let period = field.order() as usize - 1;
    let symbols = generator.coefficients().iter();
    let coefficients: Vec<Symbol> = symbols.map(|s| embedding[usize::from(s)]).collect();
    let mut cosets = cyclotomic_cosets(generator.field().order(), period);
    cosets.retain(|coset| {
        let point = field.alpha_pow(coset[0] as i64);
        field.evaluate(coefficients.iter().copied(), point) == 0
    });
    let roots = cosets.concat();
    let mut is_root = vec![false; period];
    roots.iter().for_each(|&root| is_root[root] = true);

    // Conjugate runs are equally long, so one start from each coset is enough.
    let mut best = None;
    for first in cosets.iter().map(|coset| coset[0]) {
        for &second in &roots {
            let step = (second + period - first) % period;
            if is_root[(first + period - step) % period] {
                continue;
            }
            let members = (0..).map(|j| (first + j * step) % period);
            let count = members.take_while(|&member| is_root[member]).count();
            if count > to_beat && period / gcd(period as u128, step as u128) as usize >= n {
                (best, to_beat) = (Some((first, step)), count);
            }
        }
    }
    best.map(|(first, step)| RootRun {
        field,
        embedding,
        first,
        step,
        count: to_beat,
    })
}
