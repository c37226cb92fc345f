//! The routes to a radius that need no guesses.

use minimise::Algorithm;

use super::context::Planner;
use super::route::{Route, Way};
use crate::hard::cost::Path;
use crate::hard::request::Method;
use crate::hard::step::{one_more_radius, prefers_rational};

/// With fewer passes through each point, product steps beat an interpolant basis at every length.
/// `cargo xtask bench --only interpolant` measures the crossovers, and docs/reach.md lists them.
const HALVING_PASSES: usize = 6;

impl Planner<'_> {
    /// The quickest route without guesses.
    pub(super) fn direct_route(&self, radius: usize) -> Option<Route> {
        let shape = self.least_shape(radius);
        let shortcuts = shape.filter(|_| self.request.takes_shortcuts()).into_iter();
        let shortcuts = shortcuts.flat_map(|shape| self.shortcuts(shape));
        let routes = shortcuts.chain(self.plain_among(shape, radius));
        routes.min_by_key(|route| self.rank(route.estimate))
    }

    /// The route by steps in the paper's coordinates, or by one more error. A method that goes to
    /// its basis at once interpolates whenever the limits let it.
    pub(super) fn plain_route(&self, radius: usize) -> Option<Route> {
        self.plain_among(self.least_shape(radius), radius)
    }

    /// The routes to `shape` that may beat the plain route.
    fn shortcuts(&self, shape: (usize, usize)) -> impl Iterator<Item = Route> {
        let (multiplicity, list_size) = shape;
        let rational = prefers_rational(multiplicity, list_size);
        let passes = if rational { list_size - multiplicity } else { multiplicity };
        let halves =
            passes >= HALVING_PASSES && self.request.minimiser() != Algorithm::MuldersStorjohann;
        let paths = [rational.then_some(Path::Rational), halves.then_some(Path::Halving)];
        paths.into_iter().flatten().map(move |path| self.interpolation(shape, path))
    }

    fn plain_among(&self, shape: Option<(usize, usize)>, radius: usize) -> Option<Route> {
        let one_more = (one_more_radius(self.code) == Some(radius)).then(|| Route {
            way: Way::OneMore,
            estimate: self.arithmetic.one_more(self.request, self.code),
        });
        let steps = shape.map(|shape| self.interpolation(shape, Path::Plain));
        steps.into_iter().chain(one_more).min_by_key(|route| {
            let leaves_method =
                self.request.method != Method::MultiTrial && matches!(route.way, Way::OneMore);
            (!self.allows(route), leaves_method, route.estimate.cost.multiplications())
        })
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
