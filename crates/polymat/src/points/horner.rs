//! Few powers of many points, without a table: one product for each point and power, on blocks
//! that stay in the cache.

use gf::Field;

use crate::Interrupt;

const BLOCK: usize = 256;

/// Replaces `values`, which are zeros, by those of the polynomial.
pub(super) fn evaluate<F: Field>(
    field: &F,
    points: &[F::Elem],
    values: &mut [F::Elem],
    poly: &[F::Elem],
) {
    let Some((&leading, lower)) = poly.split_last() else { return };
    let mut constants = [field.zero(); BLOCK];
    for (values, points) in values.chunks_mut(8 * BLOCK).zip(points.chunks(8 * BLOCK)) {
        Interrupt::checkpoint();
        values.fill(leading);
        for &c in lower.iter().rev() {
            constants.fill(c);
            field.mul_slice(values, points);
            values.chunks_mut(BLOCK).for_each(|block| field.add_slice(block, &constants));
        }
    }
}

/// Adds the first power sums to `sums`.
pub(super) fn power_sums<F: Field>(
    field: &F,
    points: &[F::Elem],
    sums: &mut [F::Elem],
    weights: &[F::Elem],
) {
    // The blocks are on the stack, of which a thread under musl has only 128 KiB. A product of wide
    // elements costs far more than a call to a kernel, so short blocks serve them as well.
    if const { size_of::<F::Elem>() <= size_of::<u128>() } {
        power_sums_by_blocks::<F, { 8 * BLOCK }, 64>(field, points, sums, weights);
    } else {
        power_sums_by_blocks::<F, { BLOCK / 2 }, 8>(field, points, sums, weights);
    }
}

/// Takes `TERMS` points at a time, and folds their terms to `FOLDED` before it adds them singly.
fn power_sums_by_blocks<F: Field, const TERMS: usize, const FOLDED: usize>(
    field: &F,
    points: &[F::Elem],
    sums: &mut [F::Elem],
    weights: &[F::Elem],
) {
    let mut terms = [field.zero(); TERMS];
    let mut folded = [field.zero(); FOLDED];
    for (weights, points) in weights.chunks(terms.len()).zip(points.chunks(terms.len())) {
        Interrupt::checkpoint();
        let terms = &mut terms[..weights.len()];
        terms.copy_from_slice(weights);
        for (power, sum) in sums.iter_mut().enumerate() {
            if power > 0 {
                field.mul_slice(terms, points);
            }
            folded.fill(field.zero());
            terms.chunks(folded.len()).for_each(|part| field.add_slice(&mut folded, part));
            *sum = folded.iter().fold(*sum, |total, &part| field.add(total, part));
        }
    }
}
