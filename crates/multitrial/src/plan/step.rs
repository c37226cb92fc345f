//! The steps that a plan is made of.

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
