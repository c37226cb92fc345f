//! Elements as integers, for long products over a field that has no transform.

/// Writes elements in small digits, whose sums of products can be computed over the integers, and
/// turns those sums back into elements. A field offers this through
/// [`Field::digits`](crate::Field::digits), to get fast long products without a
/// [`Transform`](crate::Transform) of its own.
///
/// An element is a polynomial in the field's generator y, with coefficients below the
/// characteristic. The digits lie in a matrix whose rows start `stride` apart. A row has
/// [`spacing`](Digits::spacing) places for each element, and place j stands for y^j (Kronecker's
/// substitution). A call with too few rows, or with rows that are too short, may panic.
pub trait Digits<E> {
    /// The number of bits in the largest coefficient. An element takes one row for every 31 bits.
    fn bits(&self) -> u32;

    /// The number of places that an element has in a row. It is a power of two that leaves room for
    /// the powers of y in a product, and is 1 for a prime field.
    fn spacing(&self) -> usize {
        1
    }

    /// The time of one vector multiplication in [`Field::convolve`](crate::Field::convolve), as a
    /// multiple of that time over [`Prime32`](crate::Prime32).
    fn multiplication_cost(&self) -> usize {
        1
    }

    /// Writes the coefficients of `src` in base 2^31, with digit i in row i. `rows` starts as zeros.
    fn split(&self, rows: &mut [u32], stride: usize, src: &[E]);

    /// Adds to `dst` the sum over i of `weights[i]` times the elements that row i stands for. The
    /// rows may hold any numbers, reduced or not.
    fn add_rows(&self, dst: &mut [E], weights: &[E], rows: &[u32], stride: usize);
}

/// The number of bits in a digit.
pub(crate) const DIGIT_BITS: usize = 31;

/// Digit `index` in base 2^31 of the number with these words.
#[inline(always)]
pub(crate) fn digit(words: &[u64], index: usize) -> u32 {
    let word =
        |at: usize| u128::from(words.get(DIGIT_BITS * index / 64 + at).copied().unwrap_or(0));
    ((word(0) | word(1) << 64) >> (DIGIT_BITS * index % 64)) as u32 & u32::MAX >> 1
}
