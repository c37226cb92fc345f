//! A row as one slice. With m columns, the coefficient of X^d in column j stands at index
//! m · (d + shiftⱼ − least shift) + j: the paper's value function ψ. The leading term is then the
//! last non-zero element, and a row reduction is one `axpy` at an offset.

use std::ops::Range;

use gf::Field;
use polymat::{Poly, PolyMatrix};

use super::row::{Lead, Row};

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
    /// For each row, the index just past its last non-zero element.
    lens: Vec<usize>,
}

impl<E> Default for Packed<E> {
    fn default() -> Self {
        Self { data: Vec::new(), start: 0, stride: 0, lanes: 1, lens: Vec::new() }
    }
}

impl<E: Copy> Packed<E> {
    pub(crate) fn reserve(&mut self, rows: usize, len: usize) {
        // A row is rounded up to whole vectors, and has one more vector on each side.
        let size = len.saturating_add(3 * CACHE_LINE).saturating_mul(rows.saturating_add(1));
        let _ = self.data.try_reserve(size.saturating_sub(self.data.len()));
        let _ = self.lens.try_reserve(rows.saturating_sub(self.lens.len()));
    }

    pub(crate) fn load<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &PolyMatrix<E>,
        shift: &[i64],
    ) {
        let columns = shift.len();
        let origins = origins(shift);
        let end = |(entry, origin): (&Poly<E>, usize)| {
            entry.degree().map_or(0, |degree| origin + degree * columns + 1)
        };
        let len = |row: &[Poly<E>]| row.iter().zip(origins.clone()).map(end).fold(0, usize::max);
        self.restart(field, matrix.rows().map(len));
        for (index, row) in matrix.rows().enumerate() {
            let place = self.place(index);
            for (entry, origin) in row.iter().zip(origins.clone()) {
                let packed = &mut self.data[place.clone()];
                entry.scatter(packed.get_mut(origin..).unwrap_or_default(), columns);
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
        for (index, row) in matrix.rows_mut().enumerate() {
            let packed = &self.data[self.place(index)];
            for (entry, origin) in row.iter_mut().zip(origins.clone()) {
                entry.gather(field, packed.get(origin..).unwrap_or_default(), shift.len());
            }
        }
    }

    pub(crate) fn load_packed<F: Field<Elem = E>>(&mut self, field: &F, rows: &[Poly<E>]) {
        self.restart(field, rows.iter().map(|row| row.coefficients().len()));
        for (index, row) in rows.iter().enumerate() {
            let place = self.place(index);
            self.data[place].copy_from_slice(row.coefficients());
        }
    }

    pub(crate) fn store_packed<F: Field<Elem = E>>(&self, field: &F, rows: &mut [Poly<E>]) {
        for (index, row) in rows.iter_mut().enumerate() {
            row.set(field, &self.data[self.place(index)]);
        }
    }

    pub(crate) fn rows(&mut self) -> impl Iterator<Item = PackedRow<'_, E>> {
        let stride = self.stride;
        let mut rest = &mut self.data[self.start..];
        self.lens
            .iter_mut()
            .map_while(move |len| Some(PackedRow { data: rest.split_off_mut(..stride)?, len }))
    }

    /// Replaces the contents by rows of zeros with these lengths.
    fn restart<F: Field<Elem = E>>(&mut self, field: &F, lens: impl Iterator<Item = usize>) {
        self.lens.clear();
        self.lens.extend(lens);
        let longest = self.lens.iter().copied().fold(0, usize::max);
        let lanes = field.lanes();
        self.stride = ((longest + lanes - 1) & !(lanes - 1)) + 2 * lanes;
        self.data.clear();
        self.data.resize(self.lens.len() * self.stride + lanes, field.zero());
        self.start = self.data.as_ptr().align_offset(CACHE_LINE) & (lanes - 1);
        self.lanes = lanes;
    }

    #[inline]
    fn place(&self, row: usize) -> Range<usize> {
        let start = self.start + self.lanes + row * self.stride;
        start..start + self.lens[row]
    }
}

/// For each column, the index of its constant term.
fn origins(shift: &[i64]) -> impl Iterator<Item = usize> + Clone {
    let least = shift.iter().copied().min().unwrap_or(0);
    shift.iter().enumerate().map(move |(j, s)| (s - least) as usize * shift.len() + j)
}

pub(crate) struct PackedRow<'a, E> {
    /// The row's elements, starting with the vector of zeros before the row.
    data: &'a mut [E],
    len: &'a mut usize,
}

impl<E: Copy> Row<E> for PackedRow<'_, E> {
    #[inline(always)]
    fn lead<F: Field<Elem = E>>(&self, field: &F, columns: usize) -> Option<Lead<E>> {
        let height = self.len.checked_sub(1)?;
        Some(Lead {
            column: height % columns,
            height,
            coefficient: self.data[field.lanes() + height],
        })
    }

    #[inline(always)]
    fn cancel<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        columns: usize,
        lead: Lead<E>,
        factor: E,
        source: &Self,
        rise: usize,
    ) -> Option<Lead<E>> {
        let Lead { mut column, height, .. } = lead;
        let lanes = field.lanes();
        let start = rise & !(lanes - 1);
        let end = (height & !(lanes - 1)) + lanes;
        let row = &mut self.data[lanes..lanes + end];
        let dst = &mut row[start..];
        let src = &source.data[lanes - (rise & (lanes - 1))..][..dst.len()];
        field.axpy_product(dst, [lead.coefficient, factor], src);

        for (height, &coefficient) in row[..height].iter().enumerate().rev() {
            column = column.checked_sub(1).unwrap_or(columns - 1);
            if !field.is_zero(coefficient) {
                *self.len = height + 1;
                return Some(Lead { column, height, coefficient });
            }
        }
        *self.len = 0;
        None
    }
}
