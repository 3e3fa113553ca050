//! Factoring: square-free parts, then by degree, then Cantor-Zassenhaus splitting.

use crate::algebra::integers::{Sequence, cyclotomic_cosets};
use crate::{Field, Poly, Symbol, Vector};

/// Above this factor degree, tracing a random element costs more than writing a trace down.
const TRACED_DEGREE: usize = 32;

impl Poly {
    /// The monic irreducible factors with their multiplicities, by rising degree and then by
    /// coefficients from the top. A constant has none.
    ///
    /// ```
    /// use codes_core::Poly;
    ///
    /// let factors = Poly::from_bits(0b1000_0001).factors();
    /// let factors: Vec<String> = factors.iter().map(|(f, _)| f.to_string()).collect();
    /// assert_eq!(factors, ["x + 1", "x^3 + x + 1", "x^3 + x^2 + 1"]);
    /// ```
    pub fn factors(&self) -> Vec<(Self, usize)> {
        let (monic, n) = (self.monic(), self.top());
        let mut factors = Vec::new();
        if n > 0 && monic == Self::x_pow_minus_one(self.field(), n) {
            factors = factor_x_pow_minus_one(self.field(), n);
        } else {
            for (part, multiplicity) in monic.square_free_parts() {
                let (small, rest) = part.factors_up_to(n);
                debug_assert_eq!(rest.top(), 0);
                factors.extend(small.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        factors.sort_by_cached_key(|(factor, _)| {
            let from_top: Vec<Symbol> = factor.coefficients.iter().rev().collect();
            (factor.top(), from_top)
        });
        factors
    }

    /// Whether the degree is at least 1 and there is no proper factor.
    pub fn is_irreducible(&self) -> bool {
        let x = Self::monomial(self.field(), 1);
        let mut power = x.clone();
        self.top() > 0
            && (0..self.top() / 2).all(|_| {
                power = power.frobenius(self);
                (&power - &x).gcd(self).top() == 0
            })
    }

    fn frobenius(&self, modulus: &Self) -> Self {
        self.pow_mod(self.field().order().into(), modulus)
    }

    /// Coprime square-free polynomials and the powers to which they divide this monic one.
    pub(super) fn square_free_parts(&self) -> Vec<(Self, usize)> {
        if self.top() == 0 {
            return Vec::new();
        }
        let field = self.field();
        let p = field.characteristic() as usize;
        let derivative = Vector::from_fn(field, self.top(), |power| {
            field.mul(self.coefficient(power + 1), ((power + 1) % p) as Symbol)
        });
        let mut repeated = self.gcd(&Self::from_vector(derivative));
        let mut distinct = self.quotient(&repeated);
        let mut parts = Vec::new();
        let mut multiplicity = 1;
        while distinct.top() > 0 {
            let further = distinct.gcd(&repeated);
            parts.push((distinct.quotient(&further), multiplicity));
            repeated = repeated.quotient(&further);
            distinct = further;
            multiplicity += 1;
        }
        parts.retain(|(part, _)| part.top() > 0);

        // What is left is a p-th power.
        let root_exponent = i64::from(field.order() / field.characteristic());
        let root = Vector::from_fn(field, repeated.top() / p + 1, |power| {
            field.pow(repeated.coefficient(power * p), root_exponent)
        });
        let inner = Self::from_vector(root).square_free_parts();
        parts.extend(inner.into_iter().map(|(part, times)| (part, times * p)));
        parts
    }

    /// The irreducible factors up to a degree of a square-free polynomial, and the cofactor.
    pub(super) fn factors_up_to(&self, max_degree: usize) -> (Vec<Self>, Self) {
        let x = Self::monomial(self.field(), 1);
        let (mut rest, mut power) = (self.clone(), x.clone());
        let mut factors = Vec::new();
        for degree in 1..=max_degree {
            if rest.top() < 2 * degree {
                if (1..=max_degree).contains(&rest.top()) {
                    factors.push(std::mem::replace(&mut rest, Self::one(self.field())));
                }
                break;
            }
            power = power.frobenius(&rest);
            let group = (&power - &x).gcd(&rest);
            if group.top() > 0 {
                rest = rest.quotient(&group);
                factors.extend(split(group, degree, |f, random| trace(f, degree, random)));
            }
        }
        (factors, rest)
    }
}

/// The trace of a random residue: a random constant modulo each factor of `modulus`.
fn trace(modulus: &Poly, degree: usize, random: &mut Sequence) -> Poly {
    let field = modulus.field();
    let symbol = |_| random.below(field.order() as usize) as Symbol;
    let element = Poly::from_vector(Vector::from_fn(field, modulus.top(), symbol));
    (1..degree).fold(element.clone(), |sum, _| &sum.frobenius(modulus) + &element)
}

/// Splits a product of distinct irreducibles of one degree. `constants` gives residues that are a
/// random constant modulo each of them.
fn split(
    product: Poly,
    degree: usize,
    constants: impl Fn(&Poly, &mut Sequence) -> Poly,
) -> Vec<Poly> {
    let field = product.field().clone();
    let mut random = Sequence::default();
    let (mut pending, mut factors) = (vec![product], Vec::new());
    while let Some(piece) = pending.pop() {
        if piece.top() == degree {
            factors.push(piece);
            continue;
        }
        let element = constants(&piece, &mut random);
        let zero_on_half = if field.characteristic() == 2 {
            (1..field.degree()).fold(element.clone(), |sum, _| &sum.pow_mod(2, &piece) + &element)
        } else {
            &element.pow_mod((field.order() / 2).into(), &piece) - &Poly::one(&field)
        };
        let part = piece.gcd(&zero_on_half);
        let parts = [piece.quotient(&part), part];
        pending.extend(parts.into_iter().filter(|part| part.top() > 0));
    }
    factors
}

/// Goes by cyclotomic polynomials, whose factors all have one degree that is known beforehand.
fn factor_x_pow_minus_one(field: &Field, mut n: usize) -> Vec<(Poly, usize)> {
    let p = field.characteristic() as usize;
    let mut multiplicity = 1;
    while n.is_multiple_of(p) {
        (n, multiplicity) = (n / p, multiplicity * p);
    }
    let mut cyclotomic: Vec<(usize, Poly)> = Vec::new();
    let mut factors = Vec::new();
    for order in (1..=n).filter(|&order| n.is_multiple_of(order)) {
        let lower = cyclotomic.iter().filter(|(d, _)| order.is_multiple_of(*d));
        let product = lower.rfold(Poly::x_pow_minus_one(field, order), |rest, (_, lower)| {
            rest.quotient(lower)
        });
        let cosets = cyclotomic_cosets(field.order(), order);
        let degree = cosets.iter().map(Vec::len).max().unwrap_or(1);
        let pieces = split(product.clone(), degree, |piece, random| {
            if degree <= TRACED_DEGREE {
                return trace(piece, degree, random);
            }
            let mut invariant = Vector::zeros(field, order);
            for coset in &cosets {
                let value = random.below(field.order() as usize) as Symbol;
                coset.iter().for_each(|&power| invariant.set(power, value));
            }
            &Poly::from_vector(invariant) % piece
        });
        factors.extend(pieces.into_iter().map(|piece| (piece, multiplicity)));
        cyclotomic.push((order, product));
    }
    factors
}
