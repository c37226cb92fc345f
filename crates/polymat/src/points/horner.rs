//! Few powers of many points, without a table. It takes one product for each point and power, on
//! blocks that stay in the cache.

use gf::Field;

use crate::Interrupt;

/// A constant is added to this many values in one kernel call.
const BLOCK: usize = 256;
/// This many points go through all the powers together, while they are in the cache.
const CACHED_POINTS: usize = 8 * BLOCK;
/// A long sum is first folded into this many partial sums, by vector additions.
const PARTIAL_SUMS: usize = 64;

/// Sets `values`, which must be zeros, to the values of the polynomial.
pub(super) fn evaluate<F: Field>(
    field: &F,
    points: &[F::Elem],
    values: &mut [F::Elem],
    poly: &[F::Elem],
) {
    let Some((&leading, lower)) = poly.split_last() else { return };
    let mut constants = [field.zero(); BLOCK];
    for (values, points) in values.chunks_mut(CACHED_POINTS).zip(points.chunks(CACHED_POINTS)) {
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
        power_sums_by_blocks::<F, CACHED_POINTS, PARTIAL_SUMS>(field, points, sums, weights);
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
