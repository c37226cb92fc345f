//! Plans for subfield subcodes. A binary Goppa or BCH code takes its parent's first trial, and then one
//! binary trial for each further error. Any other subcode takes all steps of its parent. If that subcode is
//! binary, it may use its parent's guesses up to the binary Johnson bound, even without a search.

use gs_interp::Dimensions;
use multitrial_word::log10_chance_codewords;

use super::context::Planner;
use crate::error::PlanError;
use crate::hard::binary::{BinaryTrial, Subcode};
use crate::hard::cost::Estimate;
use crate::hard::covering::{Covering, Side};
use crate::hard::plan::{Plan, PlannedStep};
use crate::hard::request::{Radius, Request};
use crate::hard::step::Step;
use crate::limits::SearchReach;
use crate::list::max_candidates;

/// The default radius passes half the distance only if the logarithm of the chance there is below this.
const LOG10_DEFAULT_CHANCE: f64 = -3.0;
/// A trial that would need a larger s guesses some positions instead.
const MAX_MULTIPLICITY: usize = 64;
/// The most positions in a guess that is followed by an interpolation. It bounds the planner's own time.
const DEEPEST: usize = 32;

/// A request for the words of a subcode that have some number of erasures.
#[derive(Clone, Copy)]
pub(super) struct SubcodePlanner<'a> {
    /// The planner for the punctured parent.
    pub(super) parent: Planner<'a>,
    pub(super) subcode: Subcode,
    pub(super) erasures: usize,
}

/// The trials that lead past half the distance, with the work of a word that takes them all.
struct Ascent {
    trials: Vec<BinaryTrial>,
    estimate: Estimate,
}

impl SubcodePlanner<'_> {
    /// The plan. `whole` is the plan for a word without erasures, if this word has some.
    pub(super) fn plan(&self, whole: Option<&Plan>) -> Result<Plan, PlanError> {
        let request = self.parent.request;
        let searches = request.search;
        let mut plan = match (request.radius, whole) {
            (_, None) if request.steps.is_some() => {
                self.parent.follow(request.steps().unwrap_or_default())
            }
            (Radius::Errors(radius), None) => self.reach(radius),
            (Radius::Max, _) if request.steps.is_none() => {
                self.reach(self.largest(usize::MAX, searches).unwrap_or(0))
            }
            (radius, Some(whole))
                if (radius != Radius::Default || request.steps.is_some())
                    && self.largest(whole.radius, searches) == Some(whole.radius) =>
            {
                self.reach(whole.radius)
            }
            _ => self.reach(self.default_radius()),
        }?;
        plan.binary_johnson = (self.subcode.order == 2).then(|| self.johnson_radius());
        plan.list_fits = self.list_fits(plan.radius);
        Ok(plan)
    }

    fn default_radius(&self) -> usize {
        let half = self.parent.code.unique_radius();
        let is_telling = self.log10_chance(half + 1) < LOG10_DEFAULT_CHANCE;
        self.largest(half + usize::from(is_telling), false).unwrap_or(0)
    }

    fn log10_chance(&self, radius: usize) -> f64 {
        let code = self.parent.code;
        let dimensions = Dimensions::new(code.length(), self.subcode.dimension).unwrap_or(code);
        log10_chance_codewords(dimensions, &self.subcode.order.into(), radius)
    }

    /// Whether the memory limit has room for twice the codewords that chance puts within `radius`.
    fn list_fits(&self, radius: usize) -> bool {
        let Planner { request, code, arithmetic, .. } = self.parent;
        let bytes = request.limits.cost.bytes;
        let room =
            max_candidates(code.length(), code.dimension(), arithmetic.element_bytes(), bytes);
        radius <= code.unique_radius() || self.log10_chance(radius) <= (room as f64 / 2.0).log10()
    }

    /// The largest radius of a binary code without a search. That is the last below the binary Johnson bound
    /// (n/2)(1 − √(1 − 2d/n)), less half of the erasures, and at least one error past half the distance.
    fn johnson_radius(&self) -> usize {
        let code = self.parent.code;
        let goppa_degree = self.subcode.goppa_degree.unwrap_or(0);
        let length = (code.length() + self.erasures) as u128;
        let distance = (code.minimum_distance() + self.erasures).max(2 * goppa_degree + 1) as u128;
        let is_below =
            |&errors: &u128| 2 * errors * errors + length * distance > 2 * length * errors;
        let below = (1..distance).take_while(is_below).count();
        let radius = below.saturating_sub(self.erasures / 2).max(code.unique_radius() + 1);
        radius.min(code.minimum_distance() - 1)
    }

    /// The largest radius that any limits would allow.
    fn ceiling(&self, searches: bool) -> usize {
        if searches { self.parent.code.minimum_distance() - 1 } else { self.johnson_radius() }
    }

    /// Asks the parent's planner a question, with or without a search.
    fn ask_parent<T>(&self, search: bool, question: impl FnOnce(Planner<'_>) -> T) -> T {
        question(Planner {
            request: &Request { search, ..self.parent.request.clone() },
            ..self.parent
        })
    }

    /// The largest radius up to `most` that the parent's steps reach within the limits.
    fn largest_by_parent(&self, most: usize, searches: bool) -> Option<usize> {
        let usual = self.ask_parent(searches, |parent| parent.largest_fitting(most));
        if searches || self.subcode.order != 2 || usual == Some(most) {
            return usual;
        }
        usual.max(
            self.ask_parent(true, |parent| parent.largest_fitting(most.min(self.johnson_radius()))),
        )
    }

    /// The plan for `radius` that takes only the parent's steps, or its refusal.
    fn reach_by_parent(&self, radius: usize) -> Result<Plan, PlanError> {
        let mut result = self.parent.reach(radius);
        if self.subcode.order != 2 || result.is_ok() {
            return result;
        }
        if radius <= self.johnson_radius() {
            result = self.ask_parent(true, |parent| parent.reach(radius));
        }
        if let Err(PlanError::OutOfReach { johnson, largest, .. }) = &mut result {
            *johnson = self.johnson_radius().max(*johnson);
            *largest = self.largest_by_parent(radius, false).max(*largest);
        }
        result
    }

    /// The largest radius up to `most` that is within the limits.
    fn largest(&self, most: usize, searches: bool) -> Option<usize> {
        let Some(degree) = self.subcode.goppa_degree else {
            return self.largest_by_parent(most, searches);
        };
        let half = self.parent.code.unique_radius();
        if most <= half || !self.parent.fits(half) {
            return self.parent.largest_fitting(most.min(half));
        }
        let Ascent { trials, estimate } = self.ascend(degree, most.min(self.ceiling(searches)));
        let is_last_refused = !self.parent.request.limits.allow(estimate.cost);
        Some(half + trials.len().saturating_sub(is_last_refused.into()))
    }

    /// The plan for `radius`, or its refusal.
    fn reach(&self, radius: usize) -> Result<Plan, PlanError> {
        let half = self.parent.code.unique_radius();
        let Some(degree) = self.subcode.goppa_degree.filter(|_| radius > half) else {
            return self.reach_by_parent(radius);
        };
        if self.largest(radius, self.parent.request.search) != Some(radius) {
            return Err(self.refusal(degree, radius));
        }
        let Ascent { trials, estimate } = self.ascend(degree, radius);
        let mut plan = self.parent.reach(half)?;
        for (trial, errors) in trials.iter().zip(half + 1..) {
            let (multiplicity, list_size) = trial.shape.unwrap_or((1, 1));
            let step = Step::Binary { errors };
            plan.steps.push(PlannedStep { step, multiplicity, list_size, radius: Some(errors) });
        }
        plan.binary_trials = trials;
        plan.radius = radius;
        plan.cost = estimate.cost;
        plan.time.0 = estimate.expected_time;
        Ok(plan)
    }

    fn refusal(&self, degree: usize, radius: usize) -> PlanError {
        let request = self.parent.request;
        let suggest = |most: usize, searches: bool| {
            let largest = self.largest(most, searches)?;
            self.parent.largest(0, largest, |radius| self.list_fits(radius))
        };
        let largest = suggest(radius, request.search);
        let johnson = self.johnson_radius();
        if radius > self.ceiling(true) {
            return PlanError::OutOfReach { radius, johnson, largest, search: None };
        }
        let Ascent { trials, mut estimate } = self.ascend(degree, radius);
        if self.parent.code.unique_radius() + trials.len() < radius {
            estimate = estimate.and(self.trial(degree, radius).1);
        }
        let cost = estimate.cost;
        if radius <= self.ceiling(request.search) {
            return PlanError::PastLimits {
                radius,
                cost,
                limit: request.limits.cost,
                largest,
                search: None,
            };
        }
        let search = suggest(radius, true).map(|largest| SearchReach { cost, largest });
        PlanError::OutOfReach { radius, johnson, largest, search }
    }

    /// The trials up to `radius`. They end early with the first trial that passes the limits.
    fn ascend(&self, degree: usize, radius: usize) -> Ascent {
        let code = self.parent.code;
        let basis =
            Estimate::binary_basis(code.length() + self.erasures, degree).times(self.fillings());
        let mut ascent =
            Ascent { trials: Vec::new(), estimate: self.parent.first_trial().and(basis) };
        for radius in code.unique_radius() + 1..=radius {
            let (trial, estimate) = self.trial(degree, radius);
            ascent.trials.push(trial);
            ascent.estimate = ascent.estimate.and(estimate);
            if !self.parent.request.limits.allow(ascent.estimate.cost) {
                break;
            }
        }
        ascent
    }

    /// A word with erasures is tried with zeros in their place, and with ones.
    fn fillings(&self) -> f64 {
        if self.erasures == 0 { 1.0 } else { 2.0 }
    }

    /// The cheapest trial for the codewords at exactly this distance.
    fn trial(&self, degree: usize, distance: usize) -> (BinaryTrial, Estimate) {
        let length = self.parent.code.length() + self.erasures;
        let errors = distance + self.erasures / 2;
        let freedom = errors.saturating_sub(degree + 1);
        let weigh = |guessed: usize, shape| {
            let covering = Covering::groups(Side::Wrong, guessed, length, errors);
            let count = covering.count() * self.fillings();
            let estimate = Estimate::binary_guess(length, guessed, shape).times(count);
            (BinaryTrial { errors, covering, shape }, estimate)
        };
        let interpolations = (0..freedom.min(DEEPEST)).filter_map(|guessed| {
            let shape = least_shape(length - guessed, errors - guessed, freedom - guessed)?;
            Some(weigh(guessed, Some(shape)))
        });
        interpolations.fold(weigh(freedom, None), |best, other| {
            if self.parent.rank(other.1) < self.parent.rank(best.1) { other } else { best }
        })
    }
}

/// The least (s, ℓ) for finding the fractions that pass through `errors` of `length` points, if the degrees
/// of their two parts add up to `freedom` ≥ 1.
///
/// Q needs more coefficients than conditions, which is (ℓ + 1)(2se − ℓw) > ns(s + 1) for the freedom w.
fn least_shape(length: usize, errors: usize, freedom: usize) -> Option<(usize, usize)> {
    let [length, errors, freedom] = [length, errors, freedom].map(|count| count as u128);
    (1..=MAX_MULTIPLICITY as u128).find_map(|s| {
        let suffices = |l: u128| (l + 1) * (2 * s * errors - l * freedom) > length * s * (s + 1);
        // The left side rises with ℓ up to this peak.
        let mut high = s * errors / freedom;
        let mut low = 0;
        if !suffices(high) {
            return None;
        }
        while low + 1 < high {
            let middle = low.midpoint(high);
            if suffices(middle) { high = middle } else { low = middle }
        }
        Some((s as usize, high as usize))
    })
}
