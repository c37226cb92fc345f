//! Matrices of polynomials.

use std::fmt;
use std::ops::{Index, IndexMut};

use gf::Field;

use crate::{Poly, ShapeError};

/// A matrix of polynomials, stored by rows. Either dimension may be zero.
///
/// `matrix[i]` is row i as a slice, so `matrix[i][j]` is an entry. As with any slice, an index out
/// of range panics, whereas [`rows`](Self::rows) never does. As with a `Vec`, a shape too large for
/// memory panics too.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PolyMatrix<E> {
    row_count: usize,
    column_count: usize,
    entries: Vec<Poly<E>>,
}

impl<E> PolyMatrix<E> {
    /// The zero matrix of this shape.
    pub fn zeros(row_count: usize, column_count: usize) -> Self {
        let mut matrix = Self::default();
        matrix.set_shape(row_count, column_count);
        matrix
    }

    /// The matrix with these rows. A matrix without rows has no columns either.
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_rows(rows: Vec<Vec<Poly<E>>>) -> Result<Self, ShapeError> {
        Self::with_columns(rows.first().map_or(0, Vec::len), rows)
    }

    pub(crate) fn with_columns(
        columns: usize,
        rows: Vec<Vec<Poly<E>>>,
    ) -> Result<Self, ShapeError> {
        if let Some(row) = rows.iter().position(|row| row.len() != columns) {
            return Err(ShapeError::Ragged { row, len: rows[row].len(), columns });
        }
        let row_count = rows.len();
        Ok(Self { row_count, column_count: columns, entries: rows.into_iter().flatten().collect() })
    }

    /// The matrix whose entry in row i and column j is `entry(i, j)`.
    pub fn from_fn(
        row_count: usize,
        column_count: usize,
        mut entry: impl FnMut(usize, usize) -> Poly<E>,
    ) -> Self {
        Self::from_dyn(row_count, column_count, &mut entry)
    }

    /// The body of [`from_fn`](Self::from_fn), compiled once for all callers. A dynamic call costs
    /// little beside an entry's allocation.
    #[inline(never)]
    fn from_dyn(
        row_count: usize,
        column_count: usize,
        entry: &mut dyn FnMut(usize, usize) -> Poly<E>,
    ) -> Self {
        let mut matrix = Self::zeros(row_count, column_count);
        for (index, slot) in matrix.entries.iter_mut().enumerate() {
            *slot = entry(index / column_count, index % column_count);
        }
        matrix
    }

    /// The number of rows.
    #[inline]
    pub fn row_count(&self) -> usize {
        self.row_count
    }

    /// The number of columns.
    #[inline]
    pub fn column_count(&self) -> usize {
        self.column_count
    }

    /// The rows, in order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Poly<E>]> + DoubleEndedIterator {
        let entries = &self.entries[..];
        let columns = self.column_count;
        (0..self.row_count).map(move |row| &entries[row * columns..][..columns])
    }

    /// The rows, in order, as mutable slices.
    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [Poly<E>]> {
        let rows = self.row_count;
        let columns = self.column_count;
        let mut rest = &mut self.entries[..];
        (0..rows).filter_map(move |_| rest.split_off_mut(..columns))
    }

    /// All entries, row after row.
    #[inline]
    pub fn entries(&self) -> &[Poly<E>] {
        &self.entries
    }

    /// All entries, row after row, as a mutable slice.
    #[inline]
    pub fn entries_mut(&mut self) -> &mut [Poly<E>] {
        &mut self.entries
    }

    /// The greatest degree of an entry; `None` if all are zero.
    pub fn degree(&self) -> Option<usize> {
        self.entries().iter().filter_map(Poly::degree).max()
    }

    /// Appends a zero row, and returns it.
    pub fn push_row(&mut self) -> &mut [Poly<E>] {
        let row = self.row_count;
        self.set_shape(row + 1, self.column_count);
        &mut self[row]
    }

    /// Drops the rows for which `keep` is false, and leaves the others in order.
    pub fn retain_rows(&mut self, mut keep: impl FnMut(&[Poly<E>]) -> bool) {
        let mut kept = 0;
        let columns = self.column_count;
        for row in 0..self.row_count {
            if keep(&self[row]) {
                (0..columns).for_each(|j| self.entries.swap(kept * columns + j, row * columns + j));
                kept += 1;
            }
        }
        self.set_shape(kept, columns);
    }

    fn set_shape(&mut self, row_count: usize, column_count: usize) {
        self.entries.resize_with(row_count.saturating_mul(column_count), Poly::zero);
        self.row_count = row_count;
        self.column_count = column_count;
    }
}

impl<E: Copy> PolyMatrix<E> {
    /// The identity matrix.
    pub fn identity<F: Field<Elem = E>>(field: &F, size: usize) -> Self {
        Self::from_fn(size, size, |i, j| if i == j { Poly::one(field) } else { Poly::zero() })
    }
}

impl<E> Index<usize> for PolyMatrix<E> {
    type Output = [Poly<E>];

    #[inline]
    fn index(&self, row: usize) -> &[Poly<E>] {
        &self.entries()[row * self.column_count..][..self.column_count]
    }
}

impl<E> IndexMut<usize> for PolyMatrix<E> {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [Poly<E>] {
        let columns = self.column_count;
        &mut self.entries_mut()[row * columns..][..columns]
    }
}

impl<E> Default for PolyMatrix<E> {
    fn default() -> Self {
        Self { row_count: 0, column_count: 0, entries: Vec::new() }
    }
}

impl<E: fmt::Debug> fmt::Debug for PolyMatrix<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows()).finish()
    }
}
