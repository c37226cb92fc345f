//! All that a result says, apart from its symbols.

use super::evidence::{Evidence, Grounds, Together};
use crate::chance::Chances;

/// A likely answer's probability is above a half, by enough that rounding breaks no tie.
const LIKELY: f64 = 0.500_001;
/// The logarithm of the chance above which an answer past half the distance is doubtful.
const DOUBTFUL: f64 = -3.0;

/// The probability below which an answer from reliabilities is doubtful.
const SURE: f64 = 0.999;

/// What became of one word: a result without its symbols, and so the same type for every field.
///
/// The rules for what a result proves are written here and nowhere else.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Outcome {
    pub(super) search: Search,
    pub(super) count: usize,
    pub(super) best: Option<Best>,
}

/// The word's shape, and how it was searched.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Search {
    pub(super) grounds: Grounds,
    pub(super) length: usize,
    pub(super) dimension: usize,
    pub(super) erasures: usize,
    pub(super) joint_radius: Option<usize>,
}

/// The figures of the first candidate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Best {
    pub(super) distance: usize,
    pub(super) log10_chance: Option<f64>,
    pub(super) probability: Option<f64>,
}

impl Outcome {
    /// Whether a candidate with this probability is a likely answer: it must be above a half.
    pub fn is_likely(probability: f64) -> bool {
        probability > LIKELY
    }

    /// How far the result can be trusted.
    ///
    /// A candidate that was stored without its chance or its probability counts as unchecked.
    #[inline]
    pub fn evidence(&self) -> Evidence {
        let is_unchecked = |best: Best| match best.log10_chance {
            Some(chance) => chance > Chances::UNCHECKED,
            None => best.probability.is_none(),
        };
        match self.search.grounds {
            _ if self.best.is_some_and(is_unchecked) => Evidence::Unchecked,
            Grounds::List(_) => Evidence::Complete,
            _ if self.has_answer() => Evidence::Likely,
            _ => Evidence::None,
        }
    }

    /// Whether the result stands by one codeword, which is then its first candidate. A list must
    /// have no other, and a candidate from reliabilities must be likelier than not.
    #[inline]
    pub fn has_answer(&self) -> bool {
        match self.search.grounds {
            Grounds::Reliabilities => self.probability().is_some_and(Self::is_likely),
            // A result that was stored without its grounds and figures may hold an unlikely candidate.
            Grounds::None(_) => self.count == 1 && self.log10_chance().is_some(),
            _ => self.count == 1,
        }
    }

    /// Whether the first candidate may well be wrong. Either it lies past half the distance, where more
    /// than one word of noise in a thousand has a codeword as near, or its probability is below 0.999.
    /// Show such a result only together with that figure.
    #[inline]
    pub fn is_doubtful(&self) -> bool {
        let Search { length, dimension, erasures, .. } = self.search;
        self.best.is_some_and(|best| {
            let is_past_half = 2 * best.distance + erasures + dimension > length;
            best.log10_chance.is_some_and(|chance| is_past_half && chance > DOUBTFUL)
                || best.probability.is_some_and(|probability| probability < SURE)
        })
    }

    /// How the candidates were found.
    #[inline]
    pub fn grounds(&self) -> Grounds {
        self.search.grounds
    }

    /// The radius that the list is complete for, if the [grounds](Self::grounds) are a list.
    #[inline]
    pub fn radius(&self) -> Option<usize> {
        match self.search.grounds {
            Grounds::List(radius) => Some(radius),
            _ => None,
        }
    }

    /// The evidence for the candidate, if finding it needed other words.
    #[inline]
    pub fn together(&self) -> Option<Together> {
        match self.search.grounds {
            Grounds::Together(together) => Some(together),
            _ => None,
        }
    }

    /// The columns that the word was tried for together with others, if it was.
    pub fn joint_radius(&self) -> Option<usize> {
        self.search.joint_radius
    }

    /// The word's n, which is less than the code's if the word is shortened. It is 0 for a result
    /// that was stored, as are the dimension and the erasures.
    pub fn length(&self) -> usize {
        self.search.length
    }

    /// The word's k.
    pub fn dimension(&self) -> usize {
        self.search.dimension
    }

    /// The number of erased positions.
    pub fn erasures(&self) -> usize {
        self.search.erasures
    }

    /// The number of candidates.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The first candidate's distance.
    #[inline]
    pub fn distance(&self) -> Option<usize> {
        self.best.map(|best| best.distance)
    }

    /// The logarithm of the first candidate's [chance](Chances).
    #[inline]
    pub fn log10_chance(&self) -> Option<f64> {
        self.best?.log10_chance
    }

    /// The first candidate's probability, for a word of reliabilities.
    #[inline]
    pub fn probability(&self) -> Option<f64> {
        self.best?.probability
    }
}
