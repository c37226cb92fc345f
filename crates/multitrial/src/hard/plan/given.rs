//! A list of steps that the user gave.

use super::schedule::one_more_radius;
use super::{Method, Plan, Radius, Request, Step};
use crate::Error;

/// Gives an empty plan the steps that are needed for the request's radius, and that radius.
pub(super) fn follow(plan: &mut Plan, request: &Request, steps: &[Step]) -> Result<(), Error> {
    let refuse = |reason| Err(Error::Steps { index: None, reason });
    if request.method != Method::MultiTrial {
        return refuse(format!("{} takes none; use multi-trial", request.method));
    }
    for (index, &step) in steps.iter().enumerate() {
        if let Some(fault) = fault(plan, step) {
            return Err(Error::Steps {
                index: Some(index),
                reason: format!("step {index}{fault}"),
            });
        }
        plan.push(step);
    }
    // A trial that reaches no further than an earlier one finds nothing new.
    let mut reached = None;
    plan.steps.retain(|step| {
        let is_trial = matches!(step.step, Step::FindRoots | Step::OneMore);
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
    match step {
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
