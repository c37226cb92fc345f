//! Chooses the radius within the limits, and turns its route into a plan.

use gs_interp::Dimensions;

use super::climb::climb;
use super::cost::Path;
use super::route::{DEFAULT_SHAPE, Route, Way};
use super::{Arithmetic, Method, Mode, Plan, Radius, Request, Step};
use crate::{Cost, PlanError, SearchReach};

/// A trial before one that starts afresh takes at most this share of its time.
const EARLIER_SHARE: f64 = 0.3;

#[derive(Clone, Copy)]
pub(crate) struct Planner<'a> {
    pub(super) request: &'a Request,
    pub(super) code: Dimensions,
    pub(super) arithmetic: &'a Arithmetic,
    /// The request's, but after a guess every codeword is wanted.
    pub(super) mode: Mode,
}

impl<'a> Planner<'a> {
    pub(crate) fn new(request: &'a Request, code: Dimensions, arithmetic: &'a Arithmetic) -> Self {
        Self { request, code, arithmetic, mode: request.mode }
    }

    pub(crate) fn plan(&self) -> Result<Plan, PlanError> {
        let (length, limit) = (self.code.length(), self.request.limits.length);
        if length > limit {
            return Err(PlanError::TooLong { length, limit });
        }
        match (&self.request.steps, self.request.radius) {
            (Some(steps), _) => self.follow(steps),
            (None, Radius::Errors(radius)) => self.reach(radius),
            (None, Radius::Max) => self.reach(self.largest_fitting(usize::MAX).unwrap_or(0)),
            (None, Radius::Default) => self.reach(self.default_radius()),
        }
    }

    /// For a punctured code, whose whole code has the plan `whole`.
    pub(crate) fn plan_punctured(&self, whole: &Plan) -> Result<Plan, PlanError> {
        match (&self.request.steps, self.request.radius) {
            (None, Radius::Default | Radius::Max) => self.plan(),
            _ if self.fits(whole.radius) => self.reach(whole.radius),
            _ => self.reach(self.default_radius()),
        }
    }

    fn default_radius(&self) -> usize {
        let shapes = (1..=DEFAULT_SHAPE.0).flat_map(|s| (s..=DEFAULT_SHAPE.1).map(move |l| (s, l)));
        let radius = shapes.filter_map(|(s, l)| self.code.radius(s, l)).max().unwrap_or(0);
        self.largest_plain(radius).unwrap_or(0)
    }

    fn largest_plain(&self, most: usize) -> Option<usize> {
        self.largest(0, most, |radius| {
            self.plain_route(radius).is_some_and(|route| self.allows(&route))
        })
    }

    fn largest_fitting(&self, most: usize) -> Option<usize> {
        let plain = self.largest_plain(most);
        match self.request.search {
            true => self.largest(plain.unwrap_or(0), most, |radius| self.fits(radius)),
            false => plain,
        }
    }

    /// A radius that is accepted can still fail on every word, by the length of its list.
    fn largest_to_suggest(&self, most: usize) -> Option<usize> {
        self.largest(0, self.largest_fitting(most)?, |radius| self.list_fits(radius))
    }

    /// Twice the mean leaves room for a word with more strangers than most.
    pub(super) fn list_fits(&self, radius: usize) -> bool {
        let bytes = || self.arithmetic.strangers(self.code, radius)[1];
        radius < self.code.johnson_radius()
            || 2.0 * bytes() <= self.request.limits.cost.bytes as f64
    }

    /// The largest radius from `least` to `most` that passes. Costs rise with the radius, so this
    /// is a bisection.
    fn largest(&self, least: usize, most: usize, passes: impl Fn(usize) -> bool) -> Option<usize> {
        let (mut low, mut high) = (least, most.min(self.code.minimum_distance() - 1));
        if passes(high) {
            return Some(high);
        }
        while high > low + 1 {
            let middle = low.midpoint(high);
            (low, high) = if passes(middle) { (middle, high) } else { (low, middle) };
        }
        passes(low).then_some(low)
    }

    /// The route that the limits are held against. Without a search it is the plain one, so that no
    /// shortcut changes which radii a request gets.
    fn judged(&self, radius: usize) -> Option<Route> {
        if self.request.search { self.route(radius) } else { self.plain_route(radius) }
    }

    fn fits(&self, radius: usize) -> bool {
        self.judged(radius).is_some_and(|route| self.allows(&route))
    }

    fn reach(&self, radius: usize) -> Result<Plan, PlanError> {
        let route = match self.judged(radius) {
            Some(route) if self.allows(&route) => route,
            other => return Err(self.refusal(radius, other.map(|route| route.estimate.cost))),
        };
        let quickest = if self.request.search { None } else { self.route(radius) };
        Ok(self.build(quickest.unwrap_or(route), radius))
    }

    /// For a radius that has this cost, or no route.
    pub(super) fn refusal(&self, radius: usize, cost: Option<Cost>) -> PlanError {
        let request = &Request { search: true, ..self.request.clone() };
        let searching = Planner { request, ..*self };
        let could_search = !self.request.search && self.request.steps.is_none();
        let route = could_search.then(|| searching.route(radius)).flatten();
        let search = route.and_then(|route| {
            Some(SearchReach {
                cost: route.estimate.cost,
                largest: searching.largest_to_suggest(radius)?,
            })
        });
        let Some(cost) = cost else {
            let (johnson, largest) = (self.code.johnson_radius(), self.largest_to_suggest(radius));
            return PlanError::OutOfReach { radius, johnson, largest, search };
        };
        let (limit, largest) = (self.request.limits.cost, self.largest_to_suggest(usize::MAX));
        let search = search.filter(|search| Some(search.largest) > largest);
        PlanError::PastLimits { radius, cost, limit, largest, search }
    }

    pub(super) fn build(&self, Route { way, estimate }: Route, radius: usize) -> Plan {
        let mut plan = self.empty_plan(radius, estimate.cost);
        match way {
            Way::Interpolation((multiplicity, list_size), Path::Halving) => {
                self.push_earlier(&mut plan, estimate.time, Self::direct_route);
                plan.push(Step::Interpolate { multiplicity, list_size });
                plan.push(Step::FindRoots);
            }
            Way::Interpolation(shape, path) => {
                if self.request.method == Method::MultiTrial {
                    climb(&mut plan, shape, !self.request.paper_steps, path == Path::Rational);
                } else {
                    plan.start = shape;
                }
                plan.push(Step::FindRoots);
            }
            Way::OneMore => {
                if self.request.method == Method::MultiTrial {
                    plan.push(Step::FindRoots);
                }
                plan.push(Step::OneMore);
            }
            Way::Guesses(choice) => {
                self.push_earlier(&mut plan, estimate.time, Self::route);
                plan.push(Step::Guess { radius });
                plan.searches.push(self.search(choice, radius));
            }
        }
        plan
    }

    /// Gives an empty plan what comes before a trial that starts afresh and takes `time`: the first
    /// trial, and for the closest codewords the way to the largest radius that is much cheaper.
    fn push_earlier(&self, plan: &mut Plan, time: f64, route: fn(&Self, usize) -> Option<Route>) {
        let half = self.code.unique_radius();
        let cheap = |radius| {
            let is_cheap = |route: &Route| route.estimate.time <= EARLIER_SHARE * time;
            route(self, radius).filter(|route| self.allows(route) && is_cheap(route))
        };
        let climbs = self.mode == Mode::Closest && self.request.method == Method::MultiTrial;
        let further = (climbs && half + 1 < plan.radius)
            .then(|| self.largest(half + 1, plan.radius - 1, |radius| cheap(radius).is_some()));
        match further.flatten().and_then(|radius| Some(self.build(cheap(radius)?, radius))) {
            Some(earlier) => (plan.steps, plan.searches) = (earlier.steps, earlier.searches),
            None if half < plan.radius => plan.push(Step::FindRoots),
            None => {}
        }
    }

    pub(super) fn empty_plan(&self, radius: usize, cost: Cost) -> Plan {
        let (dimensions, mode) = (self.code, self.mode);
        let (steps, searches) = Default::default();
        Plan {
            dimensions,
            mode,
            radius,
            start: (1, 1),
            steps,
            searches,
            cost,
            list_fits: self.list_fits(radius),
        }
    }
}
