//! The steps that a plan is made of.

use std::fmt;

use gs_interp::Dimensions;

/// An element of the paper's list C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// The micro-step of type I (S₁): to (s, ℓ + 1).
    RaiseListSize,
    /// The micro-step of type II (S₂): to (s + 1, ℓ + 1).
    RaiseMultiplicity,
    /// A shortcut past micro-steps: multiplies by the basis for (0, 1), or for (1, ℓ′) where that
    /// is one of the last two shapes with s = 1. The shapes add up. After [`Rational`](Self::Rational),
    /// the other factor is (1, 1), or (ℓ′ − 1, ℓ′) up to the last shape of that kind.
    Multiply {
        /// The other factor's s.
        multiplicity: usize,
        /// The other factor's ℓ.
        list_size: usize,
    },
    /// A trial (Root): every codeword within τ(s, ℓ).
    FindRoots,
    /// A trial at (1, 1), for n − k ≥ 3: every codeword within one error past half the distance.
    /// It is complete even past the Johnson bound.
    OneMore,
    /// A shortcut from (1, 1) to (1, 2), into the coordinates of rational interpolation. The later
    /// steps reach the same modules, at the cost of ℓ − s in the place of s.
    Rational,
    /// A shortcut to any (s, ℓ): an interpolant basis, which owes nothing to the earlier bases. It
    /// is in rational coordinates if s < ℓ < 2s. Only trials and further such steps can follow.
    Interpolate {
        /// s.
        multiplicity: usize,
        /// ℓ.
        list_size: usize,
    },
    /// A trial for any radius up to n − k: every codeword within it, by guessing that some
    /// positions are wrong or right. The planner chooses the guesses. Only further guesses can
    /// follow.
    Guess {
        /// The radius.
        radius: usize,
    },
    /// A trial that only a binary BCH or Goppa code has: every codeword at exactly this distance. The planner
    /// adds one for each error past half the distance.
    Binary {
        /// The distance.
        errors: usize,
    },
}

/// Writes `I`, `II`, `*(1,2)`, `roots`, `one-more`, `rational`, `interpolate(8,16)`,
/// `guess(18)` or `binary(15)`.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RaiseListSize => f.pad("I"),
            Self::RaiseMultiplicity => f.pad("II"),
            Self::Multiply { multiplicity, list_size } => {
                f.pad(&format!("*({multiplicity},{list_size})"))
            }
            Self::FindRoots => f.pad("roots"),
            Self::OneMore => f.pad("one-more"),
            Self::Rational => f.pad("rational"),
            Self::Interpolate { multiplicity, list_size } => {
                f.pad(&format!("interpolate({multiplicity},{list_size})"))
            }
            Self::Binary { errors } => f.pad(&format!("binary({errors})")),
            Self::Guess { radius } => f.pad(&format!("guess({radius})")),
        }
    }
}

/// Whether rational coordinates give this (s, ℓ) the shorter rows: ℓ − s is then below s.
#[inline]
pub fn prefers_rational(multiplicity: usize, list_size: usize) -> bool {
    multiplicity < list_size && list_size - multiplicity < multiplicity
}

/// The radius of [`Step::OneMore`], if the code has that step.
pub(super) fn one_more_radius(code: Dimensions) -> Option<usize> {
    (code.minimum_distance() > 3).then(|| code.unique_radius() + 1)
}
