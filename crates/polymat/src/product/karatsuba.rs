//! Karatsuba's product: three of half the length, in place of four.

use gf::Field;

/// Adds the coefficients of `short · long` from `skip` on to `dst`, by one level of splitting.
/// `smaller(dst, skip, a, b)` does the same for the parts.
pub(super) fn add<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    [short, long]: [&[F::Elem]; 2],
    smaller: impl Fn(&mut [F::Elem], usize, &[F::Elem], &[F::Elem]),
) {
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        smaller(dst, skip, short, long_low);
        if let Some(rest) = dst.get_mut(half.saturating_sub(skip)..) {
            smaller(rest, skip.saturating_sub(half), short, long_high);
        }
        return;
    }
    let (short_low, short_high) = short.split_at(half);
    let mut product = vec![field.zero(); 4 * half];
    let (low, high) = product.split_at_mut(2 * half);
    smaller(low, 0, short_low, long_low);
    smaller(high, 0, short_high, long_high);

    let mut sums = [short_low, long_low].concat();
    field.add_slice(&mut sums[..half], short_high);
    field.add_slice(&mut sums[half..], long_high);
    let mut middle = vec![field.zero(); 2 * half];
    smaller(&mut middle, 0, &sums[..half], &sums[half..]);
    field.sub_slice(&mut middle, low);
    field.sub_slice(&mut middle, high);

    field.add_slice(&mut product[half..], &middle);
    field.add_slice(dst, product.get(skip..).unwrap_or_default());
}
