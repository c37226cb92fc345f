//! A plan, and its steps.

use gs_interp::Dimensions;

use super::{Cost, Mode};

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

/// A step, and where it leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PlannedStep {
    pub(super) step: Step,
    pub(super) multiplicity: usize,
    pub(super) list_size: usize,
    pub(super) radius: Option<usize>,
}

/// What a decoder does with a word: it minimises a first basis, then takes the steps in order
/// until a trial settles the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub(super) dimensions: Dimensions,
    pub(super) mode: Mode,
    pub(super) radius: usize,
    pub(super) start: (usize, usize),
    pub(super) steps: Vec<PlannedStep>,
    pub(super) cost: Cost,
}

impl PlannedStep {
    /// The step.
    pub fn step(self) -> Step {
        self.step
    }

    /// s after it.
    pub fn multiplicity(self) -> usize {
        self.multiplicity
    }

    /// ℓ after it.
    pub fn list_size(self) -> usize {
        self.list_size
    }

    /// For a trial, the radius that it is complete for; `None` for any other step.
    pub fn radius(self) -> Option<usize> {
        self.radius
    }
}

impl Plan {
    /// The code's n and k.
    pub fn dimensions(&self) -> Dimensions {
        self.dimensions
    }

    /// Which codewords are listed.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// τ.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The (s, ℓ) of the first basis: (1, 1), unless the method goes to the last at once.
    pub fn start(&self) -> (usize, usize) {
        self.start
    }

    /// The steps. The last is a trial with the whole radius.
    pub fn steps(&self) -> &[PlannedStep] {
        &self.steps
    }

    /// The last s.
    pub fn multiplicity(&self) -> usize {
        self.steps.last().map_or(self.start.0, |step| step.multiplicity)
    }

    /// The last ℓ.
    pub fn list_size(&self) -> usize {
        self.steps.last().map_or(self.start.1, |step| step.list_size)
    }

    /// The estimated cost of a word that takes every step.
    pub fn cost(&self) -> Cost {
        self.cost
    }
}
