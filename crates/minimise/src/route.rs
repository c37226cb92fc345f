//! Chooses the way to a normal form: a direct reduction, triangularisation, or both in turn.

use gf::Field;
use polymat::PolyMatrix;

use crate::algorithm::{MAX_RECURSIVE_ENTRIES, is_tall, reduction_is_cheap};
use crate::echelon::Blocks;
use crate::form::{echelon_shift, pivots_differ};
use crate::input::reduction_bytes;
use crate::minimiser::{Minimiser, is_uneven, spread};
use crate::part::{longest, minor_degree};
use crate::sarkar_storjohann::normalise;
use crate::{Algorithm, Form, reversal};

/// Triangularisation pays once the squared rank times the degree is this many times the field's
/// crossover. A transformation counts as doubling the width of the rows.
const TRIANGULARISING_CROSSOVERS: usize = 3;
/// The stages of an uneven shift cost more than a detour once the mean gap between the shift's
/// entries is this many times the degree.
const DETOUR_GAP: i64 = 2;
/// A barely tall matrix of this many rows takes a detour from the field's crossover on. With twice
/// as many rows or more, it does so from half of that degree on.
const DETOUR_ROWS: usize = 12;
/// Below this many columns a detour saves nothing.
const LEAST_DETOUR_COLUMNS: usize = 8;

/// What the choice depends on, besides the matrix. A *detour* goes to an echelon form first, and
/// reduces that under the shift.
pub(crate) struct Route<'a> {
    pub(crate) algorithm: Algorithm,
    /// The shift under which the form is a Popov or weak Popov form.
    pub(crate) shift: &'a [i64],
    pub(crate) max_bytes: u64,
}

impl Route<'_> {
    /// Brings the columns that the shift covers to `form`, apart from the rows' order and scale.
    /// Returns the number of row reductions.
    pub(crate) fn reduce<F: Field>(
        &self,
        field: &F,
        work: &mut PolyMatrix<F::Elem>,
        form: Form,
    ) -> u64 {
        let Self { algorithm, shift, .. } = *self;
        let mut is_reduced = pivots_differ(work.rows(), shift);
        if is_reduced && !form.is_canonical() {
            return 0;
        }
        let crossover = Algorithm::crossover(field);
        let mut reductions = 0;
        let mut minimiser = Minimiser::new(algorithm);
        let level = vec![0; shift.len()];
        let mut blocks = self.blocks(work, shift, crossover);
        if blocks.is_some() && !is_reduced && self.reduces_first(work, crossover) {
            reductions += minimiser.reduce(field, work, &level);
            is_reduced = pivots_differ(work.rows(), shift);
            blocks = self.blocks(work, shift, crossover);
        }
        if let Some(blocks) = blocks {
            return reductions + blocks.reduce(field, work, algorithm);
        }

        if !is_reduced && self.is_barely_tall(work, crossover) {
            // If the defect is small, this one pass leaves no more rows than columns.
            reductions += reversal::lower(field, work, &level, algorithm);
        }
        if !is_reduced
            && (self.is_barely_tall(work, crossover) || self.is_steep(work))
            && let Some(blocks) = self.blocks(work, &echelon_shift(shift), crossover)
        {
            // The echelon form has its high degrees in the columns of low shift. From there the
            // degrees do not swell, so one stage is enough.
            reductions += blocks.reduce(field, work, algorithm);
            reductions += minimiser.reduce(field, work, shift);
        } else if !is_reduced {
            reductions += minimiser.minimise(field, work, shift);
        }
        if form.is_canonical() {
            normalise(field, work, shift, algorithm);
        }
        reductions
    }

    /// The blocks of columns under `shift`, if there are several and triangularisation pays.
    fn blocks<E>(&self, work: &PolyMatrix<E>, shift: &[i64], crossover: usize) -> Option<Blocks> {
        let rank_bound = work.row_count().min(shift.len());
        let minor_degree = minor_degree(work, shift.len());
        let width = if work.column_count() > shift.len() { 2 * rank_bound } else { rank_bound };
        let pays = match self.algorithm {
            Algorithm::MuldersStorjohann => false,
            Algorithm::Auto => width * minor_degree > TRIANGULARISING_CROSSOVERS * crossover,
            _ => true,
        };
        if !pays || !is_uneven(work, shift) || work.entries().len() > MAX_RECURSIVE_ENTRIES {
            return None;
        }
        Blocks::new(shift, work.column_count(), minor_degree)
    }

    /// Whether to reduce the matrix under a level shift before triangularising it.
    fn reduces_first<E>(&self, work: &PolyMatrix<E>, crossover: usize) -> bool {
        let columns = self.shift.len();
        is_tall(work.row_count(), columns)
            || self.algorithm == Algorithm::Auto
                && work.column_count() == columns
                && reduction_is_cheap(crossover, minor_degree(work, columns))
    }

    /// Whether a matrix of high degree has a few more rows than columns, none of them zero. A
    /// direct reduction lowers only those few rows at a time.
    fn is_barely_tall<E>(&self, work: &PolyMatrix<E>, crossover: usize) -> bool {
        let rows = work.row_count();
        let columns = work.column_count();
        rows > columns
            && !is_tall(rows, columns)
            && longest(work.entries()) > crossover * DETOUR_ROWS / rows.min(2 * DETOUR_ROWS)
            && work.rows().all(|row| longest(row) > 0)
            && self.allows_detour(work)
    }

    /// Whether the shift is so steep that the form is nearer to an echelon form than to the input.
    fn is_steep<E>(&self, work: &PolyMatrix<E>) -> bool {
        let steps = self.shift.len().saturating_sub(1) * longest(work.entries());
        spread(self.shift) >= DETOUR_GAP * steps as i64 && self.allows_detour(work)
    }

    /// Whether the matrix may be reduced by way of an echelon form. That form would have far more
    /// coefficients than the input if it had columns without a pivot, or a transformation.
    fn allows_detour<E>(&self, work: &PolyMatrix<E>) -> bool {
        let columns = work.column_count();
        self.algorithm == Algorithm::Auto
            && columns == self.shift.len()
            && (LEAST_DETOUR_COLUMNS..=work.row_count()).contains(&columns)
            && work.entries().len() <= MAX_RECURSIVE_ENTRIES
            && reduction_bytes(work, true, false) <= self.max_bytes
    }
}
