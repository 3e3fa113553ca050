//! Matrices over a field, kept as rows.

use std::fmt;
use std::ops::Mul;

use crate::error::{Error, Result};
use crate::{Field, Symbol, Vector};

/// A matrix. Arithmetic between sizes that do not fit panics.
///
/// ```
/// use codes_core::{Field, Matrix, Vector};
///
/// let rows = [0b01101, 0b11011, 0b01010].map(|bits| Vector::from_limbs(5, &[bits]));
/// let g = Matrix::from_rows(&Field::binary(), rows.to_vec())?;
/// assert_eq!(g.reduced().0.to_string(), "10001\n01010\n00111");
/// assert_eq!(g.null_space().to_string(), "01110\n10101");
/// # Ok::<(), codes_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    field: Field,
    columns: usize,
    rows: Vec<Vector>,
}

impl Matrix {
    /// Refuses rows of unequal length or from another field, and names the row, counting from 1.
    pub fn from_rows(field: &Field, rows: Vec<Vector>) -> Result<Self> {
        let columns = rows.first().map_or(0, Vector::len);
        for (row, number) in rows.iter().zip(1..) {
            if row.len() != columns {
                let len = row.len();
                return Err(Error::new(
                    format!("row {number} has {len} symbols, but row 1 has {columns}"),
                    "give every row the same length",
                ));
            }
            if row.field() != field {
                return Err(Error::new(
                    format!("row {number} is over {:?}, not {field:?}", row.field()),
                    "take every row from the matrix's field",
                ));
            }
        }
        Ok(Self::new(field, columns, rows))
    }

    pub(crate) fn new(
        field: &Field,
        columns: usize,
        rows: impl IntoIterator<Item = Vector>,
    ) -> Self {
        Self {
            field: field.clone(),
            columns,
            rows: rows.into_iter().collect(),
        }
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The rows, top first.
    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// One entry.
    pub fn get(&self, row: usize, column: usize) -> Symbol {
        self.rows[row].get(column)
    }

    /// Rows and columns exchanged.
    pub fn transpose(&self) -> Self {
        let mut rows = vec![Vector::zeros(&self.field, self.rows.len()); self.columns];
        for (index, row) in self.rows.iter().enumerate() {
            for column in row.support() {
                rows[column].set(index, row.get(column));
            }
        }
        Self::new(&self.field, self.rows.len(), rows)
    }

    /// The number of independent rows.
    pub fn rank(&self) -> usize {
        let mut span = Span::default();
        self.rows.iter().filter(|row| span.insert(row)).count()
    }

    /// The index of the first row that is a combination of those above it.
    pub fn first_dependent_row(&self) -> Option<usize> {
        let mut span = Span::default();
        self.rows.iter().position(|row| !span.insert(row))
    }

    /// The reduced row echelon form without its zero rows, and the pivot column of each row.
    pub fn reduced(&self) -> (Self, Vec<usize>) {
        self.reduced_on(0..self.columns)
    }

    /// Gauss-Jordan elimination that tries the columns in the given order.
    pub(crate) fn reduced_on(&self, order: impl Iterator<Item = usize>) -> (Self, Vec<usize>) {
        let field = &self.field;
        let mut rows = self.rows.clone();
        let mut pivots = Vec::new();
        for column in order {
            let rank = pivots.len();
            let Some(found) = (rank..rows.len()).find(|&row| rows[row].get(column) != 0) else {
                continue;
            };
            rows.swap(rank, found);
            let pivot = rows[rank].scaled(field.inv(rows[rank].get(column)));
            for row in &mut rows {
                row.add_scaled(&pivot, field.neg(row.get(column)));
            }
            rows[rank] = pivot;
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        (Self::new(field, self.columns, rows), pivots)
    }

    /// A basis of the words orthogonal to every row. For [I | A] it is [-Aᵀ | I].
    pub fn null_space(&self) -> Self {
        let (reduced, pivots) = self.reduced();
        reduced.null_space_of_reduced(&pivots)
    }

    pub(crate) fn null_space_of_reduced(&self, pivots: &[usize]) -> Self {
        let rows = other_positions(self.columns, pivots).map(|free| {
            let mut word = Vector::unit(&self.field, self.columns, free);
            for (row, &pivot) in self.rows.iter().zip(pivots) {
                word.set(pivot, self.field.neg(row.get(free)));
            }
            word
        });
        Self::new(&self.field, self.columns, rows)
    }

    /// Whether the columns from `first` on begin with an identity matrix.
    pub(crate) fn has_identity_at(&self, first: usize) -> bool {
        let size = self.rows.len();
        (self.rows.iter().enumerate())
            .all(|(i, row)| row.slice(first..first + size) == Vector::unit(&self.field, size, i))
    }

    /// [self | I], which records the row operations done on it.
    pub(crate) fn with_identity(&self) -> Self {
        let size = self.rows.len();
        let rows = self.rows.iter().enumerate();
        let rows = rows.map(|(i, row)| row.concat(&Vector::unit(&self.field, size, i)));
        Self::new(&self.field, self.columns + size, rows)
    }

    pub(crate) fn map_rows(&self, columns: usize, map: impl FnMut(&Vector) -> Vector) -> Self {
        Self::new(&self.field, columns, self.rows.iter().map(map))
    }
}

/// The positions below `len` that are not in `taken`.
pub(crate) fn other_positions(len: usize, taken: &[usize]) -> impl Iterator<Item = usize> + use<> {
    let mut free = vec![true; len];
    taken.iter().for_each(|&position| free[position] = false);
    (0..len).filter(move |&position| free[position])
}

/// The span of the vectors inserted so far.
#[derive(Clone, Default)]
pub(crate) struct Span {
    /// Each with its pivot position, where it holds 1 and all later ones hold 0.
    basis: Vec<(usize, Vector)>,
}

impl Span {
    /// Adds a vector, and tells whether it was independent of the others.
    pub fn insert(&mut self, vector: &Vector) -> bool {
        let rest = self.reduce(vector);
        let Some(pivot) = rest.support().next() else {
            return false;
        };
        let unit_pivot = rest.scaled(rest.field().inv(rest.get(pivot)));
        self.basis.push((pivot, unit_pivot));
        true
    }

    /// What is left of `vector` once every pivot position is cleared.
    pub fn reduce(&self, vector: &Vector) -> Vector {
        let mut rest = vector.clone();
        for (pivot, member) in &self.basis {
            rest.add_scaled(member, vector.field().neg(rest.get(*pivot)));
        }
        rest
    }
}

/// A row vector times a matrix.
impl Mul<&Matrix> for &Vector {
    type Output = Vector;

    fn mul(self, matrix: &Matrix) -> Vector {
        assert_eq!(self.len(), matrix.rows.len(), "the sizes do not fit");
        let mut sum = Vector::zeros(&matrix.field, matrix.columns);
        self.support()
            .for_each(|row| sum.add_scaled(&matrix.rows[row], self.get(row)));
        sum
    }
}

/// A matrix times a column vector.
impl Mul<&Vector> for &Matrix {
    type Output = Vector;

    fn mul(self, column: &Vector) -> Vector {
        Vector::from_fn(&self.field, self.rows.len(), |i| self.rows[i].dot(column))
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        self.map_rows(other.columns, |row| row * other)
    }
}

/// One row a line.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<String> = self.rows.iter().map(Vector::to_string).collect();
        f.write_str(&rows.join("\n"))
    }
}
