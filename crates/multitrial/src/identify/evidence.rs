//! How strongly the words speak for a code.

use gf::FiniteField;
use gs_interp::Dimensions;

use super::spectrum::{Spectra, Window};
use crate::Chances;

/// The words to weigh, with how alike they are.
pub(super) struct Sample {
    /// The most varied first, as those are the least likely to lie in a smaller code too.
    pub(super) words: Vec<Vec<u16>>,
    /// For each word, its distance to the nearest constant word, and then to each earlier word.
    distances: Vec<Vec<usize>>,
}

/// More add time, and no certainty that matters.
const MOST_WORDS: usize = 32;
/// They are chosen from this many.
const WORDS_READ: usize = 4096;

impl Sample {
    pub(super) fn new(words: &[&[u16]]) -> Self {
        let mut seen = std::collections::HashSet::new();
        let variety = |word: &[u16]| {
            let mut sorted = word.to_vec();
            sorted.sort_unstable();
            word.len() - sorted.chunk_by(u16::eq).map(<[u16]>::len).max().unwrap_or(0)
        };
        let distinct = words.iter().filter(|&&word| seen.insert(word)).take(WORDS_READ);
        let mut ranked: Vec<_> = distinct.map(|&word| (variety(word), word)).collect();
        // Noise is the most varied of all, so the words that are varied enough keep their order.
        ranked.sort_by_key(|(variety, word)| word.len().saturating_sub(2 * variety));
        ranked.truncate(MOST_WORDS);
        let distances = ranked.iter().enumerate().map(|(index, &(variety, word))| {
            let differ =
                |(_, other): &(_, &[u16])| word.iter().zip(*other).filter(|(a, b)| a != b).count();
            [variety].into_iter().chain(ranked[..index].iter().map(differ)).collect()
        });
        let distances = distances.collect();
        Self { words: ranked.into_iter().map(|(_, word)| word.to_vec()).collect(), distances }
    }

    /// The logarithm of how much likelier the words are if the code has these roots than if they are
    /// random. Over random words that ratio is at most 1 on average, which makes its inverse a bound.
    ///
    /// A word is taken to be noise half the time, and otherwise to have e errors with the
    /// probability 1/((e + 1)(e + 2)).
    pub(super) fn evidence<F: FiniteField>(
        &self,
        spectra: &mut Spectra<'_, F>,
        window: Window,
    ) -> f64 {
        let errors: Vec<_> =
            (0..self.words.len()).map(|word| spectra.errors(word, window)).collect();
        let code = Dimensions::new(spectra.length(), spectra.length() - window.len);
        code.map_or(0.0, |code| self.weigh(&errors, Chances::new(code, &spectra.field.order())))
    }

    fn weigh(&self, errors: &[Option<usize>], mut chances: Chances) -> f64 {
        let ratio = |(index, own): (usize, &Option<usize>)| {
            let Some(own) = *own else { return -std::f64::consts::LOG10_2 };
            // A codeword that is constant, or was met before, is in the code for no new reason.
            let others = [Some(0)].into_iter().chain(errors[..index].iter().copied());
            let mut pairs = others.zip(&self.distances[index]);
            if pairs.any(|(other, &distance)| other.is_some_and(|other| distance <= own + other)) {
                return 0.0;
            }
            -chances.log10(own, 0) - (2.0 * (own + 1) as f64 * (own + 2) as f64).log10()
        };
        errors.iter().enumerate().map(ratio).sum()
    }
}
