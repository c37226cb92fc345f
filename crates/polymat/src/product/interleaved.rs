//! The schoolbook product of matrices with short entries, on whole rows at once.
//!
//! Each row of the right factor has its entries interleaved in one slice. A row of the result is
//! then a few combinations of those slices, one for each power of X on the left. So the vectors are
//! full however short the entries are, and no call is made for each term.

use gf::Field;

use super::factors::Factors;
use super::shape::Shape;
use crate::Interrupt;

/// The cost of moving a coefficient into or out of its interleaved place, in vector
/// multiplications.
const MOVE_COST: f64 = 0.4;
/// The fixed cost of one combination of rows, in vector multiplications.
const CALL_COST: f64 = 20.0;

/// The cost, in vector multiplications of this many `lanes`.
pub(super) fn cost(shape: &Shape<'_>, lanes: usize) -> f64 {
    let [_, right_len] = shape.longest();
    let longest = |lens: &[usize]| lens.iter().copied().fold(0, usize::max);
    let mut cost = MOVE_COST * (shape.right.len() * right_len) as f64;
    for (row, wanted) in shape.left.chunks(shape.inner).zip(shape.wanted.chunks(shape.columns)) {
        let wanted = longest(wanted);
        let powers = if wanted == 0 { 0 } else { longest(row) };
        let vectors = (right_len.min(wanted) * shape.columns).div_ceil(lanes);
        cost += powers as f64 * (shape.inner as f64 * (vectors as f64 + MOVE_COST) + CALL_COST)
            + MOVE_COST * (wanted * shape.columns) as f64;
    }
    cost
}

/// Sets `sums` to the product's coefficients from `skip` on.
pub(super) fn set<F: Field>(
    field: &F,
    sums: &mut [&mut [F::Elem]],
    skip: usize,
    factors: &Factors<'_, F::Elem>,
) {
    let Factors { left, right, inner, columns } = *factors;
    let zero = field.zero();
    let right_len = right.iter().map(|entry| entry.len()).fold(0, usize::max);
    let stride = right_len * columns;
    let mut matrix = vec![zero; inner * stride + field.lanes()];
    for (index, entry) in right.iter().enumerate() {
        let start = index / columns * stride + index % columns;
        for (power, &c) in entry.iter().enumerate() {
            matrix[start + power * columns] = c;
        }
    }

    let mut weights = vec![zero; inner];
    let mut result = Vec::new();
    for (row, sums) in left.chunks(inner).zip(sums.chunks_mut(columns)) {
        let end = skip + sums.iter().map(|sum| sum.len()).fold(0, usize::max);
        result.clear();
        result.resize((end - skip) * columns, zero);
        for power in 0..row.iter().map(|entry| entry.len()).fold(0, usize::max) {
            // This power of X contributes to the result's powers `from..to`.
            let from = power.max(skip);
            let to = end.min(power + right_len);
            if from < to {
                Interrupt::checkpoint();
                for (weight, entry) in weights.iter_mut().zip(row) {
                    *weight = entry.get(power).copied().unwrap_or(zero);
                }
                let dst = &mut result[(from - skip) * columns..(to - skip) * columns];
                field.combine_rows(dst, &weights, &matrix[(from - power) * columns..], stride);
            }
        }
        for (column, sum) in sums.iter_mut().enumerate() {
            for (power, c) in sum.iter_mut().enumerate() {
                *c = result[power * columns + column];
            }
        }
    }
}
