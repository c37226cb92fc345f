//! All that a result says, apart from its symbols.

use std::fmt;

use gs_interp::Dimensions;

use super::evidence::{Evidence, Grounds, Together};
use super::packed::{Count, Figure};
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
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Outcome {
    // An outcome is copied several times for each word, so it is packed into one cache line.
    pub(super) search: Search,
    pub(super) count: Count,
    /// These three are the first candidate's, if there is one.
    pub(super) distance: Count,
    pub(super) log10_chance: Figure,
    pub(super) probability: Figure,
}

/// The word's shape, and how it was searched.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Search {
    pub(super) grounds: Grounds,
    pub(super) length: Count,
    pub(super) dimension: Count,
    pub(super) erasures: Count,
    /// One more than the joint radius, or 0 without one.
    pub(super) past_joint_radius: Count,
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outcome")
            .field("grounds", &self.grounds())
            .field("erasures", &self.erasures())
            .field("count", &self.count())
            .field("distance", &self.distance())
            .field("log10_chance", &self.log10_chance())
            .field("probability", &self.probability())
            .finish_non_exhaustive()
    }
}

impl Outcome {
    /// The outcome of a word without erasures whose list for `radius` has one codeword. It is for a decoder
    /// that repairs the word in place.
    pub fn of_one_codeword(
        code: Dimensions,
        radius: usize,
        distance: usize,
        log10_chance: f64,
    ) -> Self {
        let search = Search {
            grounds: Grounds::List(radius),
            length: Count::new(code.length()),
            dimension: Count::new(code.dimension()),
            ..Search::default()
        };
        Self {
            search,
            count: Count::new(1),
            distance: Count::new(distance),
            log10_chance: Figure::new(log10_chance),
            probability: Figure::NONE,
        }
    }

    /// Whether a candidate with this probability is a likely answer: it must be above a half.
    pub fn is_likely(probability: f64) -> bool {
        probability > LIKELY
    }

    /// How far the result can be trusted.
    ///
    /// A candidate that was stored without its chance or its probability counts as unchecked.
    #[inline]
    pub fn evidence(&self) -> Evidence {
        match self.search.grounds {
            _ if self.is_unchecked() => Evidence::Unchecked,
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
            Grounds::None(_) => self.count() == 1 && self.log10_chance().is_some(),
            _ => self.count() == 1,
        }
    }

    /// Whether the first candidate may well be wrong, so that it should be shown only together with its
    /// chance or its probability. That is so in three cases:
    ///
    /// - It is [unchecked](Evidence::Unchecked).
    /// - It lies past half the distance, where more than one word of noise in a thousand has a codeword
    ///   as near.
    /// - Its probability is below 0.999.
    #[inline]
    pub fn is_doubtful(&self) -> bool {
        self.is_unchecked()
            || self.log10_chance().is_some_and(|chance| chance > DOUBTFUL && self.is_past_half())
            || self.probability().is_some_and(|probability| probability < SURE)
    }

    /// Whether the first candidate lies past half the distance, where unique decoding would not find it.
    #[inline]
    pub fn is_past_half(&self) -> bool {
        2 * self.distance.get() + self.erasures() + self.dimension() > self.length()
    }

    #[inline]
    fn is_unchecked(&self) -> bool {
        match self.log10_chance() {
            Some(chance) => chance > Chances::UNCHECKED,
            None => self.count() > 0 && self.probability().is_none(),
        }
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
    #[inline]
    pub fn joint_radius(&self) -> Option<usize> {
        self.search.past_joint_radius.get().checked_sub(1)
    }

    /// The word's n, which is less than the code's if the word is shortened. It is 0 for a result
    /// that was stored, as are the dimension and the erasures.
    #[inline]
    pub fn length(&self) -> usize {
        self.search.length.get()
    }

    /// The word's k. For a subfield subcode it is the k of the parent, from which the distance follows.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.search.dimension.get()
    }

    /// The number of erased positions.
    #[inline]
    pub fn erasures(&self) -> usize {
        self.search.erasures.get()
    }

    /// The number of candidates.
    #[inline]
    pub fn count(&self) -> usize {
        self.count.get()
    }

    /// The first candidate's distance.
    #[inline]
    pub fn distance(&self) -> Option<usize> {
        (self.count() > 0).then_some(self.distance.get())
    }

    /// The logarithm of the first candidate's [chance](Chances).
    #[inline]
    pub fn log10_chance(&self) -> Option<f64> {
        self.log10_chance.get()
    }

    /// The first candidate's probability, for a word of reliabilities.
    #[inline]
    pub fn probability(&self) -> Option<f64> {
        self.probability.get()
    }
}

#[test]
fn an_outcome_fits_a_cache_line() {
    assert!(size_of::<Outcome>() <= 64);
}
