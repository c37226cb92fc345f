//! Picks the algorithm and the layout, and tames uneven shifts.

use gf::{Field, Routine};
use polymat::{Poly, PolyMatrix};

use crate::form::pivots_differ;
use crate::layout::{EntryRow, Packed};
use crate::mulders_storjohann::MuldersStorjohann;
use crate::remainder::divide_rows_by_each_other;
use crate::{Algorithm, reversal};

/// The recursions' matrices have up to twice the entries, and `PolyMatrix::mul` takes 2^26.
const MAX_RECURSIVE_ENTRIES: usize = 1 << 25;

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

    pub(crate) fn reserve(&mut self, rows: usize, len: usize) {
        self.packed.reserve(rows, len);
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
        while !pivots_differ(matrix.rows(), shift) {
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

    /// Whether to take Mulders–Storjohann. `is_above` compares the greatest degree with a limit.
    pub(crate) fn iterates<F: Field>(&self, field: &F, is_above: impl Fn(usize) -> bool) -> bool {
        match self.algorithm {
            Algorithm::Auto => !is_above(Algorithm::crossover(field)),
            named => named == Algorithm::MuldersStorjohann,
        }
    }

    /// For a matrix whose rows cannot swell.
    pub(crate) fn reduce<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) -> u64 {
        let recurses = !self.iterates(field, |limit| has_degree_above(matrix, limit));
        if recurses && matrix.entries().len() <= MAX_RECURSIVE_ENTRIES {
            reversal::reduce(field, matrix, shift, self.algorithm)
        } else if matrix.column_count() > shift.len() || is_uneven(matrix, shift) {
            let rows = matrix.rows_mut().map(|entries| EntryRow { entries, shift });
            MuldersStorjohann { rows, columns: shift.len() }.run(field)
        } else {
            self.packed.load(field, matrix, shift);
            let reductions = self.reduce_loaded(field, shift.len());
            self.packed.store(field, matrix, shift);
            reductions
        }
    }

    /// Mulders–Storjohann on rows that are packed already.
    pub(crate) fn reduce_packed<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        rows: &mut [Poly<E>],
        columns: usize,
    ) -> u64 {
        self.packed.load_packed(field, rows);
        let reductions = self.reduce_loaded(field, columns);
        self.packed.store_packed(field, rows);
        reductions
    }

    fn reduce_loaded<F: Field<Elem = E>>(&mut self, field: &F, columns: usize) -> u64 {
        field.run(MuldersStorjohann { rows: self.packed.rows(), columns })
    }
}

/// Whether packed rows would be mostly the gaps between their columns.
fn is_uneven<E>(matrix: &PolyMatrix<E>, shift: &[i64]) -> bool {
    const HARMLESS: i64 = 16;
    let (least, most) =
        shift.iter().fold((i64::MAX, i64::MIN), |(least, most), &s| (s.min(least), s.max(most)));
    let spread = most.saturating_sub(least);
    spread > HARMLESS
        && !has_degree_above(matrix, ((spread - HARMLESS) / 2).try_into().unwrap_or(usize::MAX))
}

fn has_degree_above<E>(matrix: &PolyMatrix<E>, degree: usize) -> bool {
    matrix.entries().iter().any(|entry| entry.degree() > Some(degree))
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
