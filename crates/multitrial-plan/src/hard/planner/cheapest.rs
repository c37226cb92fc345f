//! The choice between the direct route and guesses.

use super::context::{DEFAULT_LIST_SIZE, DEFAULT_MULTIPLICITY, Planner};
use super::route::{Route, Way};

impl Planner<'_> {
    /// The quickest route that the request allows.
    pub(super) fn route(&self, radius: usize) -> Option<Route> {
        let direct = self.direct_route(radius);
        let is_stuck = !direct.as_ref().is_some_and(|route| self.allows(route));
        // Up to the shapes of a default radius, guesses gain little.
        let is_small = direct.as_ref().is_some_and(|route| match route.way {
            Way::Interpolation((multiplicity, list_size), _) => {
                multiplicity <= DEFAULT_MULTIPLICITY && list_size <= DEFAULT_LIST_SIZE
            }
            _ => true,
        });
        let may_gain =
            self.request.takes_shortcuts() && !is_small && radius <= self.code.johnson_radius();
        let may_search = self.request.search && is_stuck;
        if radius >= self.code.minimum_distance() || !(may_gain || may_search) {
            return direct;
        }
        let guesses = self.choose_guesses(radius).into();
        direct.into_iter().chain([guesses]).min_by_key(|route| self.rank(route.estimate))
    }
}
