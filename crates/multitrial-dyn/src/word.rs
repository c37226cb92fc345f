//! All that is known of one received word.

use multitrial::Reliabilities;

use crate::{Number, Slice, Symbols};

/// A received word over any field, with the methods of [`multitrial::Word`].
///
/// ```
/// use multitrial_dyn::{Code, Decoder, Evidence, Word};
///
/// let decoder = Decoder::new(&Code::new(&"17".parse()?, 7, 2)?)?;
/// let alternatives = [(0, 2.into())];
/// let word = Word::new(&[9, 0, 4, 5, 0, 7, 8]).with_erasures(&[1]).with_alternatives(&alternatives);
/// let found = decoder.decode_word(word)?;
/// assert_eq!(found.answer().unwrap().message(), &[1, 1].into());
/// assert_eq!(found.evidence(), Evidence::Complete);
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Word<'a> {
    symbols: Slice<'a>,
    erasures: &'a [usize],
    alternatives: &'a [(usize, Number)],
    reliabilities: Option<&'a Reliabilities>,
}

impl<'a> Word<'a> {
    /// The word with these symbols.
    #[inline]
    pub fn new(symbols: impl Into<Slice<'a>>) -> Self {
        Self { symbols: symbols.into(), erasures: &[], alternatives: &[], reliabilities: None }
    }

    /// The word that is given by how likely each symbol is at each position.
    pub fn soft(reliabilities: &'a Reliabilities) -> Self {
        Self { reliabilities: Some(reliabilities), ..Self::new(&[]) }
    }

    /// Sets the positions of which nothing is known.
    #[inline]
    pub fn with_erasures(self, erasures: &'a [usize]) -> Self {
        Self { erasures, ..self }
    }

    /// Sets further symbols that may be the right ones, each with its position.
    #[inline]
    pub fn with_alternatives(self, alternatives: &'a [(usize, Number)]) -> Self {
        Self { alternatives, ..self }
    }

    /// The symbols. A word of reliabilities has none; see [`hard_decision`](Self::hard_decision).
    #[inline]
    pub fn symbols(&self) -> Slice<'a> {
        self.symbols
    }

    /// The erased positions, as they were given.
    #[inline]
    pub fn erasures(&self) -> &'a [usize] {
        self.erasures
    }

    /// The alternative symbols with their positions, as they were given.
    #[inline]
    pub fn alternatives(&self) -> &'a [(usize, Number)] {
        self.alternatives
    }

    /// The reliabilities, if the word has them.
    #[inline]
    pub fn reliabilities(&self) -> Option<&'a Reliabilities> {
        self.reliabilities
    }

    /// One symbol for each position: the word's own, or the likeliest under its reliabilities. An
    /// erased position has zero.
    pub fn hard_decision(&self) -> Symbols {
        let mut numbers = match self.reliabilities {
            Some(reliabilities) => Vec::from_iter(reliabilities.hard_numbers().map(Number::from)),
            None => Vec::from_iter(self.symbols.iter()),
        };
        for &position in self.erasures {
            if let Some(number) = numbers.get_mut(position) {
                *number = Number::ZERO;
            }
        }
        numbers.into_iter().collect()
    }
}
