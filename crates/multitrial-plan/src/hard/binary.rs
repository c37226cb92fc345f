//! What a plan needs to know of a subfield subcode, and the trials that only a binary code has.

use super::covering::{Covering, Guess};

/// What a subfield subcode adds to the dimensions of its parent code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Subcode {
    pub(super) order: u64,
    pub(super) dimension: usize,
    pub(super) goppa_degree: Option<usize>,
}

/// What a [`Step::Binary`](super::step::Step::Binary) does.
///
/// The locator of e errors has e − t − 1 degrees of freedom. Each position that is guessed to be wrong
/// takes one away. Interpolation settles the others, and if none is left, a count of equal ratios does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BinaryTrial {
    pub(super) errors: usize,
    pub(super) covering: Covering,
    pub(super) shape: Option<(usize, usize)>,
}

impl Subcode {
    /// The subcode of this dimension, over the prime field of this order.
    pub fn new(order: u64, dimension: usize) -> Self {
        Self { order, dimension, goppa_degree: None }
    }

    /// Says that the subcode lies in the binary Goppa code of a polynomial g², where g has this degree.
    /// The degree must be at least the parent's unique radius. A BCH code is such a code.
    pub fn in_goppa_code(self, degree: usize) -> Self {
        Self { goppa_degree: Some(degree), ..self }
    }
}

impl BinaryTrial {
    /// The number of wrong bits that the trial seeks. A word with erasures is filled once with zeros and
    /// once with ones, so the number includes half of the erasures.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// The (s, ℓ) of the interpolation after each guess, or `None` if only ratios are left to count.
    pub fn shape(&self) -> Option<(usize, usize)> {
        self.shape
    }

    /// The first guess of wrong positions. It is empty if the trial needs no guesses.
    pub fn first_guess(&self) -> Guess {
        self.covering.first()
    }

    /// Moves `guess`, which came from this trial, to the next guess. Returns `false` after the last.
    pub fn advance(&self, guess: &mut Guess) -> bool {
        self.covering.advance(guess)
    }
}
