//! Chooses the radius within the limits, or refuses the radius that was asked for.

use super::context::{DEFAULT_LIST_SIZE, DEFAULT_MULTIPLICITY, Planner};
use super::route::Route;
use crate::error::PlanError;
use crate::hard::plan::Plan;
use crate::hard::request::Request;
use crate::limits::{Cost, SearchReach};

impl Planner<'_> {
    pub(super) fn default_radius(&self) -> usize {
        let shapes =
            (1..=DEFAULT_MULTIPLICITY).flat_map(|s| (s..=DEFAULT_LIST_SIZE).map(move |l| (s, l)));
        let radius = shapes.filter_map(|(s, l)| self.code.radius(s, l)).max().unwrap_or(0);
        self.largest_plain(radius).unwrap_or(0)
    }

    /// The largest radius up to `most` whose plain route is within the limits.
    fn largest_plain(&self, most: usize) -> Option<usize> {
        self.largest(0, most, |radius| {
            self.plain_route(radius).is_some_and(|route| self.allows(&route))
        })
    }

    /// The largest radius up to `most` that the request would be granted.
    pub(super) fn largest_fitting(&self, most: usize) -> Option<usize> {
        let plain = self.largest_plain(most);
        match self.request.search {
            true => self.largest(plain.unwrap_or(0), most, |radius| self.fits(radius)),
            false => plain,
        }
    }

    /// A radius that is granted can still fail on every word, because its list is too long. A
    /// refusal never suggests such a radius.
    fn largest_to_suggest(&self, most: usize) -> Option<usize> {
        self.largest(0, self.largest_fitting(most)?, |radius| self.list_fits(radius))
    }

    /// The route that the limits are held against. Without a search it is the plain route, so that
    /// no shortcut changes which radii a request gets.
    fn judged(&self, radius: usize) -> Option<Route> {
        if self.request.search { self.route(radius) } else { self.plain_route(radius) }
    }

    pub(super) fn fits(&self, radius: usize) -> bool {
        self.judged(radius).is_some_and(|route| self.allows(&route))
    }

    /// The quickest plan for `radius`, or its refusal.
    pub(super) fn reach(&self, radius: usize) -> Result<Plan, PlanError> {
        let route = match self.judged(radius) {
            Some(route) if self.allows(&route) => route,
            other => return Err(self.refusal(radius, other.map(|route| route.estimate.cost))),
        };
        let quickest = if self.request.search { None } else { self.route(radius) };
        Ok(self.build(quickest.unwrap_or(route), radius))
    }

    /// The error for a radius that has this cost, or that has no route if `cost` is `None`.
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
            let johnson = self.code.johnson_radius();
            let largest = self.largest_to_suggest(radius);
            return PlanError::OutOfReach { radius, johnson, largest, search };
        };
        let limit = self.request.limits.cost;
        let largest = self.largest_to_suggest(usize::MAX);
        let search = search.filter(|search| Some(search.largest) > largest);
        PlanError::PastLimits { radius, cost, limit, largest, search }
    }
}
