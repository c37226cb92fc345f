//! A row as one slice. With m columns, the coefficient of X^d in column j stands at index
//! m · (d + shiftⱼ − least shift) + j: the paper's value function ψ. The leading term is then the
//! last non-zero element, and a row reduction is one `axpy` at an offset.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use super::row::{Lead, Row};
use super::strided::{gather, scatter};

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
    /// For each column, the index of its constant term.
    origins: Vec<usize>,
    /// For each row, one past its last non-zero element.
    lens: Vec<usize>,
}

impl<E> Default for Packed<E> {
    fn default() -> Self {
        Self {
            data: Vec::new(),
            start: 0,
            stride: 0,
            lanes: 1,
            origins: Vec::new(),
            lens: Vec::new(),
        }
    }
}

impl<E: Copy> Packed<E> {
    /// Leaves as much again for the shift, and two vectors a row for padding.
    pub(crate) fn reserve(&mut self, rows: usize, columns: usize, len: usize) {
        let stride = columns.saturating_mul(len).saturating_add(CACHE_LINE).saturating_mul(2);
        let size = stride.saturating_mul(rows.saturating_add(1));
        let _ = self.data.try_reserve(size.saturating_sub(self.data.len()));
        let _ = self.origins.try_reserve(columns.saturating_sub(self.origins.len()));
        let _ = self.lens.try_reserve(rows.saturating_sub(self.lens.len()));
    }

    pub(crate) fn load<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &PolyMatrix<E>,
        shift: &[i64],
    ) {
        let (columns, lanes, least) =
            (shift.len(), field.lanes(), shift.iter().copied().min().unwrap_or(0));
        let Self { data, origins, lens, .. } = self;
        origins.clear();
        origins.extend(shift.iter().enumerate().map(|(j, s)| (s - least) as usize * columns + j));
        let end = |(entry, origin): (&Poly<E>, &usize)| {
            entry.degree().map_or(0, |degree| origin + degree * columns + 1)
        };
        lens.clear();
        lens.extend(
            matrix.rows().map(|row| row.iter().zip(&*origins).map(end).fold(0, usize::max)),
        );
        let longest = lens.iter().copied().fold(0, usize::max);
        let stride = ((longest + lanes - 1) & !(lanes - 1)) + 2 * lanes;

        data.clear();
        data.resize(lens.len() * stride + lanes, field.zero());
        let start = data.as_ptr().align_offset(CACHE_LINE) & (lanes - 1);
        for (index, row) in matrix.rows().enumerate() {
            let packed = &mut data[start + lanes + index * stride..];
            for (entry, &origin) in row.iter().zip(&*origins) {
                scatter(packed, origin, columns, entry.coefficients());
            }
        }
        (self.start, self.stride, self.lanes) = (start, stride, lanes);
    }

    pub(crate) fn store<F: Field<Elem = E>>(&self, field: &F, matrix: &mut PolyMatrix<E>) {
        for (index, (row, &len)) in matrix.rows_mut().zip(&self.lens).enumerate() {
            let packed = &self.data[self.start + self.lanes + index * self.stride..][..len];
            for (entry, &origin) in row.iter_mut().zip(&self.origins) {
                entry.edit(field, |coefficients| {
                    gather(coefficients, packed, origin, self.origins.len())
                });
            }
        }
    }

    pub(crate) fn rows(&mut self) -> impl Iterator<Item = PackedRow<'_, E>> {
        let (lanes, columns) = (self.lanes, self.origins.len());
        let rows = self.data[self.start..].chunks_mut(self.stride).zip(&mut self.lens);
        rows.map(move |(data, len)| PackedRow { data, len, lanes, columns })
    }
}

pub(crate) struct PackedRow<'a, E> {
    /// From the vector of zeros before the row.
    data: &'a mut [E],
    len: &'a mut usize,
    lanes: usize,
    columns: usize,
}

impl<E: Copy> Row<E> for PackedRow<'_, E> {
    #[inline(always)]
    fn lead(&self) -> Option<Lead<E>> {
        let height = self.len.checked_sub(1)?;
        Some(Lead {
            column: height % self.columns,
            height,
            coefficient: self.data[self.lanes + height],
        })
    }

    #[inline(always)]
    fn cancel<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        lead: Lead<E>,
        c: E,
        source: &Self,
        rise: usize,
    ) -> Option<Lead<E>> {
        let (Lead { mut column, height, .. }, lanes) = (lead, field.lanes());
        let (start, end) = (rise & !(lanes - 1), (height & !(lanes - 1)) + lanes);
        let row = &mut self.data[lanes..lanes + end];
        let dst = &mut row[start..];
        field.axpy(dst, c, &source.data[lanes - (rise & (lanes - 1))..][..dst.len()]);

        for (height, &coefficient) in row[..height].iter().enumerate().rev() {
            column = column.checked_sub(1).unwrap_or(self.columns - 1);
            if !field.is_zero(coefficient) {
                *self.len = height + 1;
                return Some(Lead { column, height, coefficient });
            }
        }
        *self.len = 0;
        None
    }
}
