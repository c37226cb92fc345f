//! The elements of extensions that have few and short coefficients.

use std::cmp::Ordering;
use std::fmt;

/// An element of an [`Extension`](crate::Extension) field.
/// [`FiniteField::element`](crate::FiniteField::element) makes one from its number.
///
/// The element holds its coefficients side by side, since finding them in its number would cost
/// more than a product does. It is printed and stored as a list of 32-bit words, lowest first and
/// without trailing zeros. A coefficient takes one word, or two if the prime is above 2^32. The
/// elements of a field compare as their numbers do.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Coefficients(pub(crate) [u64; 4]);

impl Coefficients {
    /// The 32-bit words, lowest first and without trailing zeros.
    pub(crate) fn short_words(&self) -> Vec<u32> {
        let mut words =
            Vec::from_iter(self.0.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]));
        while words.pop_if(|word| *word == 0).is_some() {}
        words
    }
}

impl Ord for Coefficients {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for Coefficients {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Coefficients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.short_words().fmt(f)
    }
}
