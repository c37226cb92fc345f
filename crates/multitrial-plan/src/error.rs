//! Why a request is refused.

use crate::limits::{Cost, SearchReach};

/// Why a request has no plan.
///
/// The list is exhaustive, so that an error type that mirrors these variants cannot miss one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PlanError {
    /// No step reaches the radius, at any cost that could be paid.
    #[error(
        "the radius {radius} is out of reach (the Johnson bound allows {johnson}); {}{}",
        fitting(*largest),
        searching(*radius, *search)
    )]
    OutOfReach {
        /// The radius asked for.
        radius: usize,
        /// The largest radius within the Johnson bound.
        johnson: usize,
        /// The largest radius within the limits, if there is one.
        largest: Option<usize>,
        /// What a search would do, if searching is off and the radius is at most n − k.
        search: Option<SearchReach>,
    },
    /// The radius can be reached, but not within the limits.
    #[error("the radius {radius} needs {cost} a word, past the limits of {limit}; {}, or raise the limits{}", fitting(*largest), searching(*radius, *search))]
    PastLimits {
        /// The radius asked for.
        radius: usize,
        /// What the radius would cost.
        cost: Cost,
        /// The limits.
        limit: Cost,
        /// The largest radius within the limits, if there is one.
        largest: Option<usize>,
        /// What a search would do, if searching is off and would reach further.
        search: Option<SearchReach>,
    },
    /// Words that are decoded together do not reach the radius, or not within the limits.
    #[error(
        "the radius {radius} {} at a depth of {interleave}; {}",
        cost.map_or("is out of reach".into(), |cost| format!("needs {cost}, past the limits,")),
        fitting(Some(*largest))
    )]
    PastJointReach {
        /// The columns asked for.
        radius: usize,
        /// The number of words.
        interleave: usize,
        /// What the radius would cost, if it can be reached at all.
        cost: Option<Cost>,
        /// The largest radius within the limits.
        largest: usize,
    },
    /// n is past the limit.
    #[error("n = {length} is past the limit of {limit}; choose a shorter code, or raise the limit")]
    TooLong {
        /// The length n.
        length: usize,
        /// The limit.
        limit: usize,
    },
    /// A given list of steps cannot be followed.
    #[error("the steps cannot be followed: {reason}")]
    Steps {
        /// The step at fault, from 0, if a single step is.
        index: Option<usize>,
        /// Why, and what to change.
        reason: String,
    },
}

/// The advice to choose the largest radius that fits.
fn fitting(largest: Option<usize>) -> String {
    largest.map_or("no radius fits: choose a shorter code".into(), |radius| {
        format!("choose {radius}, the largest radius that fits")
    })
}

/// A sentence on what a search would do, or nothing if a search would not help.
fn searching(radius: usize, search: Option<SearchReach>) -> String {
    search.map_or(String::new(), |SearchReach { cost, largest }| match largest == radius {
        true => format!(". A search reaches {radius} with {cost} a word"),
        false => format!(". A search would need {cost} a word, and reaches {largest}"),
    })
}
