//! Products by the field's own transform: an NTT, or an additive FFT.

use gf::{Field, Transform};

use super::factors::Factors;
use crate::Interrupt;

/// Adds the product's coefficients from `skip` on to `sums`, with transforms of `len` points.
/// Each entry is transformed once, and only if a sum needs it.
pub(super) fn add<F: Field>(
    field: &F,
    transform: &dyn Transform<F::Elem>,
    len: usize,
    sums: &mut [&mut [F::Elem]],
    skip: usize,
    factors: &Factors<'_, F::Elem>,
) {
    let zeros = || vec![field.zero(); len];
    let mut scratch = zeros();
    let mut total = zeros();
    let mut left = vec![None; factors.inner];
    let mut right = vec![None; factors.right.len()];
    for (index, sum) in sums.iter_mut().enumerate() {
        if index % factors.columns == 0 {
            left.fill(None);
        }
        if sum.is_empty() {
            continue;
        }
        total.fill(field.zero());
        for (a, b) in factors.terms(index) {
            Interrupt::checkpoint();
            let mut forward = |entry| {
                let mut values = zeros();
                transform.forward(&mut values, entry, &mut scratch);
                values
            };
            let a = left[a % factors.inner].get_or_insert_with(|| forward(factors.left[a]));
            let b = right[b].get_or_insert_with(|| forward(factors.right[b]));
            transform.multiply_add(&mut total, a, b);
        }
        transform.inverse(&mut total, &mut scratch);
        let end = factors.sum_len(index).min(len);
        field.add_slice(sum, total.get(skip..end).unwrap_or_default());
    }
}
