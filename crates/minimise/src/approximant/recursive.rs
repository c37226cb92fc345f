//! Half the order at a time (PM-Basis).

use gf::Field;
use polymat::PolyMatrix;

use super::{Progress, iterative};

/// Where a recursion on `terms` terms splits; `None` if it is short enough to iterate. First parts
/// lie just below powers of two, so that their products fill a transform without passing it.
pub(crate) fn split<F: Field>(field: &F, terms: usize) -> Option<usize> {
    let butterfly = field.transform().map_or(8, |transform| transform.butterfly_cost());
    let leaf = (4 * butterfly * field.lanes()).next_power_of_two().clamp(32, 256) - 2;
    (terms > leaf).then(|| leaf * (terms.div_ceil(leaf).next_power_of_two() / 2))
}

/// As [`iterative::advance`], up to `order`.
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
