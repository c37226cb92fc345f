//! A way to reach a radius, before its steps are written out.

use crate::hard::cost::{Estimate, Path};
use crate::hard::covering::{Counts, Covering};

/// How a plan's last trial is made, and what that costs.
pub(super) struct Route {
    pub(super) way: Way,
    pub(super) estimate: Estimate,
}

pub(super) enum Way {
    /// An interpolation with this (s, ℓ).
    Interpolation((usize, usize), Path),
    OneMore,
    Guesses(Choice),
}

/// A set of guesses, before the plans for the problems that they leave are made.
pub(super) struct Choice {
    pub(super) covering: Covering,
    /// The sizes of the guesses that need a plan.
    pub(super) stops: Vec<Counts>,
    pub(super) estimate: Estimate,
}

impl From<Choice> for Route {
    fn from(choice: Choice) -> Self {
        Self { estimate: choice.estimate, way: Way::Guesses(choice) }
    }
}
