//! The crate's error.

use gf::FieldError;
use grs::CodeError;
use gs_interp::InterpolationError;
use rootfind::RootError;

use crate::{Cost, IdentifyError, SearchReach, ShareError};

/// Why a decoder cannot be built, or cannot take a word.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The field cannot be made.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// The code cannot be made, or the word does not fit it.
    #[error(transparent)]
    Code(#[from] CodeError),
    /// The dimensions or the parameters are unfit.
    #[error(transparent)]
    Interpolation(#[from] InterpolationError),
    /// Root finding refused its input.
    #[error(transparent)]
    Roots(#[from] RootError),
    /// The words cannot be searched for their code.
    #[error(transparent)]
    Identify(#[from] IdentifyError),
    /// The shares cannot be read, or are too few.
    #[error(transparent)]
    Shares(#[from] ShareError),
    /// Reliabilities are unfit.
    #[error(transparent)]
    Soft(#[from] crate::SoftError),
    /// An erasure lies past the end of a frame or a stream.
    #[error("the erasure at {offset} is past the end; there are {symbols} symbols, counted from 0")]
    #[non_exhaustive]
    ErasurePastEnd {
        /// The erasure.
        offset: usize,
        /// How many symbols there are.
        symbols: usize,
    },
    /// The search for k has used up the limit on multiplications.
    #[error(
        "no k below {dimension} fits, and trying on would pass the limit on multiplications; give k, or raise the limit"
    )]
    #[non_exhaustive]
    DimensionUnknown {
        /// The first k that was not tried.
        dimension: usize,
    },
    /// No step reaches the radius, at any cost that could be paid.
    #[error(
        "the radius {radius} is out of reach (the Johnson bound allows {johnson}); {}{}",
        fitting(*largest),
        searching(*radius, *search)
    )]
    #[non_exhaustive]
    OutOfReach {
        /// The radius asked for.
        radius: usize,
        /// The largest radius within the Johnson bound.
        johnson: usize,
        /// The largest radius within the limits, if there is one.
        largest: Option<usize>,
        /// What a search would do, if it is off and the radius is at most n − k.
        search: Option<SearchReach>,
    },
    /// The radius can be reached, but not within the limits.
    #[error("the radius {radius} needs {cost} a word, past the limits of {limit}; {}, or raise the limits{}", fitting(*largest), searching(*radius, *search))]
    #[non_exhaustive]
    PastLimits {
        /// The radius asked for.
        radius: usize,
        /// What it would cost.
        cost: Cost,
        /// The limits.
        limit: Cost,
        /// The largest radius within them, if there is one.
        largest: Option<usize>,
        /// What a search would do, if it is off and would reach further.
        search: Option<SearchReach>,
    },
    /// Words that are decoded together do not reach the radius, or not within the limits.
    #[error(
        "the radius {radius} {} at a depth of {interleave}; {}",
        cost.map_or("is out of reach".into(), |cost| format!("needs {cost}, past the limits,")),
        fitting(Some(*largest))
    )]
    #[non_exhaustive]
    PastJointReach {
        /// The columns asked for.
        radius: usize,
        /// The number of words.
        interleave: usize,
        /// What it would cost, if it can be reached at all.
        cost: Option<Cost>,
        /// The largest radius within the limits.
        largest: usize,
    },
    /// Interleaved words do not each have a list of erasures.
    #[error("there are {len} lists of erasures for {expected} words; give one for each, or none")]
    #[non_exhaustive]
    ErasureLists {
        /// The lists.
        len: usize,
        /// The words.
        expected: usize,
    },
    /// n is past the limit.
    #[error("n = {length} is past the limit of {limit}; choose a shorter code, or raise the limit")]
    #[non_exhaustive]
    TooLong {
        /// n.
        length: usize,
        /// The limit.
        limit: usize,
    },
    /// A given list of steps cannot be followed.
    #[error("the steps cannot be followed: {reason}")]
    #[non_exhaustive]
    Steps {
        /// The step at fault, from 0, if it is a single one.
        index: Option<usize>,
        /// Why, and what to change.
        reason: String,
    },
    /// The list for this word would pass the memory limit.
    #[error(
        "more than {candidates} codewords lie within the radius, which passes the memory limit; \
        choose a smaller radius, or raise the limit"
    )]
    #[non_exhaustive]
    ListTooLong {
        /// How many fit.
        candidates: usize,
    },
}

fn fitting(largest: Option<usize>) -> String {
    largest.map_or("no radius fits: choose a shorter code".into(), |radius| {
        format!("choose {radius}, the largest radius that fits")
    })
}

fn searching(radius: usize, search: Option<SearchReach>) -> String {
    search.map_or(String::new(), |SearchReach { cost, largest }| match largest == radius {
        true => format!(". A search reaches {radius} with {cost} a word"),
        false => format!(". A search would need {cost} a word, and reaches {largest}"),
    })
}
