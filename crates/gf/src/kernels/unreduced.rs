//! Sums of many products modulo a prime below 2^32, with one reduction for the whole sum.
//!
//! The products are added in 64-bit lanes, modulo p · 2^32. That takes no multiplication, and
//! leaves a number that one step of Montgomery's reduction brings below p.

use super::Simd;
use super::lanes::prime::WordModulus;

/// Adds to `sum` the products of the slices of `values` that start at each of the `terms`, divided
/// by 2^32. Returns false, and changes nothing, if `sum` does not consist of whole pairs of vectors.
#[inline(always)]
pub(crate) fn multiply_add_terms<S: Simd>(
    simd: S,
    modulus: &WordModulus,
    sum: &mut [u32],
    values: &[u32],
    terms: &[[usize; 2]],
) -> bool {
    let lanes = S::BYTES / size_of::<u32>();
    if sum.len().is_multiple_of(4 * lanes) {
        in_blocks::<S, 4>(simd, modulus, sum, values, terms);
    } else if sum.len().is_multiple_of(2 * lanes) {
        in_blocks::<S, 2>(simd, modulus, sum, values, terms);
    } else {
        return false;
    }
    true
}

/// The loop of [`multiply_add_terms`], which keeps `BLOCK` vectors of the sum in registers. Each vector
/// takes a register for its even lanes and a register for its odd lanes.
#[inline(always)]
fn in_blocks<S: Simd, const BLOCK: usize>(
    simd: S,
    modulus: &WordModulus,
    sum: &mut [u32],
    values: &[u32],
    terms: &[[usize; 2]],
) {
    let lanes = S::BYTES / size_of::<u32>();
    let prime = simd.splat32(modulus.prime);
    let inverse = simd.splat32(modulus.inverse);
    let bound = simd.splat64(u64::from(modulus.prime) << 32);
    // Below 2^31, two products are less than the bound, and twice the bound fits a lane.
    let paired = if modulus.prime < 1 << 31 { terms.len() / 2 } else { 0 };
    let (pairs, singles) = terms.split_at(2 * paired);

    for (index, block) in sum.chunks_exact_mut(BLOCK * lanes).enumerate() {
        let values = &values[index * BLOCK * lanes..];
        let mut totals = [[simd.splat64(0); 2]; BLOCK];
        for &[first, second] in pairs.as_chunks().0 {
            let first = operands(values, first, BLOCK * lanes);
            let second = operands(values, second, BLOCK * lanes);
            for (i, halves) in totals.iter_mut().enumerate() {
                let first = products(simd, first, i * lanes);
                let second = products(simd, second, i * lanes);
                for (half, total) in halves.iter_mut().enumerate() {
                    let raw = simd.add64(*total, simd.add64(first[half], second[half]));
                    // The bound's low half is zero, so only the high halves can change here.
                    *total = simd.min32(raw, simd.sub32(raw, bound));
                }
            }
        }
        // Subtracting modulo the bound takes one step less than adding, so the sign changes here.
        for total in totals.as_flattened_mut() {
            *total = simd.sub64(bound, *total);
        }
        for &term in singles {
            let term = operands(values, term, BLOCK * lanes);
            for (i, halves) in totals.iter_mut().enumerate() {
                let products = products(simd, term, i * lanes);
                for (half, total) in halves.iter_mut().enumerate() {
                    *total = simd.sub_mod64(*total, products[half], bound);
                }
            }
        }
        for (i, &[even, odd]) in totals.iter().enumerate() {
            let even_multiple = simd.mul_even32(simd.mul_even32(even, inverse), prime);
            let odd_multiple = simd.mul_even32(simd.mul_even32(odd, inverse), prime);
            let multiple = simd.high_halves64(even_multiple, odd_multiple);
            let negated = simd.sub_mod32(simd.high_halves64(even, odd), multiple, prime);
            let vector = &mut block[i * lanes..][..lanes];
            let result = simd.sub_mod32(simd.load(vector), negated, prime);
            simd.store(vector, result);
        }
    }
}

/// The first `len` values of each factor of a term.
#[inline(always)]
fn operands(values: &[u32], [a, b]: [usize; 2], len: usize) -> [&[u32]; 2] {
    let last = values.len().checked_sub(len).expect("a transform has a whole block");
    assert!(a <= last && b <= last, "two comparisons stand for all of a term's bounds checks");
    [&values[a..a + len], &values[b..b + len]]
}

/// The 64-bit products of the even lanes and of the odd lanes, for the vectors at `start`.
#[inline(always)]
fn products<S: Simd>(simd: S, [a, b]: [&[u32]; 2], start: usize) -> [S::Register; 2] {
    let lanes = S::BYTES / size_of::<u32>();
    let x = simd.load(&a[start..][..lanes]);
    let y = simd.load(&b[start..][..lanes]);
    [simd.mul_even32(x, y), simd.mul_even32(simd.odd32(x), simd.odd32(y))]
}
