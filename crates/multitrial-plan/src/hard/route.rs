//! The ways to reach a radius, and the choice between them.

use minimise::Algorithm;

use super::cost::{Estimate, Path};
use super::guesses::Choice;
use super::schedule::one_more_radius;
use super::{Method, Planner, prefers_rational};

/// The largest s and ℓ for a default radius. Up to them, guesses gain little.
pub(super) const DEFAULT_SHAPE: (usize, usize) = (4, 16);

/// With fewer passes through each point, product steps beat an interpolant basis at every length.
const HALVING_PASSES: usize = 6;

/// How a plan's last trial is made.
pub(super) struct Route {
    pub(super) way: Way,
    pub(super) estimate: Estimate,
}

pub(super) enum Way {
    Interpolation((usize, usize), Path),
    OneMore,
    Guesses(Choice),
}

impl Planner<'_> {
    /// The cheapest way that the request allows.
    pub(super) fn route(&self, radius: usize) -> Option<Route> {
        let direct = self.direct_route(radius);
        let is_stuck = !direct.as_ref().is_some_and(|route| self.allows(route));
        let is_small = direct.as_ref().is_some_and(|route| match route.way {
            Way::Interpolation((multiplicity, list_size), _) => {
                multiplicity <= DEFAULT_SHAPE.0 && list_size <= DEFAULT_SHAPE.1
            }
            _ => true,
        });
        let may_gain =
            self.request.takes_shortcuts() && !is_small && radius <= self.code.johnson_radius();
        let may_search = self.request.search && is_stuck;
        if radius >= self.code.minimum_distance() || !(may_gain || may_search) {
            return direct;
        }
        let choice = self.choose_guesses(radius);
        let guesses = Route { estimate: choice.estimate, way: Way::Guesses(choice) };
        direct.into_iter().chain([guesses]).min_by_key(|route| self.rank(route.estimate))
    }

    /// The cheapest way without guesses.
    pub(super) fn direct_route(&self, radius: usize) -> Option<Route> {
        let shape = self.least_shape(radius);
        let shortcuts = shape.filter(|_| self.request.takes_shortcuts()).into_iter();
        let shortcuts = shortcuts.flat_map(|shape| self.shortcuts(shape));
        let routes = shortcuts.chain(self.plain_among(shape, radius));
        routes.min_by_key(|route| self.rank(route.estimate))
    }

    /// The paths to `shape` that may beat the plain one.
    fn shortcuts(&self, shape: (usize, usize)) -> impl Iterator<Item = Route> {
        let rational = prefers_rational(shape.0, shape.1);
        let passes = if rational { shape.1 - shape.0 } else { shape.0 };
        let halves =
            passes >= HALVING_PASSES && self.request.minimiser() != Algorithm::MuldersStorjohann;
        let paths = [rational.then_some(Path::Rational), halves.then_some(Path::Halving)];
        paths.into_iter().flatten().map(move |path| self.interpolation(shape, path))
    }

    /// Steps in the paper's coordinates, or one more error. The one-shot methods interpolate
    /// whenever the limits let them.
    pub(super) fn plain_route(&self, radius: usize) -> Option<Route> {
        self.plain_among(self.least_shape(radius), radius)
    }

    fn plain_among(&self, shape: Option<(usize, usize)>, radius: usize) -> Option<Route> {
        let one_more = (one_more_radius(self.code) == Some(radius)).then(|| Route {
            way: Way::OneMore,
            estimate: self.arithmetic.one_more(self.request, self.code),
        });
        let steps = shape.map(|shape| self.interpolation(shape, Path::Plain));
        steps.into_iter().chain(one_more).min_by_key(|route| {
            let off_method =
                self.request.method != Method::MultiTrial && matches!(route.way, Way::OneMore);
            (!self.allows(route), off_method, route.estimate.cost.multiplications())
        })
    }

    pub(super) fn allows(&self, route: &Route) -> bool {
        self.request.limits.allow(route.estimate.cost)
    }

    /// Work within the limits comes first, and then the quicker.
    pub(super) fn rank(&self, estimate: Estimate) -> impl Ord + use<> {
        // The bits of a positive float are in its order.
        (!self.request.limits.allow(estimate.cost), estimate.time.to_bits())
    }

    fn least_shape(&self, radius: usize) -> Option<(usize, usize)> {
        let least = self.code.least_parameters(radius).ok()?;
        Some((least.multiplicity(), least.list_size()))
    }

    fn interpolation(&self, shape: (usize, usize), path: Path) -> Route {
        let estimate = self.arithmetic.interpolation(self.request, self.code, shape, path);
        Route { way: Way::Interpolation(shape, path), estimate }
    }
}
