//! Codes given by a generator or parity-check matrix.

use super::{Code, Family, Form};
use crate::algebra::matrix::other_positions;
use crate::error::{Error, Result};
use crate::limits::{MAX_BINARY_MATRIX_LENGTH, MAX_NONBINARY_MATRIX_LENGTH};
use crate::{Field, Matrix, Vector};

pub(super) struct MatrixForm {
    pub generator: Matrix,
    pub parity_check: Matrix,
    message_positions: Vec<usize>,
    /// The inverse of G's columns at the message positions, unless they are an identity matrix.
    unmix: Option<Matrix>,
}

impl MatrixForm {
    pub fn message_of(&self, word: &Vector) -> Vector {
        let symbols = word.gather(&self.message_positions);
        match &self.unmix {
            Some(unmix) => &symbols * unmix,
            None => symbols,
        }
    }
}

impl Code {
    /// The code spanned by the rows of G, which must be independent.
    ///
    /// H has an identity matrix on the positions that do not carry the message: [I | A] gives
    /// [-Aᵀ | I], and [A | I] gives [I | -Aᵀ].
    pub fn from_generator(generator: Matrix) -> Result<Self> {
        Self::generator_family(generator, Family::Unknown)
    }

    pub(super) fn generator_family(generator: Matrix, family: Family) -> Result<Self> {
        check_matrix(&generator, "check symbols")?;
        let (n, k) = (generator.columns(), generator.rows().len());
        let identity = [0, n - k]
            .into_iter()
            .find(|&i| generator.has_identity_at(i));
        let (systematic, message_positions, unmix) = match identity {
            Some(first) => (generator.clone(), (first..first + k).collect(), None),
            None => {
                let (both, pivots) = generator.with_identity().reduced_on(0..n);
                let unmix = both.map_rows(k, |row| row.slice(n..n + k));
                (both.map_rows(n, |row| row.slice(0..n)), pivots, Some(unmix))
            }
        };
        let form = MatrixForm {
            parity_check: systematic.null_space_of_reduced(&message_positions),
            generator,
            message_positions,
            unmix,
        };
        Ok(Self::from_form(form, family))
    }

    /// The words orthogonal to the rows of H, which must be independent.
    ///
    /// G is systematic. The check symbols go last, as far as H allows, except that H = [I | A]
    /// with two or more rows puts them first.
    pub fn from_parity_check(parity_check: Matrix) -> Result<Self> {
        Self::parity_check_family(parity_check, Family::Unknown)
    }

    pub(super) fn parity_check_family(parity_check: Matrix, family: Family) -> Result<Self> {
        check_matrix(&parity_check, "message")?;
        let (n, r) = (parity_check.columns(), parity_check.rows().len());
        let checks_first =
            r > 1 && parity_check.has_identity_at(0) && !parity_check.has_identity_at(n - r);
        Ok(Self::with_checks_at(parity_check, checks_first, family))
    }

    /// The check symbols take the first or the last independent columns of H.
    pub(super) fn with_checks_at(parity_check: Matrix, checks_first: bool, family: Family) -> Self {
        let n = parity_check.columns();
        let (reduced, pivots) = match checks_first {
            true => parity_check.reduced(),
            false => parity_check.reduced_on((0..n).rev()),
        };
        let form = MatrixForm {
            generator: reduced.null_space_of_reduced(&pivots),
            parity_check,
            message_positions: other_positions(n, &pivots).collect(),
            unmix: None,
        };
        Self::from_form(form, family)
    }

    fn from_form(form: MatrixForm, family: Family) -> Self {
        let field = form.generator.field().clone();
        let (n, k) = (form.generator.columns(), form.generator.rows().len());
        Self::assemble(&field, n, k, Form::Matrix(form), family)
    }

    /// The words orthogonal to every codeword. The dual of a cyclic code built from g(x) is built
    /// from the reciprocal of h(x); any other has this code's H as its G.
    pub fn dual(&self) -> Result<Self> {
        if let (Form::Polynomial(_), Some(h)) = (&self.0.form, self.check_polynomial()) {
            return Self::from_polynomial(h.reciprocal().monic(), Some(self.n()));
        }
        check_length(self.field(), self.n())?;
        Self::from_generator(self.parity_check_matrix())
    }

    /// The generator matrix [I | A] of this code or of an equivalent one, and for each of its
    /// columns the position of this code that it came from. Columns move only where they must.
    pub fn systematic_form(&self) -> (Matrix, Vec<usize>) {
        let (reduced, mut order) = if self.redundancy() < self.k() {
            // The first independent columns of G are those that the last ones of H leave.
            let (checks, pivots) = self.parity_check_matrix().reduced_on((0..self.n()).rev());
            let message_positions = other_positions(self.n(), &pivots).collect();
            (checks.null_space_of_reduced(&pivots), message_positions)
        } else {
            self.generator_matrix().reduced()
        };
        order.extend(other_positions(self.n(), &order));
        (reduced.map_rows(self.n(), |row| row.gather(&order)), order)
    }
}

pub(super) fn check_length(field: &Field, n: usize) -> Result<()> {
    let limit = match field.is_binary() {
        true => MAX_BINARY_MATRIX_LENGTH,
        false => MAX_NONBINARY_MATRIX_LENGTH,
    };
    if n <= limit {
        return Ok(());
    }
    Err(Error::new(
        format!("a length of {n} is too long for a matrix code"),
        format!("over {field} a matrix code may have up to {limit} symbols"),
    ))
}

/// `complement` names what the columns beyond the rank stand for.
fn check_matrix(matrix: &Matrix, complement: &str) -> Result<()> {
    let (rows, columns) = (matrix.rows().len(), matrix.columns());
    if rows == 0 || columns == 0 {
        return Err(Error::new("the matrix is empty", "give at least one row"));
    }
    check_length(matrix.field(), columns)?;
    if let Some(index) = matrix.first_dependent_row() {
        let cause = match matrix.rows()[index].is_zero() {
            true => "all zeros",
            false => "a combination of the rows above it",
        };
        let help = match rows > columns {
            true => "there are more rows than columns: the matrix may be transposed",
            false => "the rows must be independent: correct that row or remove it",
        };
        return Err(Error::new(format!("row {} is {cause}", index + 1), help));
    }
    if rows == columns {
        return Err(Error::new(
            format!("a {rows} x {columns} matrix leaves no {complement}"),
            "give fewer rows than columns",
        ));
    }
    Ok(())
}
