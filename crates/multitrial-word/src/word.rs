//! All that is known of one received word.

use std::borrow::Cow;

use gf::{FiniteField, Integer};

use crate::reliabilities::{Reliabilities, SoftError};

/// A received word: its symbols or their reliabilities, and what else is known of its positions.
///
/// It only borrows, so it costs nothing to make. The decoder that takes it checks it against the
/// code. Positions count from 0.
///
/// ```
/// use multitrial_word::{Reliabilities, Word};
///
/// // The first symbol is lost, and the last is 5 or 6.
/// let word = Word::new(&[0, 3, 4, 5]).with_erasures(&[0]).with_alternatives(&[(3, 6)]);
/// assert_eq!(word.len(), 4);
///
/// let ratios = Reliabilities::bits(&4.into(), &[2.5, -0.3, -4.0, 1.1])?;
/// assert_eq!(Word::<u8>::soft(&ratios).len(), 2);
/// # Ok::<(), multitrial_word::SoftError>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Word<'a, E> {
    symbols: &'a [E],
    erasures: &'a [usize],
    alternatives: &'a [(usize, E)],
    reliabilities: Option<&'a Reliabilities>,
}

impl<'a, E> Word<'a, E> {
    /// The word with these symbols.
    #[inline]
    pub fn new(symbols: &'a [E]) -> Self {
        Self { symbols, erasures: &[], alternatives: &[], reliabilities: None }
    }

    /// The word whose symbols have these probabilities. Its result is a likely answer, and no
    /// complete list.
    pub fn soft(reliabilities: &'a Reliabilities) -> Self {
        Self { reliabilities: Some(reliabilities), ..Self::new(&[]) }
    }

    /// Sets the positions of which nothing is known. They may repeat, in any order, and whatever
    /// else the word says of them is ignored.
    #[inline]
    pub fn with_erasures(self, erasures: &'a [usize]) -> Self {
        Self { erasures, ..self }
    }

    /// Sets further symbols that may be the right ones, each with its position. A decoder refuses
    /// them beside reliabilities, which already weigh every symbol.
    #[inline]
    pub fn with_alternatives(self, alternatives: &'a [(usize, E)]) -> Self {
        Self { alternatives, ..self }
    }

    /// The number of positions.
    #[inline]
    pub fn len(&self) -> usize {
        self.reliabilities.map_or(self.symbols.len(), Reliabilities::len)
    }

    /// Whether there are no positions.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The symbols. A word of reliabilities has none; see [`hard_decision`](Self::hard_decision).
    #[inline]
    pub fn symbols(&self) -> &'a [E] {
        self.symbols
    }

    /// The erased positions, as they were given.
    #[inline]
    pub fn erasures(&self) -> &'a [usize] {
        self.erasures
    }

    /// The further symbols, as they were given.
    #[inline]
    pub fn alternatives(&self) -> &'a [(usize, E)] {
        self.alternatives
    }

    /// Checks the reliabilities, if the word has them, against a code's length and its field's order.
    ///
    /// # Errors
    /// If they are for another code, or the word has alternatives too.
    pub fn check_reliabilities(&self, length: usize, order: &Integer) -> Result<(), SoftError> {
        match self.reliabilities {
            None => Ok(()),
            Some(_) if !self.alternatives.is_empty() => Err(SoftError::Alternatives),
            Some(reliabilities) => reliabilities.check_code(length, order),
        }
    }

    /// The reliabilities, if the word has them.
    #[inline]
    pub fn reliabilities(&self) -> Option<&'a Reliabilities> {
        self.reliabilities
    }
}

impl<'a, E: Copy> Word<'a, E> {
    /// One symbol for each position: the word's own, or the likeliest under its reliabilities.
    pub fn hard_decision<F: FiniteField<Elem = E>>(&self, field: &F) -> Cow<'a, [E]> {
        match self.reliabilities {
            Some(reliabilities) => reliabilities.hard_decision(field).into(),
            None => self.symbols.into(),
        }
    }
}

impl<E> Clone for Word<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Word<'_, E> {}
