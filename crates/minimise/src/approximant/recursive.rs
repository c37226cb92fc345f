//! The recursion that raises the order by half at a time (PM-Basis).

use gf::Field;
use polymat::PolyMatrix;

use super::{Progress, iterative};

/// The cost that a butterfly is taken to have in a field without a transform.
const ASSUMED_BUTTERFLY_COST: usize = 8;
/// The bounds on the number of terms in a leaf, before the two that leave room in a transform.
const LEAST_LEAF: usize = 32;
const GREATEST_LEAF: usize = 256;

/// Where a recursion on `terms` terms splits, or `None` if it is short enough to iterate. The first
/// part lies just below a power of two, so that its products fill a transform without passing it.
pub(crate) fn split<F: Field>(field: &F, terms: usize) -> Option<usize> {
    let butterfly =
        field.transform().map_or(ASSUMED_BUTTERFLY_COST, |transform| transform.butterfly_cost());
    let leaf =
        (4 * butterfly * field.lanes()).next_power_of_two().clamp(LEAST_LEAF, GREATEST_LEAF) - 2;
    (terms > leaf).then(|| leaf * (terms.div_ceil(leaf).next_power_of_two() / 2))
}

/// Raises the order up to `order`, with the same conventions as [`iterative::advance`].
pub(crate) fn advance<F: Field>(
    field: &F,
    series: &PolyMatrix<F::Elem>,
    degrees: &mut [i64],
    order: usize,
) -> Progress<F::Elem> {
    let Some(half) = split(field, order) else {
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
