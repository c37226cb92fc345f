//! Polynomial matrices, and their normal forms.

use std::fmt;

use multitrial::minimise::Reduction;
use multitrial::polymat::{Poly, PolyMatrix};

use crate::{Error, Field, Symbols};

/// A matrix of polynomials, each by its coefficients, constant first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub(crate) columns: usize,
    pub(crate) rows: Vec<Vec<Symbols>>,
}

/// The result of [`reduce`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced {
    pub(crate) basis: Matrix,
    pub(crate) transformation: Option<Matrix>,
}

/// Brings a matrix to a normal form, as [`Reduction::run`] does.
///
/// ```
/// use multitrial_dyn::minimise::{Form, Reduction};
/// use multitrial_dyn::{Matrix, reduce};
///
/// let rows = vec![vec![[0, 0, 0, 1].into(), [].into()], vec![[1, 1, 2].into(), [1].into()]];
/// let reduced = reduce(&"7".parse()?, &Matrix::new(2, rows)?, &Reduction::new(Form::Popov))?;
/// assert_eq!(reduced.basis().rows()[1], [[3, 4].into(), [3, 1].into()]);
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
///
/// # Errors
/// As [`Reduction::run`].
pub fn reduce(field: &Field, matrix: &Matrix, reduction: &Reduction) -> Result<Reduced, Error> {
    for (index, row) in matrix.rows.iter().enumerate() {
        let check = |entry: &Symbols| field.check("coefficients", entry.as_slice(), &[]);
        row.iter().try_for_each(check).map_err(|error| error.in_row(index))?;
    }
    Ok(field.typed().reduce(field.largest(), matrix, reduction)?)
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
