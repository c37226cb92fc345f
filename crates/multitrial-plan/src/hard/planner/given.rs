//! The plan for a list of steps that the caller gave.

use super::context::Planner;
use crate::error::PlanError;
use crate::hard::cost::Path;
use crate::hard::plan::Plan;
use crate::hard::request::{Method, Radius, Request};
use crate::hard::step::{Step, one_more_radius};

impl Planner<'_> {
    pub(super) fn follow(&self, steps: &[Step]) -> Result<Plan, PlanError> {
        let Self { request, code, arithmetic, .. } = *self;
        let mut plan = self.empty_plan(usize::MAX, self.first_trial());
        push_needed(&mut plan, request, steps)?;
        let mut path = if plan.is_rational() { Path::Rational } else { Path::Plain };
        for planned in &mut plan.steps {
            let shape = (planned.multiplicity, planned.list_size);
            if let Step::Interpolate { .. } = planned.step {
                path = Path::Halving;
            }
            let estimate = match (&mut planned.step, planned.radius) {
                (Step::Guess { radius: given }, Some(radius)) => {
                    let choice = self.choose_guesses(radius);
                    let estimate = choice.estimate;
                    plan.searches.push(self.search(choice, radius));
                    *given = radius;
                    estimate
                }
                (Step::OneMore, _) => arithmetic.one_more(request, code),
                _ => arithmetic.interpolation(request, code, shape, path),
            };
            // A step that starts afresh must not hide an earlier step that is past the limits.
            let builds_on_earlier = path != Path::Halving && plan.searches.is_empty();
            if builds_on_earlier || request.limits.allow(plan.cost) {
                plan.cost = estimate.cost;
            }
            // Given steps are timed by their longest, whose estimate includes the way to it.
            plan.time.0 = plan.time.0.max(estimate.expected_time);
        }
        match request.limits.allow(plan.cost) {
            true => Ok(Plan { list_fits: self.list_fits(plan.radius), ..plan }),
            false => Err(self.refusal(plan.radius, Some(plan.cost))),
        }
    }
}

/// Checks the steps, and gives an empty plan the request's radius with the steps that it needs.
fn push_needed(plan: &mut Plan, request: &Request, steps: &[Step]) -> Result<(), PlanError> {
    let refuse = |reason| Err(PlanError::Steps { index: None, reason });
    if request.method != Method::MultiTrial {
        return refuse(format!("{} takes none; use multi-trial", request.method));
    }
    for (index, &step) in steps.iter().enumerate() {
        if let Some(fault) = fault(plan, step) {
            return Err(PlanError::Steps {
                index: Some(index),
                reason: format!("step {index}{fault}"),
            });
        }
        plan.push(step);
    }
    // A trial that reaches no further than an earlier trial finds nothing new.
    let mut reached = None;
    plan.steps.retain(|step| {
        let is_trial = matches!(step.step, Step::FindRoots | Step::OneMore | Step::Guess { .. });
        let is_new = step.radius > reached;
        reached = reached.max(step.radius);
        is_new || !is_trial
    });
    plan.radius = match (request.radius, reached) {
        (_, None) => return refuse("no trial has a radius; add one that finds roots".into()),
        (Radius::Errors(radius), Some(reached)) if radius > reached => {
            return refuse(format!("they reach {reached}, and not the radius {radius}; add steps"));
        }
        (Radius::Errors(radius), _) | (_, Some(radius)) => radius,
    };
    let radius = Some(plan.radius);
    plan.steps.truncate(plan.steps.iter().take_while(|step| step.radius < radius).count() + 1);
    plan.steps.iter_mut().for_each(|step| step.radius = step.radius.min(radius));
    Ok(())
}

/// Why `step` cannot come next, as the end of a sentence about it.
fn fault(plan: &Plan, step: Step) -> Option<&'static str> {
    let has_guessed = plan.steps.last().is_some_and(|last| matches!(last.step, Step::Guess { .. }));
    match step {
        Step::Guess { radius } => (radius >= plan.dimensions.minimum_distance())
            .then_some(" cannot guess past n − k errors"),
        Step::Binary { .. } => Some(" is a binary trial, which only the planner can add"),
        _ if has_guessed => Some(" follows guesses, and only further guesses can"),
        Step::Interpolate { multiplicity, list_size } => {
            let is_shape = plan.dimensions.excess(multiplicity, list_size, 0).is_ok();
            (!is_shape).then_some(" needs 1 ≤ s ≤ ℓ < 2^32")
        }
        Step::FindRoots => None,
        _ if plan.steps.iter().any(|planned| matches!(planned.step, Step::Interpolate { .. })) => {
            Some(" cannot build on an interpolant basis")
        }
        Step::Rational if plan.list_size() > 1 => Some(", rational, must start from (1, 1)"),
        Step::Multiply { multiplicity, list_size } if plan.is_rational() => {
            let is_narrow =
                list_size.checked_sub(1) == Some(multiplicity) && list_size <= plan.widest_factor();
            (!is_narrow && (multiplicity, list_size) != (1, 1))
                .then_some(" can multiply by (1, 1), or by (ℓ − 1, ℓ) up to the last such shape")
        }
        Step::OneMore if plan.list_size() > 1 || one_more_radius(plan.dimensions).is_none() => {
            Some(", one more error, needs n − k ≥ 3 and no micro-step before it")
        }
        Step::Multiply { multiplicity, list_size } => {
            let widest = plan.widest_factor();
            let factors = [(0, 1), (1, widest), (1, widest.max(2) - 1)];
            (!factors.contains(&(multiplicity, list_size)))
                .then_some(" can multiply by (0, 1), or by one of the last two shapes with s = 1")
        }
        _ => None,
    }
}
