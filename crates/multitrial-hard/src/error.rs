//! Why a trial cannot be planned or run.

use grs::CodeError;
use gs_interp::InterpolationError;
use multitrial_plan::PlanError;
use multitrial_word::SoftError;
use rootfind::RootError;

/// Why a decoder cannot be built, or cannot take a word.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TrialError {
    /// The word does not fit the code.
    #[error(transparent)]
    Code(#[from] CodeError),
    /// Interpolation refused its dimensions, its parameters or its zeros.
    #[error(transparent)]
    Interpolation(#[from] InterpolationError),
    /// Root finding refused its input.
    #[error(transparent)]
    Roots(#[from] RootError),
    /// The request cannot be met.
    #[error(transparent)]
    Plan(#[from] PlanError),
    /// The word's reliabilities are for another code, or stand beside alternatives.
    #[error(transparent)]
    Soft(#[from] SoftError),
    /// Words that are decoded together do not each have one result.
    #[error("there are {results} results for {words} words; give one result for each word")]
    ResultCount {
        /// The number of results.
        results: usize,
        /// The number of words.
        words: usize,
    },
    /// The list for this word would pass the memory limit.
    #[error(
        "more than {candidates} codewords lie within the radius, which passes the memory limit; \
         choose a smaller radius, or raise the limit"
    )]
    ListTooLong {
        /// How many candidates fit in the memory limit.
        candidates: usize,
    },
}
