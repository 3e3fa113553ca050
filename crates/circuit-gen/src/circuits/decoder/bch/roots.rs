//! Recognises a binary BCH code from the roots of its g(x).

use codes_core::{Poly, Vector};

use crate::circuits::decoder::residues::{Residues, register_estimate};
use crate::circuits::decoder::shell::Intake;
use crate::format::manifest::FailedData;
use crate::logic::field::Arithmetic;

const LARGEST_DEGREE: usize = 16;

/// An element b such that b, b^2, ..., b^2t are roots of g(x), and whose powers tell all positions apart.
#[derive(Clone)]
pub struct Roots {
    /// The minimal polynomial of b. The hardware computes modulo it, where b is x.
    pub polynomial: Poly,
    /// What is left of g(x) after the minimal polynomials of those roots.
    pub unchecked_factor: Option<Poly>,
}

impl Roots {
    pub fn find(intake: &Intake) -> Result<Self, String> {
        Self::of(
            intake.g,
            intake.length,
            intake.job.most_errors(),
            &intake.gf,
        )
    }

    /// For a word of `length` bits with so many `errors`. `gf` is that of GF(2).
    pub fn of(g: &Poly, length: usize, errors: usize, gf: &Arithmetic) -> Result<Self, String> {
        let factors = g.factors();
        let is_locator = |candidate: &&Poly| {
            (2..=LARGEST_DEGREE).contains(&candidate.degree().unwrap_or(0))
                && candidate.period_within(length - 1).is_none()
                && odd_powers(errors).all(|power| vanishes(g, power, candidate, gf))
        };
        let terms = |candidate: &&Poly| {
            (0..=LARGEST_DEGREE)
                .filter(|&power| candidate.coefficient(power) == 1)
                .count()
        };
        let polynomial = factors.iter().map(|(factor, _)| factor).filter(is_locator).min_by_key(terms).ok_or_else(|| {
            format!("g(x) has no roots b, b^2, ..., b^{} in a field up to GF(2^{LARGEST_DEGREE}), as a BCH code would", 2 * errors)
        })?;
        let is_checked =
            |factor: &Poly| odd_powers(errors).any(|power| vanishes(factor, power, polynomial, gf));
        let unchecked_factor = factors
            .iter()
            .filter(|(factor, times)| *times > 1 || !is_checked(factor))
            .flat_map(|(factor, times)| std::iter::repeat_n(factor.clone(), *times))
            .reduce(|product, factor| &product * &factor);
        Ok(Self {
            polynomial: polynomial.clone(),
            unchecked_factor,
        })
    }

    /// The bits of a field element.
    pub fn bits(&self) -> usize {
        self.polynomial.degree().unwrap_or(0)
    }

    pub fn failed_data(&self) -> FailedData {
        FailedData::Locator {
            root_polynomial: Some(self.polynomial.to_hex()),
            descending: false,
        }
    }

    /// Roughly how many logic cells `sums` power sums take, and a search over `terms` registers.
    pub fn search_estimate(&self, intake: &Intake, sums: usize, terms: usize) -> usize {
        let (bits, lanes) = (self.bits(), intake.lanes);
        let rechecked = self
            .unchecked_factor
            .as_ref()
            .and_then(Poly::degree)
            .unwrap_or(0);
        let registers = (sums + terms) * register_estimate(intake, bits);
        let values = if terms > 1 {
            lanes * bits * (terms * if lanes > 1 { 3 } else { 2 }).div_ceil(6)
        } else {
            0
        };
        registers + values + lanes * (1 + bits / 3) + register_estimate(intake, rechecked)
    }
}

/// 1, 3, ..., 2t - 1. The even powers follow by squaring.
pub fn odd_powers(errors: usize) -> impl DoubleEndedIterator<Item = i64> {
    (0..errors as i64).map(|index| 2 * index + 1)
}

/// Whether `polynomial` is zero at b^power, where `minimal` is the minimal polynomial of b.
fn vanishes(polynomial: &Poly, power: i64, minimal: &Poly, gf: &Arithmetic) -> bool {
    let field = Residues::field(minimal, gf);
    let mut sum = Vector::zeros(gf.field(), field.degree());
    for (exponent, term) in (0..=polynomial.degree().unwrap_or(0)).zip(field.powers(0, power)) {
        sum.add_scaled(&term, polynomial.coefficient(exponent));
    }
    sum.is_zero()
}
