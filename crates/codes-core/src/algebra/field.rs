//! Finite fields of up to 2^16 elements.

use std::fmt;
use std::sync::Arc;

use crate::algebra::integers::prime_power;
use crate::error::{Error, Result};
use crate::limits::MAX_FIELD_ORDER;
use crate::{Poly, Vector};

/// An element of a field. In GF(p^m) its base-p digit i is the coefficient of x^i.
pub type Symbol = u16;

/// The customary primitive polynomials of GF(4) to GF(65536).
const BINARY_MODULI: [u64; 15] = [
    0x7, 0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443, 0x8003,
    0x1100B,
];

/// GF(q). Clones share their tables, and GF(2) has none.
///
/// The arithmetic expects symbols below [`order`](Self::order), and may panic on others.
///
/// ```
/// use codes_core::Field;
///
/// let field = Field::new(16)?;
/// assert_eq!(field.polynomial().unwrap().to_string(), "x^4 + x + 1");
/// assert_eq!(field.alpha_pow(4), 0b0011);
/// assert_eq!(field.mul(7, field.inv(7)), 1);
/// # Ok::<(), codes_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Option<Arc<Tables>>);

struct Tables {
    order: u32,
    characteristic: u32,
    /// Monic; `None` for a prime field.
    modulus: Option<Poly>,
    /// Two periods long, so that a sum of two logarithms needs no reduction.
    powers: Vec<Symbol>,
    logarithms: Vec<u16>,
}

impl Field {
    /// GF(2).
    pub const fn binary() -> Self {
        Self(None)
    }

    /// GF(q). GF(2^m) is built on MATLAB's default polynomial, and any other extension field on
    /// the primitive polynomial whose coefficients make the smallest base-p number.
    pub fn new(q: u32) -> Result<Self> {
        let (p, m) = split_order(q)?;
        Ok(match (p, m) {
            (2, 1) => Self::binary(),
            (_, 1) => Self::tabulate(q, p, None, |a, b| a * b % p),
            (2, _) => Self::extension(q, Poly::from_bits(BINARY_MODULI[m - 2])),
            _ => {
                let base = Self::new(p)?;
                let modulus = (q..2 * q)
                    .map(|number| Poly::from_digits(&base, number))
                    .find(|candidate| candidate.is_primitive())
                    .expect("every degree has a primitive polynomial");
                Self::extension(q, modulus)
            }
        })
    }

    /// GF(p^m) as the polynomials over GF(p) modulo an irreducible one of degree m.
    ///
    /// The primitive element α is x where `modulus` is primitive, and otherwise the smallest
    /// symbol that generates the field.
    pub fn with_polynomial(q: u32, modulus: &Poly) -> Result<Self> {
        let (p, m) = split_order(q)?;
        if modulus.field().order() != p || modulus.degree() != Some(m) {
            let usual = Self::new(q)?.polynomial();
            return Err(Error::new(
                format!("GF({q}) needs a polynomial of degree {m} over GF({p}), not {modulus}"),
                usual.map_or("a prime field needs no polynomial".into(), |usual| {
                    format!("include the top term, as in {usual}")
                }),
            ));
        }
        if m == 1 {
            return Self::new(q);
        }
        if !modulus.is_irreducible() {
            let factor = &modulus.factors()[0].0;
            let usual = Self::new(q)?.polynomial().expect("an extension field");
            return Err(Error::new(
                format!("{modulus} is divisible by {factor}, so it defines no field"),
                format!("give an irreducible polynomial, such as {usual}"),
            ));
        }
        Ok(Self::extension(q, modulus.monic()))
    }

    fn extension(q: u32, modulus: Poly) -> Self {
        let base = modulus.field().clone();
        let reduced = modulus.clone();
        if base.is_binary() {
            let bits = modulus.to_digits() as u32;
            return Self::tabulate(q, 2, Some(modulus), |a, b| {
                (0..=b.ilog2()).rev().fold(0, |sum, bit| {
                    let doubled = (sum << 1).min((sum << 1) ^ bits);
                    doubled ^ (a * (b >> bit & 1))
                })
            });
        }
        Self::tabulate(q, base.order(), Some(modulus), |a, b| {
            let product = &Poly::from_digits(&base, a) * &Poly::from_digits(&base, b);
            (&product % &reduced).to_digits() as u32
        })
    }

    fn tabulate(q: u32, p: u32, modulus: Option<Poly>, times: impl Fn(u32, u32) -> u32) -> Self {
        let first_candidate = if modulus.is_some() { p } else { 2 };
        let cycle = |generator| -> Vec<Symbol> {
            let next = |&power: &u32| Some(times(power, generator)).filter(|&next| next != 1);
            let powers = std::iter::successors(Some(1), next);
            powers.map(|power| power as Symbol).collect()
        };
        let powers = (first_candidate..q)
            .map(cycle)
            .find(|powers| powers.len() as u32 == q - 1)
            .expect("the multiplicative group of a field is cyclic");
        let mut logarithms = vec![0; q as usize];
        for (exponent, &power) in powers.iter().enumerate() {
            logarithms[usize::from(power)] = exponent as u16;
        }
        Self(Some(Arc::new(Tables {
            order: q,
            characteristic: p,
            modulus,
            powers: powers.repeat(2),
            logarithms,
        })))
    }

    /// The number of elements, q.
    #[inline]
    pub fn order(&self) -> u32 {
        self.0.as_ref().map_or(2, |tables| tables.order)
    }

    /// The prime p of GF(p^m).
    #[inline]
    pub fn characteristic(&self) -> u32 {
        self.0.as_ref().map_or(2, |tables| tables.characteristic)
    }

    /// The m of GF(p^m).
    pub fn degree(&self) -> usize {
        self.order().ilog(self.characteristic()) as usize
    }

    /// The bits that hold one symbol.
    #[inline]
    pub fn symbol_bits(&self) -> usize {
        (self.order() - 1).ilog2() as usize + 1
    }

    /// Whether this is GF(2).
    #[inline]
    pub fn is_binary(&self) -> bool {
        self.0.is_none()
    }

    /// The polynomial that defines an extension field.
    pub fn polynomial(&self) -> Option<Poly> {
        self.0.as_ref()?.modulus.clone()
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: Symbol, b: Symbol) -> Symbol {
        let p = self.characteristic();
        if p == 2 {
            return a ^ b;
        }
        let reduce = |sum: u32| if sum >= p { sum - p } else { sum };
        let (mut a, mut b) = (u32::from(a), u32::from(b));
        if p == self.order() {
            return reduce(a + b) as Symbol;
        }
        let (mut sum, mut place) = (0, 1);
        while a != 0 || b != 0 {
            sum += reduce(a % p + b % p) * place;
            (a, b, place) = (a / p, b / p, place * p);
        }
        sum as Symbol
    }

    /// -a.
    #[inline]
    pub fn neg(&self, a: Symbol) -> Symbol {
        match self.characteristic() {
            2 => a,
            p => self.mul(a, (p - 1) as Symbol),
        }
    }

    /// a - b.
    #[inline]
    pub fn sub(&self, a: Symbol, b: Symbol) -> Symbol {
        self.add(a, self.neg(b))
    }

    /// a b.
    #[inline]
    pub fn mul(&self, a: Symbol, b: Symbol) -> Symbol {
        match &self.0 {
            None => a & b,
            Some(_) if a == 0 || b == 0 => 0,
            Some(tables) => tables.powers[tables.logarithm(a) + tables.logarithm(b)],
        }
    }

    /// 1 / a.
    ///
    /// # Panics
    /// If `a` is zero.
    #[inline]
    pub fn inv(&self, a: Symbol) -> Symbol {
        assert!(a != 0, "zero has no inverse");
        self.0.as_ref().map_or(1, |tables| {
            tables.powers[tables.order as usize - 1 - tables.logarithm(a)]
        })
    }

    #[inline]
    pub(crate) fn div(&self, a: Symbol, b: Symbol) -> Symbol {
        self.mul(a, self.inv(b))
    }

    /// a^exponent, with 0^0 = 1.
    ///
    /// # Panics
    /// If `a` is zero and the exponent negative.
    pub fn pow(&self, a: Symbol, exponent: i64) -> Symbol {
        let Some(logarithm) = self.log(a) else {
            assert!(exponent >= 0, "zero has no inverse");
            return Symbol::from(exponent == 0);
        };
        self.alpha_pow(logarithm as i64 * (exponent % i64::from(self.order() - 1)))
    }

    /// α^exponent for the primitive element α. In a prime field α is the least primitive root.
    #[inline]
    pub fn alpha_pow(&self, exponent: i64) -> Symbol {
        self.powers()[exponent.rem_euclid(i64::from(self.order() - 1)) as usize]
    }

    /// The least i with α^i = a, or `None` for zero.
    #[inline]
    pub fn log(&self, a: Symbol) -> Option<usize> {
        (a != 0).then(|| self.0.as_ref().map_or(0, |tables| tables.logarithm(a)))
    }

    /// α^0, α^1, .. for two periods.
    #[inline]
    pub(crate) fn powers(&self) -> &[Symbol] {
        self.0.as_ref().map_or(&[1, 1], |tables| &tables.powers)
    }

    pub(crate) fn nonzero(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (1..self.order()).map(|symbol| symbol as Symbol)
    }

    /// The image in `larger` of each symbol of this field, which must be a subfield of it.
    pub(crate) fn embedding(&self, larger: &Self) -> Vec<Symbol> {
        let symbols = 0..self.order();
        let Some(modulus) = self.polynomial().filter(|_| self != larger) else {
            return symbols.map(|symbol| symbol as Symbol).collect();
        };
        let root = (larger.nonzero())
            .find(|&point| larger.evaluate(modulus.coefficients().iter(), point) == 0)
            .expect("a subfield's polynomial splits");
        let digits = |symbol| Vector::from_digits(modulus.field(), self.degree(), symbol);
        let image = |symbol: u32| larger.evaluate(digits(symbol.into()).iter(), root);
        symbols.map(image).collect()
    }

    /// The value at `point` of the polynomial with these coefficients, lowest power first.
    pub(crate) fn evaluate(
        &self,
        coefficients: impl DoubleEndedIterator<Item = Symbol>,
        point: Symbol,
    ) -> Symbol {
        coefficients.rfold(0, |sum, next| self.add(self.mul(sum, point), next))
    }
}

impl Tables {
    #[inline]
    fn logarithm(&self, a: Symbol) -> usize {
        self.logarithms[usize::from(a)].into()
    }
}

fn split_order(q: u32) -> Result<(u32, usize)> {
    if q > MAX_FIELD_ORDER {
        return Err(Error::new(
            format!("GF({q}) is too large"),
            format!("a field may have up to {MAX_FIELD_ORDER} elements"),
        ));
    }
    prime_power(q).ok_or_else(|| {
        let is_order = |&order: &u32| prime_power(order).is_some();
        let nearest = [(2..q).rfind(is_order), (q..).find(is_order)];
        let nearest: Vec<String> = nearest.iter().flatten().map(u32::to_string).collect();
        Error::new(
            format!("there is no field with {q} elements"),
            format!("take a prime or a power of one: {}", nearest.join(" or ")),
        )
    })
}

impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => {
                Arc::ptr_eq(a, b) || (a.order == b.order && a.modulus == b.modulus)
            }
            (a, b) => a.is_none() && b.is_none(),
        }
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.polynomial() {
            Some(modulus) => write!(f, "{self} modulo {modulus}"),
            None => write!(f, "{self}"),
        }
    }
}
