//! Picks the algorithm and the layout, and tames uneven shifts.

use gf::Field;
use polymat::PolyMatrix;

use crate::form::pivots_differ;
use crate::layout::{Entries, Packed};
use crate::remainder::divide_rows_by_each_other;
use crate::{Algorithm, mulders_storjohann, reversal};

/// Its methods bring the columns that the shift covers to weak Popov form, and return the number
/// of row reductions. They only add multiples of rows to others: no row moves, and none is scaled.
#[derive(Clone, Debug)]
pub(crate) struct Minimiser<E> {
    algorithm: Algorithm,
    packed: Packed<E>,
}

impl<E: Copy> Minimiser<E> {
    pub(crate) fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, packed: Packed::default() }
    }

    pub(crate) fn reserve(&mut self, rows: usize, columns: usize, len: usize) {
        self.packed.reserve(rows, columns, len);
    }

    /// For any matrix.
    ///
    /// Under a very uneven shift, plain reduction lets the low columns swell. So the gaps open by
    /// doubling, with the Popov form at each stage to bound the degrees. Once the gaps pass those
    /// degrees, opening them further changes no pivot, and the stages end.
    pub(crate) fn minimise<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) -> u64 {
        if !is_uneven(matrix, shift) {
            return self.reduce(field, matrix, shift);
        }
        let (mut widest_gap, mut reductions) = (0, 0);
        while !pivots_differ(matrix, shift) {
            let narrowed = narrow_gaps(shift, widest_gap);
            reductions += self.reduce(field, matrix, &narrowed);
            divide_rows_by_each_other(field, matrix, &narrowed);
            widest_gap =
                (2 * widest_gap).max(1 + (matrix.degree().unwrap_or(0) / shift.len()) as i64);
        }
        reductions
    }

    /// For a matrix that is reduced but for its last row.
    pub(crate) fn absorb<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) -> u64 {
        let reductions = self.reduce(field, matrix, shift);
        if is_uneven(matrix, shift) {
            divide_rows_by_each_other(field, matrix, shift);
        }
        reductions
    }

    fn reduce<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) -> u64 {
        let algorithm = match self.algorithm {
            Algorithm::Auto => Algorithm::choose(field, matrix.degree().unwrap_or(0)),
            named => named,
        };
        if algorithm != Algorithm::MuldersStorjohann {
            reversal::reduce(field, matrix, shift, algorithm)
        } else if matrix.column_count() > shift.len() || is_uneven(matrix, shift) {
            mulders_storjohann::reduce(field, &mut Entries { matrix, shift })
        } else {
            self.packed.load(field, matrix, shift);
            let reductions = mulders_storjohann::reduce(field, &mut self.packed);
            self.packed.store(field, matrix, shift);
            reductions
        }
    }
}

/// Whether packed rows would be mostly the gaps between their columns.
fn is_uneven<E>(matrix: &PolyMatrix<E>, shift: &[i64]) -> bool {
    const HARMLESS: i64 = 16;
    let spread = shift.iter().max().zip(shift.iter().min()).map_or(0, |(most, least)| most - least);
    spread > HARMLESS && spread > HARMLESS + 2 * matrix.degree().unwrap_or(0) as i64
}

/// The shift with its columns in the same order, and no gap between neighbours above `widest`.
fn narrow_gaps(shift: &[i64], widest: i64) -> Vec<i64> {
    let mut rising: Vec<usize> = (0..shift.len()).collect();
    rising.sort_unstable_by_key(|&column| shift[column]);
    let mut narrowed = vec![0; shift.len()];
    for pair in rising.windows(2) {
        narrowed[pair[1]] = narrowed[pair[0]] + (shift[pair[1]] - shift[pair[0]]).min(widest);
    }
    narrowed
}
