//! Some rows and columns of a matrix, as a matrix of their own.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

/// The rows and the columns of a part, each in the order that the part gives them.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) rows: &'a [usize],
    pub(crate) columns: &'a [usize],
}

impl Part<'_> {
    /// Moves the part out of `matrix`, and leaves zeros in its place.
    #[inline(never)]
    pub(crate) fn take<E>(self, matrix: &mut PolyMatrix<E>) -> PolyMatrix<E> {
        let mut part = PolyMatrix::zeros(self.rows.len(), self.columns.len());
        self.swap(matrix, &mut part);
        part
    }

    /// Moves `part` back to where [`take`](Self::take) found it.
    pub(crate) fn restore<E>(self, matrix: &mut PolyMatrix<E>, mut part: PolyMatrix<E>) {
        self.swap(matrix, &mut part);
    }

    pub(crate) fn copy<E: Clone>(self, matrix: &PolyMatrix<E>) -> PolyMatrix<E> {
        PolyMatrix::from_fn(self.rows.len(), self.columns.len(), |i, j| {
            matrix[self.rows[i]][self.columns[j]].clone()
        })
    }

    #[inline(never)]
    fn swap<E>(self, matrix: &mut PolyMatrix<E>, part: &mut PolyMatrix<E>) {
        for (i, &row) in self.rows.iter().enumerate() {
            for (entry, &column) in part[i].iter_mut().zip(self.columns) {
                std::mem::swap(entry, &mut matrix[row][column]);
            }
        }
    }
}

/// `matrix` with an identity matrix on its right. That matrix takes part in every row operation,
/// and so becomes the transformation.
#[inline(never)]
pub(crate) fn beside_identity<F: Field>(
    field: &F,
    matrix: PolyMatrix<F::Elem>,
) -> PolyMatrix<F::Elem> {
    let rows = matrix.row_count();
    let columns = matrix.column_count();
    let mut wider = PolyMatrix::zeros(rows, columns + rows);
    Part { rows: &indices(rows), columns: &indices(columns) }.restore(&mut wider, matrix);
    for row in 0..rows {
        wider[row][columns + row] = Poly::one(field);
    }
    wider
}

/// Undoes [`beside_identity`], and returns what has become of the identity matrix.
#[inline(never)]
pub(crate) fn split_off_transformation<E>(matrix: &mut PolyMatrix<E>) -> PolyMatrix<E> {
    let rows = &indices(matrix.row_count());
    let columns = indices(matrix.column_count());
    let (left, right) = columns.split_at(columns.len() - rows.len());
    let transformation = Part { rows, columns: right }.take(matrix);
    *matrix = Part { rows, columns: left }.take(matrix);
    transformation
}

/// The indices below `count`, for a part that has all rows or all columns.
pub(crate) fn indices(count: usize) -> Vec<usize> {
    (0..count).collect()
}

/// Each row's pivot column, among the columns that `shift` covers.
#[inline(never)]
pub(crate) fn pivot_columns<E>(matrix: &PolyMatrix<E>, shift: &[i64]) -> Vec<Option<usize>> {
    matrix.rows().map(|row| Pivot::of(row, shift).map(Pivot::column)).collect()
}

/// The rows that have one of these `pivots`, and the other rows, each in their order.
pub(crate) fn split_by_pivot(pivots: &[Option<usize>]) -> (Vec<usize>, Vec<usize>) {
    (0..pivots.len()).partition(|&row| pivots[row].is_some())
}

/// The indices of the rows by rising pivot column, and then those of the rows without a pivot.
pub(crate) fn by_pivot(pivots: &[Option<usize>]) -> Vec<usize> {
    let mut order = indices(pivots.len());
    order.sort_by_key(|&row| pivots[row].unwrap_or(usize::MAX));
    order
}

/// The greatest length of an entry, which is 0 if all are zero.
#[inline(never)]
pub(crate) fn longest<E>(entries: &[Poly<E>]) -> usize {
    entries.iter().map(|entry| entry.coefficients().len()).fold(0, usize::max)
}

/// The sum of the lengths of all entries.
#[inline(never)]
pub(crate) fn coefficient_count<E>(matrix: &PolyMatrix<E>) -> usize {
    matrix.entries().iter().map(|entry| entry.coefficients().len()).sum()
}

/// A bound on the degree of every minor of at most `columns` columns.
#[inline(never)]
pub(crate) fn minor_degree<E>(matrix: &PolyMatrix<E>, columns: usize) -> usize {
    let sum: usize = matrix.rows().map(|row| longest(row).saturating_sub(1)).sum();
    sum.min(columns * longest(matrix.entries()).saturating_sub(1))
}
