//! Linear codes, given by a generator polynomial or by a matrix.

pub mod analysis;
mod cyclic;
mod families;
mod hsiao;
mod linear;
pub mod locator;
mod polynomial;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use cyclic::CyclicCodes;
pub(crate) use families::{monomial_row, monomials};
use linear::MatrixForm;
use polynomial::PolynomialForm;

use crate::code::analysis::Findings;
use crate::error::{Error, Result};
use crate::{Field, Matrix, Poly, Symbol, Vector};

/// A linear block code. Clones are cheap and share what has been computed.
///
/// A polynomial code holds the multiples of g(x) below a length, with the message in the k highest
/// positions. A matrix code encodes as message × G. A word of the wrong length panics.
///
/// ```
/// use codes_core::{Code, Poly, Vector};
///
/// let hamming = Code::from_polynomial(Poly::from_bits(0xB), None)?;
/// assert_eq!((hamming.n(), hamming.k(), hamming.distance().value), (7, 4, 3));
///
/// let message = Vector::from_symbols(hamming.field(), &[0, 1, 0, 1])?;
/// let codeword = hamming.encode(&message);
/// assert_eq!(codeword.to_string(), "1100101");
/// assert!(hamming.syndrome(&codeword).is_zero());
/// # Ok::<(), codes_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Code(Arc<Parts>);

struct Parts {
    field: Field,
    n: usize,
    k: usize,
    form: Form,
    family: Family,
    as_polynomial: OnceLock<Option<Code>>,
    findings: Findings,
}

enum Form {
    Polynomial(PolynomialForm),
    Matrix(MatrixForm),
    Extended(Code),
}

/// What the construction of a code says about it beyond its words.
#[derive(Clone, Copy)]
pub(crate) enum Family {
    Unknown,
    OfDistance(usize),
    ReedSolomon { first_root: usize, root_step: usize },
    ReedMuller { order: usize, variables: usize },
}

impl Code {
    fn assemble(field: &Field, n: usize, k: usize, form: Form, family: Family) -> Self {
        Self(Arc::new(Parts {
            field: field.clone(),
            n,
            k,
            form,
            family,
            as_polynomial: OnceLock::new(),
            findings: Findings::default(),
        }))
    }

    /// This binary code with an even parity bit at position 0, and the rest moved up by one.
    pub fn extended(self) -> Result<Self> {
        if !self.field().is_binary() {
            return Err(Error::new(
                format!("a code over {} has no parity bit", self.field()),
                "only a binary code can be extended",
            ));
        }
        if self.is_extended() {
            let help = "a second parity bit would always be zero; leave it out";
            return Err(Error::new("the code is extended already", help));
        }
        let (n, k, form) = (self.n() + 1, self.k(), Form::Extended(self));
        Ok(Self::assemble(
            &Field::binary(),
            n,
            k,
            form,
            Family::Unknown,
        ))
    }

    /// The length, an overall parity bit included.
    #[inline]
    pub fn n(&self) -> usize {
        self.0.n
    }

    /// The dimension.
    #[inline]
    pub fn k(&self) -> usize {
        self.0.k
    }

    pub(crate) fn redundancy(&self) -> usize {
        self.n() - self.k()
    }

    /// k / n.
    pub fn rate(&self) -> f64 {
        self.k() as f64 / self.n() as f64
    }

    /// The field of the symbols.
    #[inline]
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    pub(crate) fn family(&self) -> Family {
        self.0.family
    }

    pub(crate) fn findings(&self) -> &Findings {
        &self.0.findings
    }

    /// g(x) as it was given, for a code built from one, with or without a parity bit.
    pub fn generator_polynomial(&self) -> Option<&Poly> {
        match &self.inner().0.form {
            Form::Polynomial(form) => Some(&form.generator),
            _ => None,
        }
    }

    /// Whether position 0 is a parity bit added by [`extended`](Self::extended).
    pub fn is_extended(&self) -> bool {
        matches!(self.0.form, Form::Extended(_))
    }

    /// The code without its parity bit, or this code if it has none.
    pub fn inner(&self) -> &Self {
        match &self.0.form {
            Form::Extended(inner) => inner,
            _ => self,
        }
    }

    /// The first root and the root step of a code built by [`reed_solomon`](Self::reed_solomon).
    pub fn reed_solomon_roots(&self) -> Option<(usize, usize)> {
        match self.family() {
            Family::ReedSolomon {
                first_root,
                root_step,
            } => Some((first_root, root_step)),
            _ => None,
        }
    }

    /// G, whose row i is the codeword of the i-th unit message. It is built on each call.
    pub fn generator_matrix(&self) -> Matrix {
        match &self.0.form {
            Form::Polynomial(form) => form.generator_matrix(self.n()),
            Form::Matrix(form) => form.generator.clone(),
            Form::Extended(inner) => inner.generator_matrix().map_rows(self.n(), with_parity),
        }
    }

    /// H, with n - k rows. For a polynomial code column i is x^i mod g(x). The last row of an
    /// extended code is all ones. It is built on each call.
    pub fn parity_check_matrix(&self) -> Matrix {
        let field = self.field();
        match &self.0.form {
            Form::Polynomial(_) => {
                Matrix::new(field, self.redundancy(), self.check_columns()).transpose()
            }
            Form::Matrix(form) => form.parity_check.clone(),
            Form::Extended(inner) => {
                let checks = inner.parity_check_matrix();
                let rows = (checks.rows().iter()).map(|row| Vector::zeros(field, 1).concat(row));
                let overall = Vector::from_fn(field, self.n(), |_| 1);
                Matrix::new(field, self.n(), rows.chain([overall]))
            }
        }
    }

    /// The syndrome of each position.
    pub(crate) fn check_columns(&self) -> Vec<Vector> {
        match &self.0.form {
            Form::Polynomial(form) => form.generator.residues().take(self.n()).collect(),
            _ => self.parity_check_matrix().transpose().rows().to_vec(),
        }
    }

    /// k codewords, and positions on which they form an identity matrix.
    pub(crate) fn information_set(&self) -> (Matrix, Vec<usize>) {
        let generator = self.generator_matrix();
        match &self.0.form {
            Form::Polynomial(_) => (generator, (self.redundancy()..self.n()).collect()),
            _ => generator.reduced(),
        }
    }

    /// The codeword of a message of k symbols.
    pub fn encode(&self, message: &Vector) -> Vector {
        assert_eq!(message.len(), self.k(), "a message has k symbols");
        match &self.0.form {
            Form::Polynomial(form) => form.encode(message),
            Form::Matrix(form) => message * &form.generator,
            Form::Extended(inner) => with_parity(&inner.encode(message)),
        }
    }

    /// The message that [`encode`](Self::encode) turns into this codeword. For any other word it is
    /// the message of the codeword that agrees with it on the message positions.
    pub fn message_of(&self, word: &Vector) -> Vector {
        assert_eq!(word.len(), self.n(), "a word has n symbols");
        match &self.0.form {
            Form::Polynomial(_) => word.slice(self.redundancy()..self.n()),
            Form::Matrix(form) => form.message_of(word),
            Form::Extended(inner) => inner.message_of(&word.slice(1..self.n())),
        }
    }

    /// H × word, which for a polynomial code is the word modulo g(x).
    pub fn syndrome(&self, word: &Vector) -> Vector {
        assert_eq!(word.len(), self.n(), "a word has n symbols");
        match &self.0.form {
            Form::Polynomial(form) => form.remainder(word),
            Form::Matrix(form) => &form.parity_check * word,
            Form::Extended(inner) => inner
                .syndrome(&word.slice(1..self.n()))
                .concat(&parity(word)),
        }
    }

    /// All q^k codewords, by their messages counted upwards with position 0 changing fastest.
    pub fn codewords(&self) -> impl Iterator<Item = Vector> {
        let largest = (self.field().order() - 1) as Symbol;
        let next = move |message: &Vector| {
            let carry_ends = message.iter().position(|symbol| symbol != largest)?;
            let mut next = message.clone();
            (0..carry_ends).for_each(|position| next.set(position, 0));
            next.set(carry_ends, message.get(carry_ends) + 1);
            Some(next)
        };
        let first = Vector::zeros(self.field(), self.k());
        std::iter::successors(Some(first), next).map(|message| self.encode(&message))
    }
}

fn parity(word: &Vector) -> Vector {
    Vector::from_limbs(1, &[word.weight() as u64])
}

/// The binary word with its even parity bit put at position 0.
pub(crate) fn with_parity(word: &Vector) -> Vector {
    parity(word).concat(word)
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{}) code over {}", self.n(), self.k(), self.field())?;
        match self.generator_polynomial() {
            Some(generator) => write!(f, " from {generator}"),
            None => Ok(()),
        }
    }
}
