//! Karatsuba's product, which takes three products of half the length in place of four.

use gf::Field;

/// Adds the coefficients of `short · long` from `skip` on to `dst`, by one level of splitting.
/// `skip` must be below the length of `short`. `smaller(dst, skip, a, b)` multiplies the parts in
/// the same way, and must take any `skip`.
pub(super) fn add<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    short: &[F::Elem],
    long: &[F::Elem],
    smaller: impl Fn(&mut [F::Elem], usize, &[F::Elem], &[F::Elem]),
) {
    if dst.len() < long.len() {
        add_window(field, dst, skip, short, long, smaller);
        return;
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

/// The case of [`add`] where the window is shorter than `long`. It costs a product as long as the
/// window. The window is a Toeplitz matrix times `short`, and two of that matrix's four blocks are
/// equal.
fn add_window<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    short: &[F::Elem],
    long: &[F::Elem],
    smaller: impl Fn(&mut [F::Elem], usize, &[F::Elem], &[F::Elem]),
) {
    let half = dst.len().max(short.len()).div_ceil(2);
    let (first, second) = dst.split_at_mut(half.min(dst.len()));
    let (short_low, short_high) = short.split_at(half.min(short.len()));
    if short_high.is_empty() {
        smaller(first, skip, short, long);
        smaller(second, skip + half, short, long);
        return;
    }
    if second.is_empty() {
        smaller(first, skip, short_low, long);
        if let Some(rest) = first.get_mut(half.saturating_sub(skip)..) {
            smaller(rest, skip.saturating_sub(half), short_high, long);
        }
        return;
    }
    // These are the matrix's diagonals, with `long[skip]` as the main diagonal.
    let block = 2 * half - 1;
    let mut diagonals = vec![field.zero(); 4 * half - 1];
    field.add_slice(&mut diagonals[block - skip..], long);
    let [above, shared, below] =
        [&diagonals[..block], &diagonals[half..][..block], &diagonals[2 * half..]];

    let mut sum = short_low.to_vec();
    let mut common = vec![field.zero(); half];
    field.add_slice(&mut sum, short_high);
    smaller(&mut common, half - 1, &sum, shared);
    for (part, factor, corner) in [(first, short_high, above), (second, short_low, below)] {
        let mut corner = corner.to_vec();
        field.sub_slice(&mut corner, shared);
        smaller(part, half - 1, factor, &corner);
        field.add_slice(part, &common);
    }
}
