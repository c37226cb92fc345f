//! Turns a route into a plan.

use super::climb::climb;
use super::context::Planner;
use super::route::{Choice, Route, Way};
use crate::hard::cost::{Estimate, Path};
use crate::hard::plan::{ExpectedTime, Plan, Search};
use crate::hard::request::{Method, Mode};
use crate::hard::step::Step;

/// A trial that starts afresh is preceded by trials that take at most this share of its time. The
/// share is a policy: it bounds what a word past repair loses so that easier words finish early.
const EARLIER_SHARE: f64 = 0.3;
/// A thread is handed guesses for about this many nanoseconds at once, which outweighs waking it.
const PORTION_NS: f64 = 2e5;

impl Planner<'_> {
    pub(super) fn build(&self, Route { way, estimate }: Route, radius: usize) -> Plan {
        let mut plan = self.empty_plan(radius, estimate);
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

    /// Makes the plans for the problems that the guesses leave.
    pub(super) fn search(&self, choice: Choice, radius: usize) -> Search {
        let Choice { covering, stops, estimate } = choice;
        let remainders = stops.into_iter().filter_map(|stop| self.after(stop, radius));
        let plans = remainders.map(|left| left.planner.build(left.route, left.radius)).collect();
        let count = covering.count();
        let portion = (count * PORTION_NS / estimate.time).max(1.0) as u64;
        Search { covering, plans, count: count.round() as u64, portion }
    }

    /// Gives an empty plan the steps that come before a trial that starts afresh and takes `time`.
    ///
    /// They are the first trial, and for the closest codewords also the `route` to the largest radius
    /// that is much cheaper.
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
            Some(earlier) => {
                plan.steps = earlier.steps;
                plan.searches = earlier.searches;
                plan.time.0 += earlier.time.0;
            }
            None if half < plan.radius => plan.push(Step::FindRoots),
            None => {}
        }
    }

    pub(super) fn empty_plan(&self, radius: usize, estimate: Estimate) -> Plan {
        Plan {
            dimensions: self.code,
            mode: self.mode,
            radius,
            start: (1, 1),
            steps: Vec::new(),
            searches: Vec::new(),
            binary_trials: Vec::new(),
            binary_johnson: None,
            cost: estimate.cost,
            time: ExpectedTime(estimate.expected_time),
            list_fits: self.list_fits(radius),
        }
    }
}
