//! Chooses the radius, the way to it, and the trials on the way.

use gs_interp::Dimensions;

use super::{Arithmetic, Cost, Method, Mode, Plan, PlannedStep, Radius, Request, Step};
use crate::Error;

const DEFAULT_MULTIPLICITY: usize = 4;
const DEFAULT_LIST_SIZE: usize = 16;

pub(crate) struct Planner<'a> {
    request: &'a Request,
    code: Dimensions,
    arithmetic: Arithmetic,
}

/// The last step of a plan.
#[derive(Clone, Copy)]
struct Route {
    multiplicity: usize,
    list_size: usize,
    trial: Step,
    cost: Cost,
}

impl<'a> Planner<'a> {
    pub(crate) fn new(request: &'a Request, code: Dimensions, arithmetic: Arithmetic) -> Self {
        Self { request, code, arithmetic }
    }

    pub(crate) fn plan(&self) -> Result<Plan, Error> {
        let (length, limit) = (self.code.length(), self.request.limits.length);
        if length > limit {
            return Err(Error::TooLong { length, limit });
        }
        match (&self.request.steps, self.request.radius) {
            (Some(steps), _) => self.follow(steps),
            (None, Radius::Errors(radius)) => self.reach(radius),
            (None, Radius::Max) => self.reach(self.largest_fitting(usize::MAX).unwrap_or(0)),
            (None, Radius::Default) => self.reach(self.default_radius()),
        }
    }

    /// For a punctured code, whose whole code has the plan `whole`.
    pub(crate) fn plan_punctured(&self, whole: &Plan) -> Result<Plan, Error> {
        match (&self.request.steps, self.request.radius) {
            (None, Radius::Default | Radius::Max) => self.plan(),
            _ if self.fits(whole.radius) => self.reach(whole.radius),
            _ => self.reach(self.default_radius()),
        }
    }

    fn default_radius(&self) -> usize {
        let shapes =
            (1..=DEFAULT_MULTIPLICITY).flat_map(|s| (s..=DEFAULT_LIST_SIZE).map(move |l| (s, l)));
        let radius = shapes.filter_map(|(s, l)| self.code.radius(s, l)).max().unwrap_or(0);
        self.largest_fitting(radius).unwrap_or(0)
    }

    /// Costs rise with the radius, so this is a bisection.
    fn largest_fitting(&self, most: usize) -> Option<usize> {
        let (mut low, mut high) = (0, most.min(self.code.minimum_distance() - 1));
        if self.fits(high) {
            return Some(high);
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            (low, high) = if self.fits(middle) { (middle, high) } else { (low, middle) };
        }
        self.fits(low).then_some(low)
    }

    fn fits(&self, radius: usize) -> bool {
        self.route(radius).is_some_and(|route| self.request.limits.allow(route.cost))
    }

    fn one_more_radius(&self) -> Option<usize> {
        (self.code.minimum_distance() > 3).then(|| self.code.unique_radius() + 1)
    }

    /// The cheaper way to `radius`. The one-shot methods interpolate whenever the limits let them.
    fn route(&self, radius: usize) -> Option<Route> {
        let interpolation = self.code.least_parameters(radius).ok().map(|least| {
            let (multiplicity, list_size) = (least.multiplicity(), least.list_size());
            let cost =
                self.arithmetic.interpolation(self.request, self.code, multiplicity, list_size);
            Route { multiplicity, list_size, trial: Step::FindRoots, cost }
        });
        let one_more = (self.one_more_radius() == Some(radius)).then(|| {
            let cost = self.arithmetic.one_more(self.request, self.code);
            Route { multiplicity: 1, list_size: 1, trial: Step::OneMore, cost }
        });
        interpolation.into_iter().chain(one_more).min_by_key(|route| {
            let off_method =
                self.request.method != Method::MultiTrial && route.trial == Step::OneMore;
            (!self.request.limits.allow(route.cost), off_method, route.cost.multiplications())
        })
    }

    fn check(&self, radius: usize, cost: Cost) -> Result<(), Error> {
        let limits = self.request.limits;
        if limits.allow(cost) {
            return Ok(());
        }
        Err(Error::PastLimits {
            radius,
            cost,
            limit: limits.cost,
            largest: self.largest_fitting(usize::MAX),
        })
    }

    fn reach(&self, radius: usize) -> Result<Plan, Error> {
        let route = self.route(radius).ok_or_else(|| Error::OutOfReach {
            radius,
            johnson: self.code.johnson_radius(),
            largest: self.largest_fitting(radius),
        })?;
        self.check(radius, route.cost)?;
        let Route { multiplicity, list_size, trial, cost } = route;
        let mut plan = self.empty_plan(radius, cost);
        if self.request.method != Method::MultiTrial {
            plan.start = (multiplicity, list_size);
        } else {
            self.push_trials_before(&mut plan, route);
        }
        self.push(&mut plan, trial);
        Ok(plan)
    }

    /// Climbs to the route's (s, ℓ), through the nearest shape for each next radius from which
    /// micro-steps still lead there. The route's own shape always is one.
    fn push_trials_before(&self, plan: &mut Plan, route: Route) {
        let (last_s, last_l) = (route.multiplicity, route.list_size);
        let mut reached = self.code.unique_radius();
        while reached < plan.radius {
            let (s, l) = (plan.multiplicity(), plan.list_size());
            // For the whole list, only the first trial can end the search early.
            if plan.mode == Mode::Closest || l == 1 {
                self.push(plan, Step::FindRoots);
            }
            let on_the_way = (s..=last_s).find_map(|next_s| {
                let next_l = self.code.least_list_size(next_s, reached + 1)?.max(next_s + l - s);
                let fits = next_l - next_s <= last_l - last_s
                    && self.code.radius(next_s, next_l)? > reached;
                fits.then_some((next_s, next_l))
            });
            // With shortcuts, one product to the last shape costs less than a stop at its s.
            let is_worth_it = |&(next_s, _): &(usize, usize)| {
                self.request.paper_steps || next_s < last_s || s == last_s
            };
            let (next_s, next_l) = on_the_way.filter(is_worth_it).unwrap_or((last_s, last_l));
            let last = (next_s, next_l) == (last_s, last_l);
            if self.request.paper_steps {
                (s..next_s).for_each(|_| self.push(plan, Step::RaiseMultiplicity));
                (l + next_s - s..next_l).for_each(|_| self.push(plan, Step::RaiseListSize));
            } else {
                self.push_shortcuts(plan, next_s, next_l);
            }
            let radius = self.code.radius(next_s, next_l).filter(|_| !last);
            reached = radius.unwrap_or(plan.radius);
        }
    }

    /// Climbs by products whose factors are as alike as possible, since those are the shortest.
    fn push_shortcuts(&self, plan: &mut Plan, last_s: usize, last_l: usize) {
        while (plan.multiplicity(), plan.list_size()) != (last_s, last_l) {
            let (s, l) = (plan.multiplicity(), plan.list_size());
            let even_share = (last_l - l).div_ceil((last_s - s).max(1));
            let widest = widest_factor(plan);
            let step = if s == 1 && l < last_l.div_ceil(last_s) && l <= last_l - last_s {
                Step::RaiseListSize
            } else if s == last_s {
                // Two rows times Y are k too long each, and the paper's row is s(n − k) too long.
                let (k, parity) = (self.code.dimension(), self.code.minimum_distance() - 1);
                if 3 * k < s * parity {
                    Step::Multiply { multiplicity: 0, list_size: 1 }
                } else {
                    Step::RaiseListSize
                }
            } else if even_share + 1 >= widest {
                Step::Multiply { multiplicity: 1, list_size: even_share.min(widest) }
            } else {
                Step::RaiseMultiplicity
            };
            self.push(plan, step);
        }
    }

    fn follow(&self, steps: &[Step]) -> Result<Plan, Error> {
        let refuse = |index, reason: String| Err(Error::Steps { index, reason });
        if self.request.method != Method::MultiTrial {
            return refuse(None, format!("{} takes none; use multi-trial", self.request.method));
        }
        let mut plan = self
            .empty_plan(usize::MAX, self.arithmetic.interpolation(self.request, self.code, 1, 1));
        for (index, &step) in steps.iter().enumerate() {
            if step == Step::OneMore && (plan.list_size() > 1 || self.one_more_radius().is_none()) {
                return refuse(
                    Some(index),
                    format!(
                        "step {index}, one more error, needs n − k ≥ 3 and no micro-step before it"
                    ),
                );
            }
            if let Step::Multiply { multiplicity, list_size } = step {
                let widest = widest_factor(&plan);
                if ![(0, 1), (1, widest), (1, widest.max(2) - 1)]
                    .contains(&(multiplicity, list_size))
                {
                    return refuse(
                        Some(index),
                        format!(
                            "step {index} can multiply by (0, 1), or by one of the last two shapes with s = 1"
                        ),
                    );
                }
            }
            self.push(&mut plan, step);
        }
        // A trial that reaches no further than an earlier one finds nothing new.
        let mut reached = None;
        plan.steps.retain(|step| match step.step {
            Step::FindRoots | Step::OneMore => {
                step.radius > reached && {
                    reached = step.radius;
                    true
                }
            }
            _ => true,
        });
        plan.radius = match (self.request.radius, reached) {
            (_, None) => {
                return refuse(None, "no trial has a radius; add one that finds roots".into());
            }
            (Radius::Errors(radius), Some(reached)) if radius > reached => {
                return refuse(
                    None,
                    format!("they reach {reached}, and not the radius {radius}; add steps"),
                );
            }
            (Radius::Errors(radius), _) | (_, Some(radius)) => radius,
        };
        plan.steps.truncate(
            plan.steps.iter().take_while(|step| step.radius < Some(plan.radius)).count() + 1,
        );
        plan.steps.iter_mut().for_each(|step| step.radius = step.radius.min(Some(plan.radius)));
        plan.cost = match plan.steps.last().map(|step| step.step) {
            Some(Step::OneMore) => self.arithmetic.one_more(self.request, self.code),
            _ => self.arithmetic.interpolation(
                self.request,
                self.code,
                plan.multiplicity(),
                plan.list_size(),
            ),
        };
        self.check(plan.radius, plan.cost).map(|()| plan)
    }

    fn empty_plan(&self, radius: usize, cost: Cost) -> Plan {
        Plan {
            dimensions: self.code,
            mode: self.request.mode,
            radius,
            start: (1, 1),
            steps: Vec::new(),
            cost,
        }
    }

    fn push(&self, plan: &mut Plan, step: Step) {
        let (s, l) = (plan.multiplicity(), plan.list_size());
        let (multiplicity, list_size, radius) = match step {
            Step::RaiseListSize => (s, l + 1, None),
            Step::RaiseMultiplicity => (s + 1, l + 1, None),
            Step::Multiply { multiplicity, list_size } => (s + multiplicity, l + list_size, None),
            Step::FindRoots => (s, l, self.code.radius(s, l)),
            Step::OneMore => (s, l, self.one_more_radius()),
        };
        plan.steps.push(PlannedStep {
            step,
            multiplicity,
            list_size,
            radius: radius.min(Some(plan.radius)),
        });
    }
}

/// The last ℓ that the plan has with s = 1.
fn widest_factor(plan: &Plan) -> usize {
    plan.steps[..plan.steps.partition_point(|step| step.multiplicity == 1)]
        .last()
        .map_or(1, |step| step.list_size)
}
