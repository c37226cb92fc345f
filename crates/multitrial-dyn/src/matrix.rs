//! Polynomial matrices over any field.

use std::fmt;

use multitrial::polymat::{Poly, PolyMatrix};

use crate::{Error, Symbols};

/// A matrix of polynomials. Each entry is a list of coefficients, with the constant first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub(crate) columns: usize,
    pub(crate) rows: Vec<Vec<Symbols>>,
}

/// The result of [`reduce`](crate::reduce()).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced {
    pub(crate) basis: Matrix,
    pub(crate) transformation: Option<Matrix>,
}

impl Matrix {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// If a row does not have `column_count` entries.
    pub fn new(column_count: usize, rows: Vec<Vec<Symbols>>) -> Result<Self, Error> {
        match rows.iter().position(|row| row.len() != column_count) {
            None => Ok(Self { columns: column_count, rows }),
            Some(index) => {
                let len = rows[index].len();
                Err(Error::Count { list: "entries", len, expected: column_count }.in_row(index))
            }
        }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<Symbols>] {
        &self.rows
    }
}

/// Writes a line for each row, as SageMath does.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |i: usize, j: usize| Poly::from(Vec::from_iter(self.rows[i][j].iter()));
        PolyMatrix::from_fn(self.row_count(), self.columns, entry).fmt(f)
    }
}

impl Reduced {
    /// The non-zero rows, by rising pivot column.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The rank of the input.
    pub fn rank(&self) -> usize {
        self.basis.row_count()
    }

    /// The unimodular matrix U for which U · input is the basis followed by zero rows. It is `None`
    /// unless the reduction asked for it.
    pub fn transformation(&self) -> Option<&Matrix> {
        self.transformation.as_ref()
    }
}
