//! What holds for cyclic codes only, and the list of all of one length.

use num_bigint::BigUint;

use super::Code;
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, MAX_LENGTH, MAX_NONBINARY_MATRIX_LENGTH};
use crate::{Field, Matrix, Poly, Vector};

impl Code {
    /// The monic g(x), if a cyclic shift of every codeword is a codeword, however the code was
    /// built. A g(x) past [`MAX_DEGREE`] is not found.
    pub fn cyclic_generator(&self) -> Option<Poly> {
        let generator = self.as_polynomial()?.generator_polynomial()?;
        let wraps = generator.x_pow_mod(self.n() as i64) == Poly::one(self.field());
        wraps.then(|| generator.monic())
    }

    /// h(x) = (x^n - 1) / g(x) of a cyclic code.
    pub fn check_polynomial(&self) -> Option<Poly> {
        let generator = self.cyclic_generator()?;
        Some(Poly::x_pow_minus_one(self.field(), self.n()).quotient(&generator))
    }

    /// The H of a cyclic code whose rows are shifts of h(x) written backwards.
    pub fn shifted_parity_check_matrix(&self) -> Option<Matrix> {
        let first = self.check_polynomial()?.reciprocal().to_vector(self.n());
        Some(shifted_rows(&first, self.redundancy()))
    }
}

fn shifted_rows(first: &Vector, count: usize) -> Matrix {
    let rows = (0..count).map(|places| first.rotated(places));
    Matrix::new(first.field(), first.len(), rows)
}

/// The cyclic codes of one length: one for each divisor of x^n - 1, other than 1 and itself.
///
/// ```
/// use codes_core::{CyclicCodes, Field};
///
/// let codes = CyclicCodes::new(7, &Field::binary())?;
/// let listed: Vec<_> = codes.iter().map(|c| (c.k(), c.distance().value)).collect();
/// assert_eq!(listed, [(6, 2), (4, 3), (4, 3), (3, 4), (3, 4), (1, 7)]);
/// # Ok::<(), codes_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CyclicCodes {
    field: Field,
    n: usize,
    factors: Vec<(Poly, usize)>,
    /// `reachable[i][d]`: the factors from i on have a product of degree d.
    reachable: Vec<Vec<bool>>,
}

impl CyclicCodes {
    /// Factors x^n - 1.
    pub fn new(n: usize, field: &Field) -> Result<Self> {
        let limit = match field.is_binary() {
            true => MAX_LENGTH,
            false => MAX_NONBINARY_MATRIX_LENGTH,
        };
        if !(1..=limit).contains(&n) {
            return Err(Error::new(
                format!("the cyclic codes of length {n} cannot be listed"),
                format!("over {field} the length may be from 1 to {limit}"),
            ));
        }
        let factors = Poly::x_pow_minus_one(field, n).factors();
        let degrees = 0..n.min(MAX_DEGREE + 1);
        let mut reachable: Vec<Vec<bool>> = vec![degrees.clone().map(|d| d == 0).collect()];
        for (factor, multiplicity) in factors.iter().rev() {
            let later = &reachable[reachable.len() - 1];
            let reaches = |degree: usize| {
                let most = (degree / factor.top()).min(*multiplicity);
                (0..=most).any(|times| later[degree - times * factor.top()])
            };
            reachable.push(degrees.clone().map(reaches).collect());
        }
        reachable.reverse();
        Ok(Self {
            field: field.clone(),
            n,
            factors,
            reachable,
        })
    }

    /// The irreducible factors of x^n - 1 with their multiplicities, as [`Poly::factors`] orders them.
    pub fn factors(&self) -> &[(Poly, usize)] {
        &self.factors
    }

    /// How many codes there are.
    pub fn count(&self) -> BigUint {
        let choices = self.factors.iter().map(|(_, times)| times + 1);
        choices.map(BigUint::from).product::<BigUint>() - 2u32
    }

    /// The codes by falling k, each built when it is reached. It ends where g(x) would pass
    /// [`MAX_DEGREE`].
    pub fn iter(&self) -> impl Iterator<Item = Code> {
        (1..self.reachable[0].len())
            .filter(|&degree| self.reachable[0][degree])
            .flat_map(|degree| {
                let first = self.complete(Vec::new(), degree);
                std::iter::successors(Some(first), |powers| self.successor(powers))
            })
            .map(|powers| self.code(&powers))
    }

    /// The highest power below `bound` of factor `index` that later factors can top up to `degree`.
    fn highest_power(&self, index: usize, degree: usize, bound: usize) -> Option<usize> {
        let step = self.factors[index].0.top();
        (0..bound.min(degree / step + 1))
            .rfind(|power| self.reachable[index + 1][degree - power * step])
    }

    fn complete(&self, mut powers: Vec<usize>, mut degree: usize) -> Vec<usize> {
        for (index, (factor, multiplicity)) in self.factors.iter().enumerate().skip(powers.len()) {
            let power = self.highest_power(index, degree, multiplicity + 1);
            powers.push(power.expect("the degree is reachable"));
            degree -= powers[index] * factor.top();
        }
        powers
    }

    /// The next choice of powers with the same total degree.
    fn successor(&self, powers: &[usize]) -> Option<Vec<usize>> {
        let mut degree = 0;
        (0..powers.len()).rev().find_map(|index| {
            let step = self.factors[index].0.top();
            degree += powers[index] * step;
            let lower = self.highest_power(index, degree, powers[index])?;
            Some(self.complete([&powers[..index], &[lower]].concat(), degree - lower * step))
        })
    }

    fn code(&self, powers: &[usize]) -> Code {
        let generator = (self.factors.iter().zip(powers))
            .flat_map(|((factor, _), &power)| std::iter::repeat_n(factor, power))
            .fold(Poly::one(&self.field), |product, factor| &product * factor);
        Code::from_polynomial(generator, Some(self.n)).expect("a proper divisor within the limits")
    }
}
