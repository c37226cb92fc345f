//! Picks the algorithm and the layout, and reduces under uneven shifts in stages.

use gf::{Field, Routine};
use polymat::{Poly, PolyMatrix};

use crate::algorithm::{MAX_RECURSIVE_ENTRIES, crossover_for_shape, unpacked_crossover};
use crate::form::{map_gaps, pivots_differ};
use crate::layout::{EntryRow, Packed};
use crate::mulders_storjohann::MuldersStorjohann;
use crate::part::coefficient_count;
use crate::sarkar_storjohann::normalise;
use crate::{Algorithm, reversal};

/// Brings the columns that a shift covers to weak Popov form. Each method returns the number of row
/// reductions. The methods only add multiples of rows to other rows, so no row moves, and no row is
/// scaled.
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

    /// Reduces any matrix.
    ///
    /// Under a very uneven shift, plain reduction lets the degrees in the low columns swell. So the
    /// gaps in the shift are opened by doubling, with the Popov form at each stage to bound the
    /// degrees. Once the gaps pass those degrees, opening them further changes no pivot, and the
    /// stages end.
    pub(crate) fn minimise<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) -> u64 {
        if !is_uneven(matrix, shift) {
            return self.reduce(field, matrix, shift);
        }
        let mut widest_gap = 0;
        let mut reductions = 0;
        while !pivots_differ(matrix.rows(), shift) {
            let narrowed = map_gaps(shift, &|gap| gap.min(widest_gap));
            reductions += self.reduce(field, matrix, &narrowed);
            normalise(field, matrix, &narrowed, self.algorithm);
            widest_gap =
                (2 * widest_gap).max(1 + (matrix.degree().unwrap_or(0) / shift.len()) as i64);
        }
        reductions
    }

    /// Reduces a matrix whose rows, apart from the last, are reduced already.
    pub(crate) fn absorb<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) -> u64 {
        let reductions = self.reduce(field, matrix, shift);
        if is_uneven(matrix, shift) {
            normalise(field, matrix, shift, self.algorithm);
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

    /// Reduces a matrix in one stage, which suits it if its degrees cannot swell.
    pub(crate) fn reduce<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        matrix: &mut PolyMatrix<E>,
        shift: &[i64],
    ) -> u64 {
        let rows = matrix.row_count();
        let columns = shift.len();
        let is_uneven = is_uneven(matrix, shift);
        let is_unpacked = is_uneven || matrix.column_count() > columns;
        let recurses = !self.iterates(field, |crossover| {
            // The spread of the shift adds to the number of terms that there are to cancel.
            let padding = if is_uneven { 0 } else { spread(shift) as usize };
            let limit = crossover_for_shape(crossover, rows, columns).saturating_sub(padding);
            // Under an even shift, only a tall matrix is sure to need many row reductions.
            let is_laborious = is_uneven || (is_unpacked && rows > columns);
            has_degree_above(matrix, limit)
                || is_laborious
                    && coefficient_count(matrix)
                        > rows * columns * unpacked_crossover(crossover, rows, columns)
        });
        if recurses && matrix.entries().len() <= MAX_RECURSIVE_ENTRIES {
            reversal::reduce(field, matrix, shift, self.algorithm)
        } else if is_unpacked {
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
pub(crate) fn is_uneven<E>(matrix: &PolyMatrix<E>, shift: &[i64]) -> bool {
    /// A shift whose entries differ by no more than this is never uneven.
    const HARMLESS_SPREAD: i64 = 16;
    let spread = spread(shift);
    spread > HARMLESS_SPREAD
        && !has_degree_above(
            matrix,
            ((spread - HARMLESS_SPREAD) / 2).try_into().unwrap_or(usize::MAX),
        )
}

fn has_degree_above<E>(matrix: &PolyMatrix<E>, degree: usize) -> bool {
    matrix.entries().iter().any(|entry| entry.degree() > Some(degree))
}

/// The greatest difference between two entries of `shift`.
pub(crate) fn spread(shift: &[i64]) -> i64 {
    shift.iter().max().zip(shift.iter().min()).map_or(0, |(most, least)| most - least)
}
