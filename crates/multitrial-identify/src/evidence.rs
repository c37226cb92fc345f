//! How strongly the words speak for a code.

use std::collections::HashSet;
use std::f64::consts::LOG10_2;

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_word::Chances;

use crate::spectrum::{Spectra, Window};

/// The most words that are weighed. More words would add time, and no certainty that matters.
const MOST_WORDS: usize = 32;
/// The words to weigh are chosen from the first this many different words.
const WORDS_READ: usize = 4096;

/// The words to weigh, with the distances between them.
pub(crate) struct Sample {
    /// The most varied words come first, as they are the least likely to lie in a smaller code too.
    pub(crate) words: Vec<Vec<u16>>,
    /// For each word, its distance to the nearest constant word, and then to each earlier word.
    distances: Vec<Vec<usize>>,
}

impl Sample {
    pub(crate) fn new(words: &[&[u16]]) -> Self {
        let mut seen = HashSet::new();
        let distinct = words.iter().filter(|&&word| seen.insert(word)).take(WORDS_READ);
        let mut ranked: Vec<_> = distinct.map(|&word| (distance_to_constant(word), word)).collect();
        // Noise is the most varied of all, so the words that are varied enough keep their order.
        ranked.sort_by_key(|(variety, word)| word.len().saturating_sub(2 * variety));
        ranked.truncate(MOST_WORDS);
        let distances = ranked.iter().enumerate().map(|(index, &(variety, word))| {
            let to_earlier = ranked[..index].iter().map(|(_, other)| distance(word, other));
            [variety].into_iter().chain(to_earlier).collect()
        });
        let distances = distances.collect();
        Self { words: ranked.into_iter().map(|(_, word)| word.to_vec()).collect(), distances }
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
        code.map_or(0.0, |code| self.weigh(&errors, Chances::new(code, &spectra.field.order())))
    }

    /// Sums the evidence of the words. `errors` has `None` for each word that does not decode.
    fn weigh(&self, errors: &[Option<usize>], mut chances: Chances) -> f64 {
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
        errors.iter().enumerate().map(log10_ratio).sum()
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
