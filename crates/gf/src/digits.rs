//! Elements as integers, for long products over a field that has no transform.

/// Writes elements in small digits, whose sums of products can be computed over the integers, and
/// brings the results back.
///
/// An element is a polynomial in the field's generator y, with coefficients below the
/// characteristic. A *row* has [`spacing`](Digits::spacing) places for each element, and place j
/// stands for y^j (Kronecker's substitution). Rows start `stride` apart. A call with too few rows,
/// or too short ones, may panic.
pub trait Digits<E> {
    /// The bits of the largest coefficient.
    fn bits(&self) -> u32;

    /// A power of two that leaves room for a product's powers of y: 1 for a prime field.
    fn spacing(&self) -> usize {
        1
    }

    /// The time of one multiplication of [`Field::convolve`](crate::Field::convolve), on all its
    /// lanes, in those of [`Prime32`](crate::Prime32).
    fn multiplication_cost(&self) -> usize {
        1
    }

    /// Writes the coefficients of `src` in base 2^31, with digit i in row i. `rows` starts as zeros.
    fn split(&self, rows: &mut [u32], stride: usize, src: &[E]);

    /// Adds to `dst` each weight times the elements that its row stands for. The rows may hold
    /// any numbers.
    fn add_rows(&self, dst: &mut [E], weights: &[E], rows: &[u32], stride: usize);
}

/// Digit `index` in base 2^31 of the number with these words.
#[inline(always)]
pub(crate) fn digit(words: &[u64], index: usize) -> u32 {
    let word = |at: usize| u128::from(words.get(31 * index / 64 + at).copied().unwrap_or(0));
    ((word(0) | word(1) << 64) >> (31 * index % 64)) as u32 & u32::MAX >> 1
}
