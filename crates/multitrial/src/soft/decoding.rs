//! The result for one soft word.

use crate::Candidate;

/// Above a half, by enough that rounding breaks no tie.
pub(super) const LIKELY: f64 = 0.500_001;

/// Likely codewords, the likeliest first. It is no complete list: a likelier one may have been
/// missed, and the probabilities allow for that.
///
/// A candidate's errors are the positions where it differs from the hard decision.
#[derive(Clone, Debug, PartialEq)]
pub struct SoftDecoding<E> {
    pub(super) candidates: Vec<Candidate<E>>,
    pub(super) probabilities: Vec<f64>,
    pub(super) hard_decision: Vec<E>,
}

impl<E> SoftDecoding<E> {
    /// The candidates, the likeliest first.
    pub fn candidates(&self) -> &[Candidate<E>] {
        &self.candidates
    }

    /// For each candidate, the probability that it was sent, if the reliabilities are true and all
    /// messages are equally likely.
    pub fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    /// The first candidate, if its probability is above a half.
    pub fn likeliest(&self) -> Option<&Candidate<E>> {
        self.candidates.first().filter(|_| self.probabilities[0] > LIKELY)
    }

    /// The likeliest symbol at each position.
    pub fn hard_decision(&self) -> &[E] {
        &self.hard_decision
    }
}
