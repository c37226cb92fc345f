//! The crate's error.

use gf::FieldError;
use grs::CodeError;
use gs_interp::InterpolationError;
use multitrial_hard::TrialError;
use multitrial_identify::IdentifyError;
use multitrial_plan::{Cost, PlanError, SearchReach};
use multitrial_word::SoftError;
use rootfind::RootError;

use crate::ShareError;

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
    /// The dimensions or the interpolation parameters are not valid.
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
    /// The reliabilities are not valid, or do not fit the code.
    #[error(transparent)]
    Soft(#[from] SoftError),
    /// A trial has failed in a way that has no variant of its own.
    #[error(transparent)]
    Trial(TrialError),
    /// An erasure lies past the end of a frame or a stream.
    #[error("the erasure at {offset} is past the end; there are {symbols} symbols, counted from 0")]
    #[non_exhaustive]
    ErasurePastEnd {
        /// The offset that was to be erased.
        offset: usize,
        /// How many symbols there are.
        symbols: usize,
    },
    /// A stream was given something that it cannot hold.
    #[error("the stream cannot take {given}, since {reason}")]
    #[non_exhaustive]
    Stream {
        /// What was given.
        given: &'static str,
        /// Why the stream cannot take it.
        reason: &'static str,
    },
    /// A stream of ratios or reliabilities ends where no frame may.
    #[error("the last frame is truncated: it has {len} {unit}, but a whole one has {expected}")]
    #[non_exhaustive]
    TruncatedFrame {
        /// The length of the last frame.
        len: usize,
        /// The length of a whole frame.
        expected: usize,
        /// The unit of both lengths.
        unit: &'static str,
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
    #[error("{}", PlanError::OutOfReach {
        radius: *radius, johnson: *johnson, largest: *largest, search: *search
    })]
    #[non_exhaustive]
    OutOfReach {
        /// The radius asked for.
        radius: usize,
        /// The largest radius within the Johnson bound.
        johnson: usize,
        /// The largest radius within the limits, if there is one.
        largest: Option<usize>,
        /// How far a search would reach, if the search is off and the radius is at most n − k.
        search: Option<SearchReach>,
    },
    /// The radius can be reached, but not within the limits.
    #[error("{}", PlanError::PastLimits {
        radius: *radius, cost: *cost, limit: *limit, largest: *largest, search: *search
    })]
    #[non_exhaustive]
    PastLimits {
        /// The radius asked for.
        radius: usize,
        /// The estimated cost of that radius.
        cost: Cost,
        /// The limits.
        limit: Cost,
        /// The largest radius within the limits, if there is one.
        largest: Option<usize>,
        /// How far a search would reach, if the search is off and would reach further.
        search: Option<SearchReach>,
    },
    /// Words that are decoded together do not reach the radius, or not within the limits.
    #[error("{}", PlanError::PastJointReach {
        radius: *radius, interleave: *interleave, cost: *cost, largest: *largest
    })]
    #[non_exhaustive]
    PastJointReach {
        /// The radius asked for, in columns.
        radius: usize,
        /// The number of words.
        interleave: usize,
        /// The estimated cost of that radius, if it can be reached at all.
        cost: Option<Cost>,
        /// The largest radius within the limits.
        largest: usize,
    },
    /// Interleaved words do not each have a list of erasures.
    #[error("there are {len} lists of erasures for {expected} words; give one for each, or none")]
    #[non_exhaustive]
    ErasureLists {
        /// The number of lists.
        len: usize,
        /// The number of words.
        expected: usize,
    },
    /// The code is longer than the limits allow.
    #[error("{}", PlanError::TooLong {
        length: *length, limit: *limit
    })]
    #[non_exhaustive]
    TooLong {
        /// The code's length, n.
        length: usize,
        /// The greatest length that is allowed.
        limit: usize,
    },
    /// A given list of steps cannot be followed.
    #[error("{}", PlanError::Steps {
        index: *index, reason: reason.clone()
    })]
    #[non_exhaustive]
    Steps {
        /// The index of the step at fault, from 0, if a single step is to blame.
        index: Option<usize>,
        /// Why the steps cannot be followed, and what to change.
        reason: String,
    },
    /// The list for this word would pass the memory limit.
    #[error("{}", TrialError::ListTooLong { candidates: *candidates })]
    #[non_exhaustive]
    ListTooLong {
        /// The number of candidates that fit within the limit.
        candidates: usize,
    },
}

impl From<PlanError> for Error {
    fn from(error: PlanError) -> Self {
        match error {
            PlanError::OutOfReach { radius, johnson, largest, search } => {
                Self::OutOfReach { radius, johnson, largest, search }
            }
            PlanError::PastLimits { radius, cost, limit, largest, search } => {
                Self::PastLimits { radius, cost, limit, largest, search }
            }
            PlanError::PastJointReach { radius, interleave, cost, largest } => {
                Self::PastJointReach { radius, interleave, cost, largest }
            }
            PlanError::TooLong { length, limit } => Self::TooLong { length, limit },
            PlanError::Steps { index, reason } => Self::Steps { index, reason },
        }
    }
}

impl From<TrialError> for Error {
    #[cold]
    fn from(error: TrialError) -> Self {
        match error {
            TrialError::Code(error) => error.into(),
            TrialError::Interpolation(error) => error.into(),
            TrialError::Roots(error) => error.into(),
            TrialError::Plan(error) => error.into(),
            TrialError::Soft(error) => error.into(),
            TrialError::ListTooLong { candidates } => Self::ListTooLong { candidates },
            other => Self::Trial(other),
        }
    }
}
