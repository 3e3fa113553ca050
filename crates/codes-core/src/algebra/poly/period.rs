//! The period of a polynomial: the order of x modulo it.

use std::collections::BTreeMap;

use crate::Poly;
use crate::algebra::integers::{Divisor, checked_lcm, group_order, split_group_order};
use crate::limits::MAX_LENGTH;

impl Poly {
    /// The least n > 0 for which this polynomial divides x^n - 1.
    ///
    /// `None` where there is none (a constant, or a zero constant term) and where it is out of
    /// reach: past 2^128, or behind an integer too hard to factor. A period up to
    /// [`MAX_LENGTH`] is always found.
    ///
    /// ```
    /// use codes_core::{Field, Poly};
    ///
    /// let fire = Poly::parse("(x^23+1)(x^17+x^3+1)", &Field::binary())?;
    /// assert_eq!(fire.period(), Some(3_014_633));
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn period(&self) -> Option<u128> {
        if self.top() == 0 || self.coefficient(0) == 0 {
            return None;
        }
        let field = self.field();
        let parts = self.monic().square_free_parts();
        let repeats = parts.iter().map(|(_, times)| *times as u128).max()?;
        let p = u128::from(field.characteristic());
        let scale = std::iter::successors(Some(1), |power| Some(power * p))
            .find(|&power| power >= repeats)?;

        let mut divisors = BTreeMap::new();
        let mut period = 1;
        for (part, _) in parts {
            let (factors, rest) = part.factors_up_to(128 / field.symbol_bits());
            if rest.top() > 0 {
                period = checked_lcm(period, rest.period_within(MAX_LENGTH)? as u128)?;
            }
            for factor in factors {
                let divisors = divisors
                    .entry(factor.top())
                    .or_insert_with(|| split_group_order(field.order(), factor.top()));
                let order = (factor.order_of_x(divisors))
                    .or_else(|| factor.period_within(MAX_LENGTH).map(|order| order as u128))?;
                period = checked_lcm(period, order)?;
            }
        }
        period.checked_mul(scale)
    }

    /// The period, if there is one and it is at most `limit`. Takes up to `limit` shifts.
    pub fn period_within(&self, limit: usize) -> Option<usize> {
        if self.top() == 0 || self.coefficient(0) == 0 {
            return None;
        }
        let mut residues = self.residues();
        let one = residues.next()?;
        let steps = residues.take(limit).position(|power| power == one)?;
        Some(steps + 1)
    }

    /// Whether this is irreducible of degree m with period q^m - 1. It is `false` too where the
    /// [`period`](Self::period) is out of reach.
    pub fn is_primitive(&self) -> bool {
        let field = self.field();
        self.top() * field.symbol_bits() <= 128
            && self.is_irreducible()
            && self.period() == Some(group_order(field.order(), self.top()))
    }

    /// For an irreducible polynomial, given the divisors of its field's group order.
    fn order_of_x(&self, divisors: &[Divisor]) -> Option<u128> {
        let (x, one) = (Self::monomial(self.field(), 1), Self::one(self.field()));
        let mut order = group_order(self.field().order(), self.top());
        for divisor in divisors {
            if x.pow_mod(order / divisor.value, self) == one {
                order /= divisor.value;
            } else if !divisor.is_prime {
                return None;
            }
        }
        Some(order)
    }
}
