//! Alekhnovich's algorithm. Lowering the sum of the row degrees by t looks at no more than the top
//! t terms of each row. So two calls that each lower it by t/2 can work on matrices cut to that
//! many terms.

use gf::Field;
use polymat::PolyMatrix;

use crate::approximant::{Progress, iterative, recursive};

/// A transformation that lowers the sum of `degrees` by at least `fall`, or reaches weak Popov
/// form. `top` holds the rows from their leading terms down, and is read to `fall` terms.
///
/// The recursion ends as soon as the form is reached, so its work follows the orthogonality defect
/// however large `fall` is.
pub(crate) fn lower<F: Field>(
    field: &F,
    top: &PolyMatrix<F::Elem>,
    degrees: &mut [i64],
    fall: usize,
) -> Progress<F::Elem> {
    let Some(half) = recursive::split(field, top, fall) else {
        return iterative::advance(field, top, degrees, fall, fall);
    };
    let first = lower(field, top, degrees, half);
    if first.settled || first.fall >= fall {
        return first;
    }
    let rest = fall - first.fall;
    let second = lower(field, &first.residual(field, top, rest), degrees, rest);
    first.then(field, second)
}
