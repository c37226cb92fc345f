//! A plan: its steps, and where each leads.

use std::time::Duration;

use gs_interp::Dimensions;

use super::binary::BinaryTrial;
use super::covering::{Covering, Guess, Side};
use super::request::Mode;
use super::step::{Step, one_more_radius};
use crate::limits::Cost;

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
    /// The steps that guess come last, and each has a search here.
    pub(super) searches: Vec<Search>,
    /// Binary steps come last too, and each has a trial here. No plan has both kinds.
    pub(super) binary_trials: Vec<BinaryTrial>,
    /// The largest radius without a search, if the code is a binary subcode.
    pub(super) binary_johnson: Option<usize>,
    pub(super) cost: Cost,
    pub(super) time: ExpectedTime,
    pub(super) list_fits: bool,
}

/// The nanoseconds that a plan is expected to take. Plans that do the same work are equal however
/// fast their fields are, so the time takes no part in a comparison.
#[derive(Clone, Copy, Debug)]
pub(super) struct ExpectedTime(pub(super) f64);

impl PartialEq for ExpectedTime {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for ExpectedTime {}

/// What a [`Step::Guess`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Search {
    pub(super) covering: Covering,
    pub(super) plans: Vec<Plan>,
    pub(super) count: u64,
    pub(super) portion: u64,
}

impl PlannedStep {
    /// The step.
    #[inline]
    pub fn step(self) -> Step {
        self.step
    }

    /// The multiplicity s after the step. Guesses have the least s and ℓ that reach their radius without them, or (1, 1)
    /// if none do.
    #[inline]
    pub fn multiplicity(self) -> usize {
        self.multiplicity
    }

    /// The list size ℓ after the step.
    #[inline]
    pub fn list_size(self) -> usize {
        self.list_size
    }

    /// For a trial, the radius that it is complete for; `None` for any other step.
    #[inline]
    pub fn radius(self) -> Option<usize> {
        self.radius
    }
}

impl Plan {
    /// The code's n and k. For a subfield subcode, they are those of its parent.
    #[inline]
    pub fn dimensions(&self) -> Dimensions {
        self.dimensions
    }

    /// Which codewords are listed.
    #[inline]
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The radius τ.
    #[inline]
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The (s, ℓ) of the first basis: (1, 1), unless the method goes to the last shape at once.
    #[inline]
    pub fn start(&self) -> (usize, usize) {
        self.start
    }

    /// The steps. The last is a trial with the whole radius.
    #[inline]
    pub fn steps(&self) -> &[PlannedStep] {
        &self.steps
    }

    /// The last s.
    #[inline]
    pub fn multiplicity(&self) -> usize {
        self.steps.last().map_or(self.start.0, |step| step.multiplicity)
    }

    /// The last ℓ.
    #[inline]
    pub fn list_size(&self) -> usize {
        self.steps.last().map_or(self.start.1, |step| step.list_size)
    }

    /// The estimated cost of a word that takes every step.
    #[inline]
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// About how long a word that takes every step needs on one thread. A word with few errors may
    /// need far less, and guesses can be shared among threads.
    ///
    /// Unlike the [`cost`](Self::cost), the time depends on how wide the field is. It is usually within a
    /// factor of three on a processor with 512-bit vectors, and narrower vectors take longer. No limit
    /// applies to it, and later releases may refine it.
    pub fn estimated_time(&self) -> Duration {
        Duration::try_from_secs_f64(self.time.0 / 1e9).unwrap_or(Duration::MAX)
    }

    /// Whether the memory limit has room for the codewords that chance puts within the radius. If
    /// not, a word with that many errors is likely to get a list that is too long.
    pub fn list_fits(&self) -> bool {
        self.list_fits
    }

    /// How many guesses the last step tries, saturating; 0 if that step is not a [`Step::Guess`].
    pub fn guesses(&self) -> u64 {
        self.searches.last().map_or(0, |search| search.count)
    }

    /// The largest radius that the Johnson bound allows. For a binary subcode this is the binary
    /// bound, and at least one error past half the distance.
    pub fn johnson_radius(&self) -> usize {
        self.dimensions.johnson_radius().max(self.binary_johnson.unwrap_or(0))
    }

    /// The binary trials, each with its radius.
    #[inline]
    pub fn binary_trials(&self) -> impl ExactSizeIterator<Item = (&BinaryTrial, usize)> {
        self.binary_trials.iter().zip(self.dimensions.unique_radius() + 1..self.radius + 1)
    }

    /// The steps before any guesses or binary trials.
    #[inline]
    pub fn direct_steps(&self) -> &[PlannedStep] {
        &self.steps[..self.steps.len() - self.searches.len() - self.binary_trials.len()]
    }

    /// The trials by guesses, each with its radius.
    #[inline]
    pub fn searches(&self) -> impl Iterator<Item = (&Search, usize)> {
        let steps = &self.steps[self.direct_steps().len()..];
        self.searches.iter().zip(steps.iter().filter_map(|step| step.radius))
    }

    /// Whether re-encoding would lengthen the rows. In a product step in the paper's coordinates,
    /// it takes s·k off the rows' degrees, and adds ℓ.
    pub fn loses_by_reencoding(&self) -> bool {
        let steps = self.direct_steps();
        let is_wide =
            |last: &PlannedStep| last.list_size > last.multiplicity * self.dimensions.dimension();
        steps.iter().any(|step| matches!(step.step, Step::Multiply { .. }))
            && !self.is_rational()
            && steps.last().is_some_and(is_wide)
    }

    /// Whether the plan has gone into rational coordinates. Only trials come before that step.
    pub(super) fn is_rational(&self) -> bool {
        let first = self.steps.iter().find(|step| step.list_size > 1);
        first.is_some_and(|step| step.step == Step::Rational)
    }

    /// Appends a step. A trial gets no more than the plan's radius.
    pub(super) fn push(&mut self, step: Step) {
        let (s, l) = (self.multiplicity(), self.list_size());
        let (multiplicity, list_size, radius) = match step {
            Step::RaiseListSize | Step::Rational => (s, l + 1, None),
            Step::RaiseMultiplicity => (s + 1, l + 1, None),
            Step::Multiply { multiplicity, list_size } => (s + multiplicity, l + list_size, None),
            Step::Interpolate { multiplicity, list_size } => (multiplicity, list_size, None),
            Step::FindRoots => (s, l, self.dimensions.radius(s, l)),
            Step::Binary { errors } => (s, l, Some(errors)),
            Step::OneMore => (s, l, one_more_radius(self.dimensions)),
            Step::Guess { radius } => match self.dimensions.least_parameters(radius) {
                Ok(least) => (least.multiplicity(), least.list_size(), Some(radius)),
                Err(_) => (1, 1, Some(radius)),
            },
        };
        let radius = radius.min(Some(self.radius));
        self.steps.push(PlannedStep { step, multiplicity, list_size, radius });
    }

    /// The last ℓ that the plan has with s = 1, or in rational coordinates with ℓ − s = 1.
    pub(super) fn widest_factor(&self) -> usize {
        let rational = self.is_rational();
        let narrow = self.steps.partition_point(|step| {
            (if rational { step.list_size - step.multiplicity } else { step.multiplicity }) <= 1
        });
        self.steps[..narrow].last().map_or(1, |step| step.list_size)
    }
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
