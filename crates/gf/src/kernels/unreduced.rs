//! Sums of many products modulo a prime below 2^32, with one reduction for the whole sum.
//!
//! The products are added in 64-bit lanes, modulo p · 2^32. That takes no multiplication, and
//! leaves a number that one step of Montgomery's reduction brings below p.

use super::Simd;
use super::lanes::prime::WordModulus;

/// How many vectors of the sum stay in registers. Each takes two registers.
const BLOCK: usize = 2;

/// Adds to `sum` the products of the slices of `values` that start at each of the `terms`, divided
/// by 2^32. Returns false, and changes nothing, if `sum` does not consist of whole blocks.
#[inline(always)]
pub(crate) fn multiply_add_terms<S: Simd>(
    simd: S,
    modulus: &WordModulus,
    sum: &mut [u32],
    values: &[u32],
    terms: &[[usize; 2]],
) -> bool {
    let lanes = S::BYTES / size_of::<u32>();
    if !sum.len().is_multiple_of(BLOCK * lanes) {
        return false;
    }
    let prime = simd.splat32(modulus.prime);
    let inverse = simd.splat32(modulus.inverse);
    let bound = simd.splat64(u64::from(modulus.prime) << 32);
    // Below 2^31, two products are less than the bound, and twice the bound fits a lane.
    let paired = if modulus.prime < 1 << 31 { terms.len() / 2 } else { 0 };
    let (pairs, singles) = terms.split_at(2 * paired);

    for (index, block) in sum.chunks_exact_mut(BLOCK * lanes).enumerate() {
        let values = &values[index * BLOCK * lanes..];
        let mut totals = [simd.splat64(0); 2 * BLOCK];
        for &[first, second] in pairs.as_chunks().0 {
            let first = products(simd, values, first);
            let second = products(simd, values, second);
            for (i, total) in totals.iter_mut().enumerate() {
                let raw = simd.add64(*total, simd.add64(first[i], second[i]));
                // The bound's low half is zero, so only the high halves can change here.
                *total = simd.min32(raw, simd.sub32(raw, bound));
            }
        }
        // Subtracting modulo the bound takes one step less than adding, so the sign changes here.
        for total in &mut totals {
            *total = simd.sub64(bound, *total);
        }
        for &term in singles {
            let products = products(simd, values, term);
            for (i, total) in totals.iter_mut().enumerate() {
                *total = simd.sub_mod64(*total, products[i], bound);
            }
        }
        for (i, &[even, odd]) in totals.as_chunks().0.iter().enumerate() {
            let even_multiple = simd.mul_even32(simd.mul_even32(even, inverse), prime);
            let odd_multiple = simd.mul_even32(simd.mul_even32(odd, inverse), prime);
            let multiple = simd.high_halves64(even_multiple, odd_multiple);
            let negated = simd.sub_mod32(simd.high_halves64(even, odd), multiple, prime);
            let vector = &mut block[i * lanes..][..lanes];
            let result = simd.sub_mod32(simd.load(vector), negated, prime);
            simd.store(vector, result);
        }
    }
    true
}

/// The 64-bit products of one block of a term: for each vector, the even lanes and then the odd
/// lanes.
#[inline(always)]
fn products<S: Simd>(simd: S, values: &[u32], [a, b]: [usize; 2]) -> [S::Register; 2 * BLOCK] {
    let lanes = S::BYTES / size_of::<u32>();
    let last = values.len().checked_sub(BLOCK * lanes).expect("a transform has a whole block");
    assert!(a <= last && b <= last, "two comparisons stand for all of a term's bounds checks");
    let mut products = [simd.splat64(0); 2 * BLOCK];
    for i in 0..BLOCK {
        let x = simd.load(&values[a..a + BLOCK * lanes][i * lanes..][..lanes]);
        let y = simd.load(&values[b..b + BLOCK * lanes][i * lanes..][..lanes]);
        products[2 * i] = simd.mul_even32(x, y);
        products[2 * i + 1] = simd.mul_even32(simd.odd32(x), simd.odd32(y));
    }
    products
}
