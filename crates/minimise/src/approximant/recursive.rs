//! The recursion that raises the order by half at a time (PM-Basis).

use gf::Field;
use polymat::PolyMatrix;

use super::{Progress, iterative};

/// The cost that a butterfly is taken to have in a field without a transform.
const ASSUMED_BUTTERFLY_COST: usize = 8;
/// The bounds on the number of terms in a leaf, before the two that leave room in a transform.
const LEAST_LEAF: usize = 32;
const GREATEST_LEAF: usize = 256;

/// Leaves are doubled below the first [`density`], and halved from the second on.
const DENSITY_BOUNDS: [f64; 2] = [1.0, 2.0];
/// With fewer rows than this, the fixed costs decide the leaves, and the density does not.
const LEAST_ROWS_FOR_DENSITY: usize = 8;

/// Where a recursion on `terms` terms of `series` splits, or `None` if it is short enough to
/// iterate. The first part lies just below a power of two, so that its products fill a transform
/// without passing it.
pub(crate) fn split<F: Field>(
    field: &F,
    series: &PolyMatrix<F::Elem>,
    terms: usize,
) -> Option<usize> {
    let butterfly =
        field.transform().map_or(ASSUMED_BUTTERFLY_COST, |transform| transform.butterfly_cost());
    let factor = match density(series.row_count(), series.column_count()) {
        Some(density) if density < DENSITY_BOUNDS[0] => 8,
        Some(density) if density >= DENSITY_BOUNDS[1] => 2,
        _ => 4,
    };
    let leaf =
        (factor * butterfly * field.lanes()).next_power_of_two().clamp(LEAST_LEAF, GREATEST_LEAF)
            - 2;
    (terms > leaf).then(|| leaf * (terms.div_ceil(leaf).next_power_of_two() / 2))
}

/// The work of one order of the iteration, for each term of a leaf and each entry of the basis.
/// Each of the other rows is reduced by a pivot for every column. `None` if the shape does not tell
/// the number of pivots, or is small.
fn density(rows: usize, columns: usize) -> Option<f64> {
    let share = columns as f64 / rows as f64;
    (rows > columns && rows >= LEAST_ROWS_FOR_DENSITY)
        .then(|| share * share * (rows - columns) as f64)
}

/// Raises the order up to `order`, with the same conventions as [`iterative::advance`].
pub(crate) fn advance<F: Field>(
    field: &F,
    series: &PolyMatrix<F::Elem>,
    degrees: &mut [i64],
    order: usize,
) -> Progress<F::Elem> {
    let Some(half) = split(field, series, order) else {
        return iterative::advance(field, series, degrees, order, usize::MAX);
    };
    let first = advance(field, series, degrees, half);
    if first.settled {
        return first;
    }
    let residual = first.residual(field, series, order - half);
    let second = advance(field, &residual, degrees, order - half);
    first.then(field, second)
}
