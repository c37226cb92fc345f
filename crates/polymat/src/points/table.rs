//! Matrices of constants, laid out for `Field::combine_rows`.

use gf::Field;

const CACHE_LINE: usize = 64;

/// A matrix of field elements, whose rows are padded to whole vectors and aligned.
#[derive(Clone, Debug)]
pub struct Table<E> {
    data: Vec<E>,
    /// The index in `data` at which row 0 starts.
    start: usize,
    stride: usize,
}

impl<E: Copy> Table<E> {
    /// A table of zeros, in rows of whole vectors that start on a cache line.
    fn zeros<F: Field<Elem = E>>(field: &F, rows: usize, columns: usize) -> Self {
        let stride = columns.max(1).next_multiple_of(field.lanes());
        let data = vec![field.zero(); rows * stride + field.lanes()];
        let start = data.as_ptr().align_offset(CACHE_LINE) % field.lanes();
        Self { data, start, stride }
    }

    /// A table that has `row` at the first of the `indices`. Before each later index, `next` turns
    /// the row into the row for that index.
    pub fn recurrence<F: Field<Elem = E>>(
        field: &F,
        indices: impl ExactSizeIterator<Item = usize>,
        mut row: Vec<E>,
        mut next: impl FnMut(usize, &mut [E]),
    ) -> Self {
        let mut table = Self::zeros(field, indices.len(), row.len());
        for (step, index) in indices.enumerate() {
            if step > 0 {
                next(index, &mut row);
            }
            table.data[table.start + index * table.stride..][..row.len()].copy_from_slice(&row);
        }
        table
    }

    /// Row j holds the j-th powers of the points.
    pub(super) fn powers<F: Field<Elem = E>>(field: &F, points: &[E], rows: usize) -> Self {
        let ones = vec![field.one(); points.len()];
        Self::recurrence(field, 0..rows, ones, |_, row| field.mul_slice(row, points))
    }

    /// The transpose, with this many rows and columns.
    pub fn transposed<F: Field<Elem = E>>(&self, field: &F, rows: usize, columns: usize) -> Self {
        let mut table = Self::zeros(field, rows, columns);
        for (i, row) in table.data[table.start..].chunks_mut(table.stride).take(rows).enumerate() {
            let column = self.data.iter().skip(self.start + i).step_by(self.stride);
            row[..columns].iter_mut().zip(column).for_each(|(entry, &value)| *entry = value);
        }
        table
    }

    /// Adds `weights` times the table to `dst`.
    #[inline]
    pub fn combine<F: Field<Elem = E>>(&self, field: &F, dst: &mut [E], weights: &[E]) {
        self.combine_from(field, dst, weights, 0);
    }

    /// Adds `weights` times the rows from `first` on to `dst`.
    #[inline]
    pub(super) fn combine_from<F: Field<Elem = E>>(
        &self,
        field: &F,
        dst: &mut [E],
        weights: &[E],
        first: usize,
    ) {
        field.combine_rows(
            dst,
            weights,
            &self.data[self.start + first * self.stride..],
            self.stride,
        );
    }

    /// A row, with its padding.
    #[inline]
    pub(super) fn row(&self, index: usize) -> &[E] {
        &self.data[self.start + index * self.stride..][..self.stride]
    }
}
