//! A row as one slice. With m columns, the coefficient of X^d in column j stands at index
//! m · (d + shiftⱼ − least shift) + j: the paper's value function ψ. The leading term is then the
//! last non-zero element, and a row reduction is one `axpy` at an offset.

use gf::Field;
use polymat::{Pivot, PolyMatrix};

use super::rows::{Lead, Rows};

const CACHE_LINE: usize = 64;

/// Every row starts on a vector boundary, with at least one vector of zeros on either side. So a
/// reduction can write whole aligned vectors, wherever its source starts and ends.
#[derive(Clone, Debug)]
pub(crate) struct Packed<E> {
    data: Vec<E>,
    /// Where the zeros before row 0 start.
    start: usize,
    stride: usize,
    lanes: usize,
    columns: usize,
    /// For each row, one past its last non-zero element.
    lens: Vec<usize>,
}

impl<E> Default for Packed<E> {
    fn default() -> Self {
        Self { data: Vec::new(), start: 0, stride: 0, lanes: 1, columns: 0, lens: Vec::new() }
    }
}

/// The index of each column's constant term.
fn origins(shift: &[i64]) -> impl Iterator<Item = usize> + Clone {
    let least = shift.iter().copied().min().unwrap_or(0);
    shift.iter().enumerate().map(move |(j, s)| (s - least) as usize * shift.len() + j)
}

impl<E: Copy> Packed<E> {
    /// Leaves as much again for the shift, and two vectors a row for padding.
    pub(crate) fn reserve(&mut self, rows: usize, columns: usize, len: usize) {
        let stride = columns.saturating_mul(len).saturating_add(CACHE_LINE).saturating_mul(2);
        let size = stride.saturating_mul(rows.saturating_add(1));
        let _ = self.data.try_reserve(size.saturating_sub(self.data.len()));
        let _ = self.lens.try_reserve(rows.saturating_sub(self.lens.len()));
    }

    pub(crate) fn load<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &PolyMatrix<E>,
        shift: &[i64],
    ) {
        let (columns, lanes, origins) = (shift.len(), field.lanes(), origins(shift));
        let least = shift.iter().copied().min().unwrap_or(0);
        let len = |pivot: Pivot| (pivot.degree() - least) as usize * columns + pivot.column() + 1;
        self.lens.clear();
        self.lens.extend(matrix.rows().map(|row| Pivot::of(row, shift).map_or(0, len)));
        let longest = self.lens.iter().copied().max().unwrap_or(0);
        (self.columns, self.lanes, self.stride) =
            (columns, lanes, longest.next_multiple_of(lanes) + lanes);

        let size = matrix.row_count() * self.stride + 2 * lanes;
        self.data.clear();
        self.data.resize(size, field.zero());
        self.start = self.data.as_ptr().align_offset(CACHE_LINE) % lanes;
        for (index, row) in matrix.rows().enumerate() {
            let packed = &mut self.data[self.start + lanes + index * self.stride..];
            for (entry, origin) in row.iter().zip(origins.clone()) {
                for (power, &c) in entry.coefficients().iter().enumerate() {
                    packed[origin + power * columns] = c;
                }
            }
        }
    }

    pub(crate) fn store<F: Field<Elem = E>>(
        &self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) {
        let origins = origins(shift);
        for index in 0..self.lens.len() {
            let packed = self.row(index);
            for (entry, origin) in matrix[index].iter_mut().zip(origins.clone()) {
                entry.edit(field, |coefficients| {
                    coefficients.clear();
                    coefficients.extend(
                        packed.get(origin..).unwrap_or_default().iter().step_by(self.columns),
                    );
                });
            }
        }
    }

    #[inline]
    fn row(&self, row: usize) -> &[E] {
        &self.data[self.start + self.lanes + row * self.stride..][..self.lens[row]]
    }
}

impl<F: Field> Rows<F> for Packed<F::Elem> {
    fn row_count(&self) -> usize {
        self.lens.len()
    }

    fn column_count(&self) -> usize {
        self.columns
    }

    fn lead(&self, _: &F, row: usize) -> Option<Lead<F::Elem>> {
        let (&coefficient, below) = self.row(row).split_last()?;
        Some(Lead { row, column: below.len() % self.columns, height: below.len(), coefficient })
    }

    #[inline(always)]
    fn cancel(
        &mut self,
        field: &F,
        target: &Lead<F::Elem>,
        c: F::Elem,
        source: &Lead<F::Elem>,
    ) -> Option<Lead<F::Elem>> {
        let (offset, mask) = (target.height - source.height, self.lanes - 1);
        let [target_start, source_start] =
            [target, source].map(|lead| self.start + self.lanes + lead.row * self.stride);
        let (from, to) = (offset & !mask, (target.height | mask) + 1);
        let source_from = source_start - (offset & mask);
        let (row, src) = if target_start < source_start {
            let (low, high) = self.data.split_at_mut(source_from);
            (&mut low[target_start..], &*high)
        } else {
            let (low, high) = self.data.split_at_mut(target_start);
            (high, &low[source_from..])
        };
        field.axpy(&mut row[from..to], c, src);

        let mut column = target.column;
        for height in (0..target.height).rev() {
            column = column.checked_sub(1).unwrap_or(self.columns - 1);
            if !field.is_zero(row[height]) {
                self.lens[target.row] = height + 1;
                return Some(Lead { row: target.row, column, height, coefficient: row[height] });
            }
        }
        self.lens[target.row] = 0;
        None
    }
}
