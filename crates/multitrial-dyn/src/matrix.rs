//! Polynomial matrices over any field.

use std::fmt;

use multitrial::polymat::{Poly, PolyMatrix};

use crate::{Error, Symbols};

/// A matrix of polynomials, each by its coefficients, constant first.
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
    /// If a row has not `column_count` entries.
    pub fn new(column_count: usize, rows: Vec<Vec<Symbols>>) -> Result<Self, Error> {
        match rows.iter().position(|row| row.len() != column_count) {
            None => Ok(Self { columns: column_count, rows }),
            Some(index) => {
                let (len, expected) = (rows[index].len(), column_count);
                Err(Error::Count { list: "entries", len, expected }.in_row(index))
            }
        }
    }

    /// How many rows it has.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// How many columns it has.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<Symbols>] {
        &self.rows
    }
}

/// A line for each row, as SageMath prints it.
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

    /// If it was asked for, the unimodular U for which U · input is the basis above zero rows.
    pub fn transformation(&self) -> Option<&Matrix> {
        self.transformation.as_ref()
    }
}
