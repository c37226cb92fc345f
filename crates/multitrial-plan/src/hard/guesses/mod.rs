//! Trials by guesses. Each guess takes some positions as wrong and punctures the code there, or as
//! right and shortens it there. Either leaves an easier problem, and the guesses are chosen so that
//! one of them holds for every pattern of errors.

mod choice;
mod covering;
#[cfg(test)]
mod tests;

pub(super) use choice::Choice;
use covering::Covering;
pub use covering::{Guess, Side};

use super::Plan;

/// What a [`Step::Guess`](super::Step::Guess) does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Search {
    covering: Covering,
    /// One for each size of code that a guess can leave. There is none where the guesses leave so
    /// little freedom that counting equal values finds the rest.
    pub(crate) plans: Vec<Plan>,
    /// How many guesses there are, saturating.
    pub(crate) count: u64,
    /// How many of them are worth handing to a thread.
    pub(crate) portion: u64,
}

impl Search {
    /// How many guesses there are, saturating.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// How many guesses are worth handing to a thread at once.
    pub fn portion(&self) -> u64 {
        self.portion
    }

    /// A plan for each size of code that a guess can leave. There is none if the search is
    /// [`counted`](Self::counted).
    #[inline]
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// The side and the size of the guesses, if they leave so little freedom that counting equal
    /// ratios finds the remaining positions.
    pub fn counted(&self) -> Option<(Side, usize)> {
        match self.covering {
            Covering::Groups { side, size, .. } if self.plans.is_empty() => Some((side, size)),
            _ => None,
        }
    }

    /// Whether each error pattern meets a guess that holds its first positions of the guessed side.
    pub fn is_in_order(&self) -> bool {
        self.covering.is_in_order()
    }

    /// The first guess.
    pub fn first_guess(&self) -> Guess {
        self.covering.first()
    }

    /// Moves `guess`, which came from this search, to the next guess. Returns `false` after the last.
    #[inline]
    pub fn advance(&self, guess: &mut Guess) -> bool {
        self.covering.advance(guess)
    }
}
