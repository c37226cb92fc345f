//! Trials by guesses. Each guess takes some positions as wrong and punctures the code there, or as
//! right and shortens it there. Either leaves an easier problem, and the guesses are chosen so that
//! one of them holds for every pattern of errors.

mod choice;
mod covering;
#[cfg(test)]
mod tests;

pub(super) use choice::Choice;
pub(crate) use covering::{Covering, Guess, Side};

use super::Plan;

/// What a [`Step::Guess`](super::Step::Guess) does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Search {
    pub(crate) covering: Covering,
    /// One for each size of code that a guess can leave. There is none where the guesses leave so
    /// little freedom that counting equal values finds the rest.
    pub(crate) plans: Vec<Plan>,
    /// How many guesses there are, saturating.
    pub(crate) count: u64,
    /// How many of them are worth handing to a thread.
    pub(crate) portion: u64,
}
