//! The classic families.

use super::linear::check_length;
use super::polynomial::check_size;
use super::{Code, Family, hsiao};
use crate::algebra::integers::{cyclotomic_cosets, gcd};
use crate::error::{Error, Result};
use crate::limits::{MAX_BINARY_MATRIX_LENGTH, MAX_REED_MULLER_VARIABLES};
use crate::{Field, Matrix, Poly, Symbol, Vector};

const MAX_FIELD_DEGREE: usize = 16;

impl Code {
    /// The narrow-sense binary BCH code, shortened where n is not 2^m - 1. Its roots lie in
    /// `field`, by default the smallest GF(2^m) with more than n elements.
    ///
    /// ```
    /// let code = codes_core::Code::bch(15, 7, None)?;
    /// assert_eq!(code.generator_polynomial().unwrap().to_hex(), "0x1D1");
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn bch(n: usize, k: usize, field: Option<&Field>) -> Result<Self> {
        check_dimension(n, k)?;
        let field = match field {
            Some(field) => field.clone(),
            None => Field::new((n as u32 + 1).next_power_of_two())?,
        };
        if field.characteristic() != 2 || field.order() as usize <= n {
            return Err(Error::new(
                format!("a binary BCH code of length {n} cannot have its roots in {field}"),
                format!("take GF(2^m) with m of at least {}", n.ilog2() + 1),
            ));
        }
        let designs = bch_designs(field.degree());
        let Some(last) = designs.iter().position(|(checks, _)| *checks == n - k) else {
            return Err(no_such_bch(n, k, field.degree()));
        };
        let binary = Field::binary();
        let generator = (designs[..=last].iter()).fold(Poly::one(&binary), |g, (_, coset)| {
            let minimal = with_roots(&field, coset.iter().copied());
            let bits = Vector::from_fn(&binary, coset.len() + 1, |i| minimal.coefficient(i));
            &g * &Poly::from_vector(bits)
        });
        Self::polynomial_family(generator, n, Family::Unknown)
    }

    /// The shortest [`bch`](Self::bch) code that carries k bits and corrects t errors, as its
    /// length. `field` holds the roots; by default it is the smallest that is large enough.
    #[doc(hidden)]
    pub fn shortest_bch_length(k: usize, t: usize, field: Option<&Field>) -> Option<usize> {
        let degrees = field.map_or(2..=MAX_FIELD_DEGREE, |field| {
            field.degree()..=field.degree()
        });
        let mut roomy = degrees.filter(|m| k < 1 << m && t < 1 << (m - 1));
        roomy.find_map(|m| {
            let has_root = |(_, coset): &(_, Vec<usize>)| coset.iter().any(|&power| power <= 2 * t);
            let (checks, _) = bch_designs(m).into_iter().rfind(has_root)?;
            Some(k + checks).filter(|&n| n < 1 << m)
        })
    }

    /// The Reed-Solomon code with the roots α^(root_step (first_root + i)) for i < n - k.
    pub fn reed_solomon(
        n: usize,
        k: usize,
        field: &Field,
        first_root: usize,
        root_step: usize,
    ) -> Result<Self> {
        check_dimension(n, k)?;
        let period = field.order() as usize - 1;
        if n > period {
            return Err(Error::new(
                format!("a Reed-Solomon code over {field} is at most {period} long, not {n}"),
                format!("take a field of more than {n} elements"),
            ));
        }
        let (first_root, step) = (first_root % period, root_step % period);
        let order = period / gcd(period as u128, step as u128) as usize;
        if order < n {
            return Err(Error::new(
                format!("a root step of {root_step} tells only {order} of {n} positions apart"),
                format!("take a step that shares no factor with {period}, such as 1"),
            ));
        }
        let generator = with_roots(field, (0..n - k).map(|i| (first_root + i) % period * step));
        let family = Family::ReedSolomon {
            first_root,
            root_step: step,
        };
        Self::polynomial_family(generator, n, family)
    }

    /// The Hamming code with r check symbols. The binary one is cyclic, with the polynomial of
    /// GF(2^r) as g(x); any other has H = [A | I].
    pub fn hamming(r: usize, field: &Field) -> Result<Self> {
        let q = u64::from(field.order());
        let length = |r: usize| ((q.pow(r as u32) - 1) / (q - 1)) as usize;
        let fits = |&r: &usize| field.is_binary() || check_length(field, length(r)).is_ok();
        let most = (2..=MAX_FIELD_DEGREE).take_while(fits).last();
        if r < 2 || most.is_none_or(|most| r > most) {
            return Err(Error::new(
                format!("a Hamming code over {field} cannot have {r} check symbols"),
                most.map_or("take a smaller field".into(), |most| {
                    format!("take from 2 to {most}")
                }),
            ));
        }
        if field.is_binary() {
            let generator = Field::new(1 << r)?.polynomial().expect("r is at least 2");
            return Self::polynomial_family(generator, length(r), Family::OfDistance(3));
        }
        // One column for each line through the origin: the one whose first non-zero entry is 1.
        let lines = (0..r).rev().flat_map(|first| {
            let rest = r - 1 - first;
            (1..q.pow(rest as u32)).map(move |number| {
                let tail = Vector::from_digits(field, rest, number).reversed();
                Vector::unit(field, first + 1, first).concat(&tail)
            })
        });
        let units = (0..r).map(|row| Vector::unit(field, r, row));
        let parity_check = Matrix::new(field, r, lines.chain(units)).transpose();
        Self::parity_check_family(parity_check, Family::OfDistance(3))
    }

    /// Hamming's own binary code of length n. Counting positions from 1, the check bits stand at
    /// the powers of two, and the syndrome of a single error is its position.
    ///
    /// ```
    /// use codes_core::{Code, Vector};
    ///
    /// let code = Code::positional_hamming(7)?;
    /// let message = Vector::from_symbols(code.field(), &[1, 0, 1, 1])?;
    /// assert_eq!(code.encode(&message).to_string(), "0110011");
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn positional_hamming(n: usize) -> Result<Self> {
        let field = Field::binary();
        if n < 3 {
            let message = format!("a Hamming code of length {n} has no message bits");
            return Err(Error::new(message, "give a length of at least 3"));
        }
        check_length(&field, n)?;
        let row =
            |bit: u32| Vector::from_fn(&field, n, |at| Symbol::from((at + 1) >> bit & 1 == 1));
        let parity_check = Matrix::new(&field, n, (0..=n.ilog2()).map(row));
        Ok(Self::with_checks_at(
            parity_check,
            true,
            Family::OfDistance(3),
        ))
    }

    /// The Reed-Muller code of order r and length 2^m.
    ///
    /// Variable j at position i is bit j of i. The rows of G are the monomials by rising degree,
    /// in dictionary order within a degree.
    pub fn reed_muller(r: usize, m: usize) -> Result<Self> {
        if r >= m || m > MAX_REED_MULLER_VARIABLES {
            return Err(Error::new(
                format!("the Reed-Muller code RM({r},{m}) is out of range"),
                format!("take an order r below m, and m up to {MAX_REED_MULLER_VARIABLES}"),
            ));
        }
        let rows = (monomials(r, m).into_iter()).map(|monomial| monomial_row(monomial, m));
        let family = Family::ReedMuller {
            order: r,
            variables: m,
        };
        Self::generator_family(Matrix::new(&Field::binary(), 1 << m, rows), family)
    }

    /// One symbol sent n times, as a matrix code.
    pub fn repetition(n: usize, field: &Field) -> Result<Self> {
        if n < 2 {
            let message = format!("a repetition code of length {n} has no check symbols");
            return Err(Error::new(message, "give a length of at least 2"));
        }
        check_length(field, n)?;
        let generator = Matrix::new(field, n, [Vector::from_fn(field, n, |_| 1)]);
        Self::generator_family(generator, Family::OfDistance(n))
    }

    /// Hsiao's single-error-correcting, double-error-detecting code, with the data in the low k
    /// positions. H has the fewest ones possible, and its rows differ in weight by at most one.
    pub fn secded(k: usize) -> Result<Self> {
        let most = MAX_BINARY_MATRIX_LENGTH - MAX_BINARY_MATRIX_LENGTH.ilog2() as usize - 1;
        if !(1..=most).contains(&k) {
            return Err(Error::new(
                format!("a SECDED code cannot have {k} data bits"),
                format!("take from 1 to {most}"),
            ));
        }
        Self::parity_check_family(hsiao::parity_check(k), Family::OfDistance(4))
    }

    /// ISBN-10: the (10,9) code over GF(11) with H = [1 2 .. 10]. The check digit is position 9.
    pub fn isbn10() -> Result<Self> {
        let field = Field::new(11)?;
        let weights = Vector::from_fn(&field, 10, |position| position as Symbol + 1);
        Self::from_parity_check(Matrix::new(&field, 10, [weights]))
    }
}

fn check_dimension(n: usize, k: usize) -> Result<()> {
    if k == 0 || k >= n {
        return Err(Error::new(
            format!("({n},{k}) leaves no message or no check symbols"),
            "give the length n first, then a k from 1 to n - 1",
        ));
    }
    check_size(n, n - k)
}

/// The product of x - α^e over these exponents.
fn with_roots(field: &Field, exponents: impl Iterator<Item = usize>) -> Poly {
    exponents.fold(Poly::one(field), |product, exponent| {
        let root = Poly::constant(field, field.alpha_pow(exponent as i64));
        &product * &(&Poly::monomial(field, 1) - &root)
    })
}

/// Each further coset of roots in GF(2^m), with the number of check bits up to it.
fn bch_designs(m: usize) -> Vec<(usize, Vec<usize>)> {
    let cosets = cyclotomic_cosets(2, (1 << m) - 1).into_iter().skip(1);
    let designs = cosets.scan(0, |checks, coset| {
        *checks += coset.len();
        Some((*checks, coset))
    });
    designs.collect()
}

fn no_such_bch(n: usize, k: usize, m: usize) -> Error {
    let checks = |m| bch_designs(m).into_iter().map(|(checks, _)| checks);
    let fewer = checks(m).rfind(|&checks| checks < n - k);
    let more = checks(m).find(|checks| (n - k..n).contains(checks));
    let nearest: Vec<String> = ([more, fewer].iter().flatten())
        .map(|checks| format!("({n},{})", n - checks))
        .collect();
    let mut help = match nearest.is_empty() {
        true => format!("give a length above {m}"),
        false => format!("take {}", nearest.join(" or ")),
    };
    if let Some(larger) = (m + 1..=MAX_FIELD_DEGREE).find(|&m| checks(m).any(|c| c == n - k)) {
        help += &format!(", or give a field polynomial of degree {larger} for a shortened code");
    }
    let message = format!("there is no ({n},{k}) BCH code with roots in GF(2^{m})");
    Error::new(message, help)
}

/// The monomials up to a degree, each as the set of its variables, in the order of G's rows.
pub(crate) fn monomials(order: usize, variables: usize) -> Vec<usize> {
    let mut sets: Vec<usize> = (0..1 << variables).collect();
    sets.retain(|set| set.count_ones() as usize <= order);
    sets.sort_by_key(|set| (set.count_ones(), !set.reverse_bits()));
    sets
}

pub(crate) fn monomial_row(monomial: usize, variables: usize) -> Vector {
    let value = |point: usize| Symbol::from(point & monomial == monomial);
    Vector::from_fn(&Field::binary(), 1 << variables, value)
}
