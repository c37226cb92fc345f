//! The steps that a plan is made of.

use std::fmt;

/// An element of the paper's list C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// The micro-step of type I (S₁): to (s, ℓ + 1).
    RaiseListSize,
    /// The micro-step of type II (S₂): to (s + 1, ℓ + 1).
    RaiseMultiplicity,
    /// A shortcut past micro-steps: multiplies by the basis for (0, 1), or for (1, ℓ′) where that
    /// is one of the last two shapes with s = 1. The shapes add up.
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
}

/// Writes `I`, `II`, `*(1,2)`, `roots` or `one-more`.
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
        }
    }
}
