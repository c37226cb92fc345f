//! The result for one word.

use std::fmt;

use crate::{Error, Field, Number, Symbols};

/// A codeword near the word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub(crate) message: Symbols,
    pub(crate) codeword: Symbols,
    pub(crate) errors: Vec<usize>,
}

/// The candidates for one word. To decode into the same one again reuses its memory.
#[derive(Default)]
pub struct Decoding {
    radius: Option<usize>,
    /// Those past `count` only keep their memory.
    slots: Vec<Candidate>,
    count: usize,
}

impl Candidate {
    /// The k symbols that encode to the codeword.
    pub fn message(&self) -> &Symbols {
        &self.message
    }

    /// All n symbols, erased positions included.
    pub fn codeword(&self) -> &Symbols {
        &self.codeword
    }

    /// The positions, from 0 and in order, where the word differs and is not erased.
    pub fn errors(&self) -> &[usize] {
        &self.errors
    }

    /// How many there are.
    pub fn distance(&self) -> usize {
        self.errors.len()
    }

    /// The value at `x` of the polynomial whose coefficients are the message, as those of
    /// [`fit`](crate::fit) are.
    ///
    /// # Errors
    /// If `x`, or the message, is outside the field.
    pub fn value_at(&self, field: &Field, x: &Number) -> Result<Number, Error> {
        let mut coefficients = self.message.iter().rev();
        coefficients.try_fold(Number::ZERO, |high, c| field.add(&field.mul(&high, x)?, &c))
    }
}

impl Decoding {
    /// The radius that the list is complete for. Erasures may lower it. It is `None` if more than
    /// n − k symbols were erased.
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// The candidates by distance, and then by codeword.
    pub fn candidates(&self) -> &[Candidate] {
        &self.slots[..self.count]
    }

    /// The candidate, if there is exactly one.
    pub fn unique(&self) -> Option<&Candidate> {
        self.candidates().first().filter(|_| self.count == 1)
    }

    pub(crate) fn restart(&mut self, radius: Option<usize>) {
        (self.radius, self.count) = (radius, 0);
    }

    /// Adds a candidate, which the caller must fill in.
    #[inline]
    pub(crate) fn push(&mut self) -> &mut Candidate {
        if self.slots.len() == self.count {
            self.add_slot();
        }
        self.count += 1;
        &mut self.slots[self.count - 1]
    }

    #[cold]
    fn add_slot(&mut self) {
        let (message, codeword, errors) = Default::default();
        self.slots.push(Candidate { message, codeword, errors });
    }
}

impl Clone for Decoding {
    fn clone(&self) -> Self {
        Self { slots: self.candidates().to_vec(), ..*self }
    }
}

impl PartialEq for Decoding {
    fn eq(&self, other: &Self) -> bool {
        self.radius == other.radius && self.candidates() == other.candidates()
    }
}

impl Eq for Decoding {}

impl fmt::Debug for Decoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoding")
            .field("radius", &self.radius)
            .field("candidates", &self.candidates())
            .finish()
    }
}
