//! A matrix product that is a little longer than a power of two N, by transforms of N points.
//!
//! Modulo X^N − 1, the few top coefficients are added to the lowest. A short product gives the true
//! lowest coefficients, and so separates the two.

use gf::Field;

/// Moves the wrapped coefficients back to the top of `sum`, which holds the product modulo
/// X^`len` − 1. `lowest` has the product's true coefficients, at least as many as have wrapped.
pub(super) fn unwrap<F: Field>(field: &F, sum: &mut [F::Elem], len: usize, lowest: &[F::Elem]) {
    if let Some((low, top)) = sum.split_at_mut_checked(len) {
        top.copy_from_slice(&low[..top.len()]);
        field.sub_slice(top, lowest);
    }
    let known = lowest.len().min(sum.len());
    sum[..known].copy_from_slice(&lowest[..known]);
}
