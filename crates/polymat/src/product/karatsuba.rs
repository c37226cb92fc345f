//! Karatsuba's product: three of half the length, in place of four.

use gf::Field;

/// Adds the coefficients of `short · long` from `skip` on to `dst`, by one level of splitting.
/// `skip` is below the length of `short`. `smaller(dst, skip, a, b)` does the same for the parts, with
/// any `skip`.
pub(super) fn add<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    [short, long]: [&[F::Elem]; 2],
    smaller: impl Fn(&mut [F::Elem], usize, &[F::Elem], &[F::Elem]),
) {
    if dst.len() < long.len() {
        return add_window(field, dst, skip, [short, long], smaller);
    }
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

/// The same for a window that is shorter than `long`, at the cost of a product as long as the window.
/// It is a Toeplitz matrix times `short`, and of that matrix's four blocks two are equal.
fn add_window<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    [short, long]: [&[F::Elem]; 2],
    smaller: impl Fn(&mut [F::Elem], usize, &[F::Elem], &[F::Elem]),
) {
    let half = dst.len().max(short.len()).div_ceil(2);
    let (first, second) = dst.split_at_mut(half.min(dst.len()));
    let (short_low, short_high) = short.split_at(half.min(short.len()));
    if short_high.is_empty() {
        smaller(first, skip, short, long);
        return smaller(second, skip + half, short, long);
    }
    if second.is_empty() {
        smaller(first, skip, short_low, long);
        if let Some(rest) = first.get_mut(half.saturating_sub(skip)..) {
            smaller(rest, skip.saturating_sub(half), short_high, long);
        }
        return;
    }
    // The matrix's diagonals, with `long[skip]` as the main one.
    let (block, mut diagonals) = (2 * half - 1, vec![field.zero(); 4 * half - 1]);
    field.add_slice(&mut diagonals[block - skip..], long);
    let [above, shared, below] =
        [&diagonals[..block], &diagonals[half..][..block], &diagonals[2 * half..]];

    let (mut sum, mut common) = (short_low.to_vec(), vec![field.zero(); half]);
    field.add_slice(&mut sum, short_high);
    smaller(&mut common, half - 1, &sum, shared);
    for (part, factor, own) in [(first, short_high, above), (second, short_low, below)] {
        let mut own = own.to_vec();
        field.sub_slice(&mut own, shared);
        smaller(part, half - 1, factor, &own);
        field.add_slice(part, &common);
    }
}
