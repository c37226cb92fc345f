//! Chooses the radius and the last step, within the limits.

use gs_interp::Dimensions;

use super::climb::climb;
use super::schedule::one_more_radius;
use super::{Arithmetic, Method, Plan, Radius, Request, Step, given};
use crate::{Cost, Error};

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

    /// The cheaper way to `radius`. The one-shot methods interpolate whenever the limits let them.
    fn route(&self, radius: usize) -> Option<Route> {
        let interpolation = self.code.least_parameters(radius).ok().map(|least| {
            let (multiplicity, list_size) = (least.multiplicity(), least.list_size());
            let cost =
                self.arithmetic.interpolation(self.request, self.code, multiplicity, list_size);
            Route { multiplicity, list_size, trial: Step::FindRoots, cost }
        });
        let one_more = (one_more_radius(self.code) == Some(radius)).then(|| {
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
            climb(&mut plan, multiplicity, list_size, !self.request.paper_steps);
        }
        plan.push(trial);
        Ok(plan)
    }

    fn follow(&self, steps: &[Step]) -> Result<Plan, Error> {
        let Self { request, code, arithmetic } = *self;
        let mut plan = self.empty_plan(usize::MAX, arithmetic.interpolation(request, code, 1, 1));
        given::follow(&mut plan, request, steps)?;
        plan.cost = match plan.steps.last().map(|step| step.step) {
            Some(Step::OneMore) => arithmetic.one_more(request, code),
            _ => arithmetic.interpolation(request, code, plan.multiplicity(), plan.list_size()),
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
}
