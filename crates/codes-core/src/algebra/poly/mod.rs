//! Polynomials of any degree over a field.

mod factor;
mod lexer;
mod parse;
mod period;
mod printed;

use std::fmt;
use std::ops::{Add, Mul, Rem, Sub};

use crate::{Field, Symbol, Vector};

/// A polynomial in x. Binary ones are packed like a [`Vector`].
///
/// Arithmetic between different fields, and division by zero, panic.
///
/// ```
/// use codes_core::{Field, Poly};
///
/// let g = Poly::parse("1 + x + x³", &Field::binary())?;
/// assert_eq!(g, Poly::from_bits(0xB));
/// assert_eq!(g.period(), Some(7));
/// assert_eq!(g.x_pow_mod(6).to_string(), "x^2 + 1");
/// # Ok::<(), codes_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    /// Ends with the leading coefficient; empty for zero.
    coefficients: Vector,
}

impl Poly {
    /// The polynomial 0.
    pub fn zero(field: &Field) -> Self {
        Self::from_vector(Vector::zeros(field, 0))
    }

    /// The polynomial 1.
    pub fn one(field: &Field) -> Self {
        Self::monomial(field, 0)
    }

    /// x^degree.
    pub fn monomial(field: &Field, degree: usize) -> Self {
        Self::from_vector(Vector::unit(field, degree + 1, degree))
    }

    pub(crate) fn constant(field: &Field, value: Symbol) -> Self {
        Self::from_vector(Vector::from_fn(field, 1, |_| value))
    }

    pub(crate) fn x_pow_minus_one(field: &Field, n: usize) -> Self {
        &Self::monomial(field, n) - &Self::one(field)
    }

    /// The polynomial whose coefficient of x^i is position i.
    pub fn from_vector(mut coefficients: Vector) -> Self {
        let len = coefficients.highest().map_or(0, |degree| degree + 1);
        if len != coefficients.len() {
            coefficients = coefficients.slice(0..len);
        }
        Self { coefficients }
    }

    /// The binary polynomial whose coefficient of x^i is bit i.
    pub fn from_bits(bits: u64) -> Self {
        Self::from_vector(Vector::from_limbs(64, &[bits]))
    }

    pub(crate) fn from_digits(field: &Field, number: u32) -> Self {
        let len = number.checked_ilog(field.order()).map_or(0, |log| log + 1);
        Self::from_vector(Vector::from_digits(field, len as usize, number.into()))
    }

    pub(crate) fn to_digits(&self) -> u64 {
        self.coefficients.to_digits()
    }

    /// The coefficients of x^0 to x^(len-1).
    pub fn to_vector(&self, len: usize) -> Vector {
        self.coefficients.slice(0..len)
    }

    pub(crate) fn coefficients(&self) -> &Vector {
        &self.coefficients
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.coefficients.field()
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The degree, with 0 for zero.
    pub(crate) fn top(&self) -> usize {
        self.degree().unwrap_or(0)
    }

    /// Whether this is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The coefficient of x^power, which is zero above the degree.
    pub fn coefficient(&self, power: usize) -> Symbol {
        if power < self.coefficients.len() {
            self.coefficients.get(power)
        } else {
            0
        }
    }

    /// The value at `point`.
    pub fn evaluate(&self, point: Symbol) -> Symbol {
        self.field().evaluate(self.coefficients.iter(), point)
    }

    /// Divided by its leading coefficient. Zero stays zero.
    pub fn monic(&self) -> Self {
        match self.coefficient(self.top()) {
            0 | 1 => self.clone(),
            leading => Self::from_vector(self.coefficients.scaled(self.field().inv(leading))),
        }
    }

    /// The coefficients in reverse order: x^degree f(1/x).
    pub fn reciprocal(&self) -> Self {
        Self::from_vector(self.coefficients.reversed())
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let len = self.coefficients.len().saturating_sub(divisor.top());
        let mut quotient = Vector::zeros(self.field(), len);
        let mut rest = self.coefficients.clone();
        divisor.divide(&mut rest, |power, digit| quotient.set(power, digit));
        (Self::from_vector(quotient), Self::from_vector(rest))
    }

    /// Long division in place: leaves the remainder in `word` and reports the quotient's terms.
    pub(crate) fn divide(&self, word: &mut Vector, mut term: impl FnMut(usize, Symbol)) {
        let degree = self.degree().expect("division by the zero polynomial");
        let field = self.field();
        let inverse = field.inv(self.coefficient(degree));
        for power in (degree..=word.highest().unwrap_or(0)).rev() {
            if power < word.len() && word.get(power) != 0 {
                let digit = field.mul(word.get(power), inverse);
                word.add_shifted(&self.coefficients, field.neg(digit), power - degree);
                term(power - degree, digit);
            }
        }
    }

    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let rest = &a % &b;
            (a, b) = (b, rest);
        }
        a.monic()
    }

    /// x^exponent modulo this polynomial.
    ///
    /// # Panics
    /// If the exponent is negative and the constant term is zero.
    pub fn x_pow_mod(&self, exponent: i64) -> Self {
        let field = self.field();
        let base = if exponent >= 0 {
            Self::monomial(field, 1)
        } else {
            let upper = self.coefficients.slice(1..self.coefficients.len());
            Self::from_vector(upper.scaled(field.neg(field.inv(self.coefficient(0)))))
        };
        base.pow_mod(exponent.unsigned_abs().into(), self)
    }

    pub(crate) fn pow_mod(&self, exponent: u128, modulus: &Self) -> Self {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return &Self::one(self.field()) % modulus;
        };
        (0..top_bit).rev().fold(self % modulus, |power, bit| {
            let square = &power.squared() % modulus;
            match exponent >> bit & 1 {
                0 => square,
                _ => &(&square * self) % modulus,
            }
        })
    }

    fn squared(&self) -> Self {
        let field = self.field();
        if field.characteristic() != 2 {
            return self * self;
        }
        let mut square = Vector::zeros(field, 2 * self.top() + 1);
        for power in self.coefficients.support() {
            let coefficient = self.coefficient(power);
            square.set(2 * power, field.mul(coefficient, coefficient));
        }
        Self::from_vector(square)
    }

    /// x `remainder` modulo this polynomial, for a remainder of `degree` positions.
    pub(crate) fn shift_up(&self, remainder: &Vector) -> Vector {
        let (field, degree) = (self.field(), self.top());
        let mut next = Vector::zeros(field, degree);
        next.add_shifted(remainder, 1, 1);
        let digit = field.div(remainder.get(degree - 1), self.coefficient(degree));
        next.add_shifted(&self.coefficients, field.neg(digit), 0);
        next
    }

    /// `remainder` / x modulo this polynomial, whose constant term is not zero.
    pub(crate) fn shift_down(&self, remainder: &Vector) -> Vector {
        let (field, degree) = (self.field(), self.top());
        let mut multiple = remainder.slice(0..degree + 1);
        let digit = field.div(remainder.get(0), self.coefficient(0));
        multiple.add_scaled(&self.coefficients, field.neg(digit));
        multiple.slice(1..degree + 1)
    }

    /// x^0, x^1, .. modulo this polynomial, whose degree is at least 1.
    pub(crate) fn residues(&self) -> impl Iterator<Item = Vector> {
        let one = Vector::unit(self.field(), self.top(), 0);
        std::iter::successors(Some(one), |power| Some(self.shift_up(power)))
    }

    /// A `0x` number whose bit i is the coefficient of x^i, top term included. Over a larger field
    /// each coefficient takes [`Field::symbol_bits`] bits.
    pub fn to_hex(&self) -> String {
        let width = self.field().symbol_bits();
        let bit = |index: usize| u32::from(self.coefficient(index / width) >> (index % width) & 1);
        let nibble = |index: usize| (0..4).map(|i| bit(4 * index + i) << i).sum::<u32>();
        let nibbles = (0..(self.coefficients.len() * width).div_ceil(4)).rev();
        let digits: String = nibbles.map(|i| format!("{:X}", nibble(i))).collect();
        format!("0x{:0>1}", digits.trim_start_matches('0'))
    }

    fn plus_multiple(&self, other: &Self, factor: Symbol) -> Self {
        let mut sum = self.to_vector(self.top().max(other.top()) + 1);
        sum.add_shifted(&other.coefficients, factor, 0);
        Self::from_vector(sum)
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: Self) -> Poly {
        self.plus_multiple(other, 1)
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: Self) -> Poly {
        self.plus_multiple(other, self.field().neg(1))
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: Self) -> Poly {
        let mut pair = [&self.coefficients, &other.coefficients];
        pair.sort_by_key(|factor| factor.weight());
        let [sparse, dense] = pair;
        let mut product = Vector::zeros(self.field(), self.top() + other.top() + 1);
        for power in sparse.support() {
            product.add_shifted(dense, sparse.get(power), power);
        }
        Poly::from_vector(product)
    }
}

impl Rem for &Poly {
    type Output = Poly;

    fn rem(self, divisor: Self) -> Poly {
        let mut rest = self.coefficients.clone();
        divisor.divide(&mut rest, |_, _| {});
        Poly::from_vector(rest)
    }
}

/// Highest power first, in a spelling that [`Poly::parse`] reads back.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |power: usize| match (self.coefficient(power), power) {
            (coefficient, 0) => coefficient.to_string(),
            (1, 1) => "x".into(),
            (1, _) => format!("x^{power}"),
            (coefficient, 1) => format!("{coefficient}x"),
            (coefficient, _) => format!("{coefficient}x^{power}"),
        };
        let mut terms: Vec<String> = self.coefficients.support().map(term).collect();
        if terms.is_empty() {
            return f.pad("0");
        }
        terms.reverse();
        f.pad(&terms.join(" + "))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field())
    }
}
