//! How strongly the words speak for a code.

use std::collections::HashSet;
use std::f64::consts::LOG10_2;

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_word::Chances;

use crate::error::IdentifyError;
use crate::spectrum::{Spectra, Window};

/// The most words that are weighed. More words would add time, and no certainty that matters.
const MOST_WORDS: usize = 32;
/// The words to weigh are chosen from the first this many different words.
pub(crate) const WORDS_READ: usize = 4096;
/// A word of symbols is varied enough if one symbol in this many differs from the commonest.
const SYMBOLS_PER_CHANGE: usize = 2;
/// The same for a word of bits. Real data is often far less balanced than noise.
const BITS_PER_CHANGE: usize = 16;
/// A code is reported only if the logarithm of its chance is below this.
pub(crate) const LOG10_SIGNIFICANT: f64 = -4.0;
/// A search ends at once when it finds a code whose chance has a logarithm below this.
pub(crate) const LOG10_SETTLED: f64 = 3.0 * LOG10_SIGNIFICANT;

/// The words to weigh, with the distances between them.
pub(crate) struct Sample {
    /// The most varied words come first, as they are the least likely to lie in a smaller code too.
    pub(crate) words: Vec<Vec<u16>>,
    /// For each word, its distance to the nearest constant word, and then to each earlier word.
    distances: Vec<Vec<usize>>,
}

impl Sample {
    pub(crate) fn new(words: &[&[u16]]) -> Self {
        Self::choose(words, SYMBOLS_PER_CHANGE)
    }

    pub(crate) fn of_bits(words: &[&[u16]]) -> Self {
        Self::choose(words, BITS_PER_CHANGE)
    }

    fn choose(words: &[&[u16]], symbols_per_change: usize) -> Self {
        let mut seen = HashSet::new();
        let distinct = words.iter().filter(|&&word| seen.insert(word)).take(WORDS_READ);
        let mut ranked: Vec<_> = distinct.map(|&word| (distance_to_constant(word), word)).collect();
        // Noise is the most varied of all, so the words that are varied enough keep their order.
        ranked
            .sort_by_key(|(variety, word)| word.len().saturating_sub(symbols_per_change * variety));
        ranked.truncate(MOST_WORDS);
        Self::of_all(ranked.into_iter().map(|(_, word)| word.to_vec()).collect())
    }

    fn of_all(words: Vec<Vec<u16>>) -> Self {
        let distances = words.iter().enumerate().map(|(index, word)| {
            let to_earlier = words[..index].iter().map(|other| distance(word, other));
            [distance_to_constant(word)].into_iter().chain(to_earlier).collect()
        });
        Self { distances: distances.collect(), words }
    }

    /// The same words in the same order, each cut to its first `length` symbols.
    pub(crate) fn cut_to(&self, length: usize) -> Self {
        Self::of_all(self.words.iter().map(|word| word[..length].to_vec()).collect())
    }

    /// A word's distance to the nearest constant word.
    pub(crate) fn variety(&self, word: usize) -> usize {
        self.distances[word][0]
    }

    /// n, the length of every word.
    pub(crate) fn length(&self) -> usize {
        self.words[0].len()
    }

    /// The logarithm of how much likelier the words are if the code has the roots of `window` than
    /// if they are random. Over random words the ratio is at most 1 on average, so by Markov's
    /// inequality its inverse bounds the chance that noise fits as well.
    ///
    /// A word is taken to be noise half the time, and otherwise to have e errors with the
    /// probability 1/((e + 1)(e + 2)).
    pub(crate) fn evidence<F: FiniteField>(
        &self,
        spectra: &mut Spectra<'_, F>,
        window: Window,
    ) -> f64 {
        let errors: Vec<_> =
            (0..self.words.len()).map(|word| spectra.errors(word, window)).collect();
        let code = Dimensions::new(spectra.length(), spectra.length() - window.len);
        code.map_or(0.0, |code| {
            self.log10_ratios(&errors, Chances::new(code, &spectra.field.order())).iter().sum()
        })
    }

    /// The evidence of each word. `errors` has `None` for each word that does not decode.
    pub(crate) fn log10_ratios(&self, errors: &[Option<usize>], mut chances: Chances) -> Vec<f64> {
        let log10_ratio = |(index, own): (usize, &Option<usize>)| {
            let Some(own) = *own else { return -LOG10_2 };
            // A codeword is no new evidence if it is constant, or if an earlier word decoded to it.
            let others = [Some(0)].into_iter().chain(errors[..index].iter().copied());
            let mut pairs = others.zip(&self.distances[index]);
            if pairs.any(|(other, &distance)| other.is_some_and(|other| distance <= own + other)) {
                return 0.0;
            }
            -chances.log10(own, 0) - (2.0 * (own + 1) as f64 * (own + 2) as f64).log10()
        };
        errors.iter().enumerate().map(log10_ratio).collect()
    }
}

/// The length that all the words must have.
pub(crate) fn common_length<T>(words: &[&[T]]) -> Result<usize, IdentifyError> {
    let expected = words.first().ok_or(IdentifyError::NoWords)?.len();
    match words.iter().position(|word| word.len() != expected) {
        Some(index) => Err(IdentifyError::Length { index, len: words[index].len(), expected }),
        None => Ok(expected),
    }
}

fn distance(word: &[u16], other: &[u16]) -> usize {
    word.iter().zip(other).filter(|(a, b)| a != b).count()
}

/// How many symbols differ from the word's commonest symbol.
fn distance_to_constant(word: &[u16]) -> usize {
    let mut sorted = word.to_vec();
    sorted.sort_unstable();
    word.len() - sorted.chunk_by(u16::eq).map(<[u16]>::len).max().unwrap_or(0)
}
