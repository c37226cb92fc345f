//! The Hermite form by block triangularisation, after Labahn, Neiger and Zhou. The same recursion
//! gives the Popov form under any shift that has gaps wider than every degree.
//!
//! Such gaps part the columns into blocks, and the Popov form is an echelon form in those blocks.
//! Reducing the first half of the columns leaves half of the rows zero there. Each half of the rows
//! is then brought to its form alone, and the upper half is divided by the lower half. Typically
//! the degrees double as the sizes halve, so the whole costs about as much as the first reduction.

use gf::Field;
use polymat::{Interrupt, PolyMatrix};

use crate::Algorithm;
use crate::algorithm::{first_half, is_tall};
use crate::form::pivots_differ;
use crate::minimiser::Minimiser;
use crate::part::{Part, indices, longest, pivot_columns, split_by_pivot};
use crate::quotient::FromTop;
use crate::remainder::{divide, divisors};
use crate::sarkar_storjohann::normalise;

/// A quotient of up to this degree is found one term at a time.
const SHORT_QUOTIENT: usize = 8;

/// The columns of a matrix, in blocks whose shifts are so far apart that degrees never decide
/// between two blocks.
pub(crate) struct Blocks {
    /// The blocks by falling shift, and then the columns past the shift's end. Within a block the
    /// columns keep their order, which breaks ties between pivots.
    columns: Vec<usize>,
    /// The shift of each column of the blocks, in that order.
    shift: Vec<i64>,
    /// Where each block starts, and where the last block ends.
    bounds: Vec<usize>,
}

impl Blocks {
    /// The blocks of a matrix of `column_count` columns, whose minors have degrees of at most
    /// `minor_degree`. No entry of a Popov form has a higher degree. `None` for a single block.
    pub(crate) fn new(shift: &[i64], column_count: usize, minor_degree: usize) -> Option<Self> {
        let mut columns = indices(shift.len());
        columns.sort_by_key(|&column| -shift[column]);
        let is_gap =
            |&at: &usize| shift[columns[at - 1]] - shift[columns[at]] > minor_degree as i64;
        let mut bounds = vec![0];
        bounds.extend((1..shift.len()).filter(is_gap));
        bounds.push(shift.len());
        bounds.windows(2).for_each(|block| columns[block[0]..block[1]].sort_unstable());
        let shift = Vec::from_iter(columns.iter().map(|&column| shift[column]));
        columns.extend(shift.len()..column_count);
        (bounds.len() > 2).then_some(Self { columns, shift, bounds })
    }

    /// Brings `matrix` to Popov form, apart from the rows' order and scale, and returns the number
    /// of row reductions. `algorithm` must not be Mulders–Storjohann.
    pub(crate) fn reduce<F: Field>(
        &self,
        field: &F,
        matrix: &mut PolyMatrix<F::Elem>,
        algorithm: Algorithm,
    ) -> u64 {
        let rows = indices(matrix.row_count());
        let part = Part { rows: &rows, columns: &self.columns };
        let mut sorted = part.take(matrix);
        let reductions = eliminate(field, &mut sorted, &self.shift, &self.bounds, algorithm);
        part.restore(matrix, sorted);
        reductions
    }
}

/// Brings the blocks with these `bounds` to their form. Column 0 of `matrix` is at `bounds[0]`, and
/// `shift` covers the columns of the blocks.
fn eliminate<F: Field>(
    field: &F,
    matrix: &mut PolyMatrix<F::Elem>,
    shift: &[i64],
    bounds: &[usize],
    algorithm: Algorithm,
) -> u64 {
    Interrupt::checkpoint();
    let width = shift.len();
    let level = vec![0; width];
    let mut reductions = 0;
    let mut recursion = Minimiser::new(algorithm.recursive());
    let is_echelon = pivots_differ(matrix.rows(), shift);

    // Rows far beyond the rank would only gather ever higher degrees on the way down.
    let row_count = |matrix: &_| split_by_pivot(&pivot_columns(matrix, shift)).0.len();
    if !is_echelon && is_tall(row_count(matrix), width) {
        reductions += recursion.reduce(field, matrix, &level);
    }
    let rank_bound = row_count(matrix);
    if bounds.len() == 2 || rank_bound <= 1 {
        reductions += Minimiser::new(algorithm).minimise(field, matrix, shift);
        normalise(field, matrix, shift, algorithm);
        return reductions;
    }

    let middle = middle_bound(bounds, rank_bound);
    let first_width = bounds[middle] - bounds[0];
    let (first_shift, second_shift) = shift.split_at(first_width);
    if !is_echelon {
        reductions += recursion.reduce(field, matrix, &level[..first_width]);
    }
    let (upper_rows, lower_rows) = split_by_pivot(&pivot_columns(matrix, first_shift));
    let columns = indices(matrix.column_count());

    let upper_part = Part { rows: &upper_rows, columns: &columns };
    let mut upper = upper_part.take(matrix);
    reductions += eliminate(field, &mut upper, first_shift, &bounds[..=middle], algorithm);
    upper_part.restore(matrix, upper);

    let lower_part = Part { rows: &lower_rows, columns: &columns[first_width..] };
    let mut lower = lower_part.take(matrix);
    reductions += eliminate(field, &mut lower, second_shift, &bounds[middle..], algorithm);

    let corner_part = Part { rows: &upper_rows, ..lower_part };
    let mut corner = corner_part.take(matrix);
    take_remainders(field, &mut corner, &lower, second_shift);
    corner_part.restore(matrix, corner);
    lower_part.restore(matrix, lower);
    reductions
}

/// The index of the inner bound at which this many rows are best split in two.
fn middle_bound(bounds: &[usize], rows: usize) -> usize {
    let width = bounds[bounds.len() - 1] - bounds[0];
    let ideal = bounds[0] + first_half(rows, width);
    (1..bounds.len() - 1).min_by_key(|&index| bounds[index].abs_diff(ideal)).unwrap_or(1)
}

/// Replaces each of the `rows` by its remainder modulo `basis`, which is in Popov form apart from
/// its rows' order and scale.
fn take_remainders<F: Field>(
    field: &F,
    rows: &mut PolyMatrix<F::Elem>,
    basis: &PolyMatrix<F::Elem>,
    shift: &[i64],
) {
    let pivots = pivot_columns(basis, shift);
    let (basis_rows, _) = split_by_pivot(&pivots);
    let columns = Vec::from_iter(pivots.into_iter().flatten());
    let is_long = |(&row, &column): (&usize, &usize)| {
        let limit = longest(&basis[row][column..=column]) + SHORT_QUOTIENT;
        rows.rows().any(|dividend| longest(&dividend[column..=column]) > limit)
    };
    if basis_rows.iter().zip(&columns).any(is_long) {
        // The columns of the pivots are column reduced, and alone decide the quotient.
        let divisor = Part { rows: &basis_rows, columns: &columns }.copy(basis);
        let dividend = Part { rows: &indices(rows.row_count()), columns: &columns }.copy(rows);
        let whole = Part { rows: &basis_rows, columns: &indices(basis.column_count()) }.copy(basis);
        let remainders = FromTop::of(field, &divisor).and_then(|divisor| {
            let quotient = divisor.quotient(field, &dividend).ok()?;
            rows.sub(field, &quotient.mul(field, &whole).ok()?).ok()
        });
        // A quotient that is past the limits on memory is left to the loop below.
        if let Some(remainders) = remainders {
            *rows = remainders;
            return;
        }
    }
    let divisors = divisors(field, basis, shift);
    rows.rows_mut().for_each(|row| divide(field, row, basis, &divisors, shift));
}
