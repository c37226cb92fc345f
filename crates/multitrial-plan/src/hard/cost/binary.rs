//! The cost of the trials that only a binary code has. They all work in a field of two-byte elements.

use super::estimate::Estimate;

/// The nanoseconds for each position in a count of equal ratios.
const COUNTING_NS: f64 = 2.5;
/// The nanoseconds for each position in taking one guessed position out of the basis.
const GUESSING_NS: f64 = 0.5;
/// The nanoseconds that the calls for one guessed position take, however short the code is.
const CALLS_NS: f64 = 60.0;
/// The nanoseconds of a multiplication in Kötter's iteration.
const ITERATION_NS: f64 = 0.06;
/// The nanoseconds that an interpolation and its roots take besides, for each condition and column.
const ENTRY_NS: f64 = 20.0;
/// The bytes for each position, or for each condition and column.
const ENTRY_BYTES: f64 = 16.0;

impl Estimate {
    /// The first basis of a binary word, and its values, for a Goppa polynomial of this `degree`.
    pub(in crate::hard) fn binary_basis(length: usize, degree: usize) -> Self {
        let multiplications = 4.0 * length as f64 * (degree + 1) as f64;
        Self::new(multiplications, ENTRY_BYTES * length as f64, GUESSING_NS * multiplications, 1.0)
    }

    /// One guess of so many wrong positions, followed by an interpolation of this `shape` or by a count.
    pub(in crate::hard) fn binary_guess(
        length: usize,
        guessed: usize,
        shape: Option<(usize, usize)>,
    ) -> Self {
        let length = length as f64;
        let passes = (guessed + 1) as f64;
        let time = passes * (CALLS_NS + GUESSING_NS * length) + COUNTING_NS * length;
        let guess = Self::new(3.0 * passes * length, ENTRY_BYTES * length, time, 1.0);
        let Some((multiplicity, list_size)) = shape else { return guess };
        let conditions = length * (multiplicity * (multiplicity + 1) / 2) as f64;
        let entries = conditions * (list_size + 1) as f64;
        let multiplications = entries * conditions;
        let time = ITERATION_NS * multiplications + ENTRY_NS * entries;
        guess.and(Self::new(multiplications, ENTRY_BYTES * entries, time, 1.0))
    }
}
