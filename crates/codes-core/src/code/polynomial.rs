//! Cyclic and shortened cyclic codes: the multiples of g(x).

use super::{Code, Family, Form, with_parity};
use crate::algebra::limbs::window;
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, MAX_LENGTH};
use crate::{Matrix, Poly, Vector};

/// Up to this degree a remainder and one more byte fit in a machine word.
const WORD_DEGREE: usize = 56;

pub(super) struct PolynomialForm {
    pub generator: Poly,
    /// For each byte b, the multiple of a binary g(x) whose part above x^degree is b.
    multiples: Vec<Vector>,
}

impl PolynomialForm {
    fn new(generator: Poly) -> Self {
        let (field, degree) = (generator.field(), generator.top());
        let mut multiples = Vec::new();
        if field.is_binary() {
            multiples.resize(256, Vector::zeros(field, degree + 8));
            for byte in 1..256 {
                let multiple = (&generator * &Poly::from_bits(byte)).to_vector(degree + 8);
                let top = window(multiple.limbs(), degree);
                multiples[top as usize] = multiple;
            }
        }
        Self {
            generator,
            multiples,
        }
    }

    pub fn remainder(&self, word: &Vector) -> Vector {
        let degree = self.generator.top();
        if !self.multiples.is_empty() && degree <= WORD_DEGREE {
            let limbs = word.limbs();
            let rest = (0..word.len().div_ceil(8)).rfold(0, |rest: u64, index| {
                let shifted = rest << 8 | limbs[index / 8] >> (index % 8 * 8) & 0xFF;
                shifted ^ self.multiples[(shifted >> degree) as usize].limbs()[0]
            });
            return Vector::from_limbs(degree, &[rest]);
        }
        let mut rest = word.clone();
        if self.multiples.is_empty() {
            self.generator.divide(&mut rest, |_, _| {});
        } else {
            for shift in (0..word.len() - degree).step_by(8).rev() {
                let top = window(rest.limbs(), degree + shift) & 0xFF;
                rest.add_shifted(&self.multiples[top as usize], 1, shift);
            }
        }
        rest.slice(0..degree)
    }

    pub fn encode(&self, message: &Vector) -> Vector {
        let field = message.field();
        let degree = self.generator.top();
        let mut word = Vector::zeros(field, degree + message.len());
        word.add_shifted(message, 1, degree);
        let remainder = self.remainder(&word);
        word.add_shifted(&remainder, field.neg(1), 0);
        word
    }

    pub fn generator_matrix(&self, n: usize) -> Matrix {
        let field = self.generator.field();
        let residues = self.generator.residues().enumerate();
        let rows = residues.take(n).skip(self.generator.top());
        let rows = rows.map(|(position, residue)| {
            let mut row = Vector::unit(field, n, position);
            row.add_shifted(&residue, field.neg(1), 0);
            row
        });
        Matrix::new(field, n, rows)
    }
}

impl Code {
    /// The multiples of g(x) with `length` positions. The default length is the period of g(x),
    /// which gives a cyclic code; less gives a shortened one; more gives distance 2.
    pub fn from_polynomial(generator: Poly, length: Option<usize>) -> Result<Self> {
        check_generator(&generator)?;
        let n = match length {
            Some(length) => length,
            None => default_length(&generator)?,
        };
        Self::polynomial_family(generator, n, Family::Unknown)
    }

    pub(super) fn polynomial_family(generator: Poly, n: usize, family: Family) -> Result<Self> {
        let degree = generator.top();
        check_size(n, degree)?;
        let field = generator.field().clone();
        let form = Form::Polynomial(PolynomialForm::new(generator));
        Ok(Self::assemble(&field, n, n - degree, form, family))
    }

    /// m(x) g(x), and the parity bit of an extended code. `None` for a code not built from a g(x).
    pub fn encode_non_systematic(&self, message: &Vector) -> Option<Vector> {
        assert_eq!(message.len(), self.k(), "a message has k symbols");
        let product = &Poly::from_vector(message.clone()) * self.generator_polynomial()?;
        let word = product.to_vector(self.inner().n());
        Some(match self.is_extended() {
            true => with_parity(&word),
            false => word,
        })
    }

    /// The G whose rows are g(x), x g(x), and so on. `None` for a code not built from a g(x).
    pub fn shifted_generator_matrix(&self) -> Option<Matrix> {
        let unit = |row| Vector::unit(self.field(), self.k(), row);
        let rows = (0..self.k()).map(|row| self.encode_non_systematic(&unit(row)));
        let rows: Vec<Vector> = rows.collect::<Option<_>>()?;
        Some(Matrix::new(self.field(), self.n(), rows))
    }

    /// A polynomial code with the same words, however this one was built.
    pub(crate) fn as_polynomial(&self) -> Option<&Self> {
        let find = || {
            let mut common = Poly::zero(self.field());
            for row in 0..self.k() {
                let codeword = self.encode(&Vector::unit(self.field(), self.k(), row));
                common = Poly::from_vector(codeword).gcd(&common);
                if common.top() < self.redundancy() {
                    return None;
                }
            }
            Self::from_polynomial(common, Some(self.n())).ok()
        };
        match &self.0.form {
            Form::Polynomial(_) => Some(self),
            _ => self.0.as_polynomial.get_or_init(find).as_ref(),
        }
    }
}

fn check_generator(generator: &Poly) -> Result<()> {
    if generator.top() == 0 {
        return Err(Error::new(
            format!("g(x) = {generator} is a constant, so it adds no check symbols"),
            "give a polynomial of degree 1 or more, such as x^3+x+1",
        ));
    }
    let lowest = generator.coefficients().support().next().unwrap_or(0);
    if lowest > 0 {
        let rest = generator.quotient(&Poly::monomial(generator.field(), lowest));
        let help = match rest.top() {
            0 => "add a constant term".to_string(),
            _ => format!("add a constant term, or divide by the power of x: {rest}"),
        };
        let message = format!("g(x) = {generator} has g(0) = 0, so it divides no x^n - 1");
        return Err(Error::new(message, help));
    }
    check_degree(generator.top())
}

fn check_degree(degree: usize) -> Result<()> {
    if degree <= MAX_DEGREE {
        return Ok(());
    }
    Err(Error::new(
        format!("{degree} check symbols are too many"),
        format!("g(x) may have a degree of up to {MAX_DEGREE}"),
    ))
}

pub(super) fn check_size(n: usize, degree: usize) -> Result<()> {
    if n > MAX_LENGTH {
        return Err(Error::new(
            format!("a length of {n} is too long"),
            format!("a code may have up to {MAX_LENGTH} symbols"),
        ));
    }
    if n <= degree {
        return Err(Error::new(
            format!("a length of {n} leaves no message, since g(x) has degree {degree}"),
            format!("give a length of at least {}", degree + 1),
        ));
    }
    check_degree(degree)
}

fn default_length(generator: &Poly) -> Result<usize> {
    generator.period_within(MAX_LENGTH).ok_or_else(|| {
        let period = generator.period();
        let period = period.map_or(String::new(), |period| format!(" {period},"));
        let shortest = generator.top() + 1;
        Error::new(
            format!("the period of g(x) is{period} past the length limit of {MAX_LENGTH}"),
            format!("give a length from {shortest} to {MAX_LENGTH} for a shortened code"),
        )
    })
}
