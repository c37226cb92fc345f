//! What every stage of planning knows.

use gs_interp::Dimensions;

use super::route::Route;
use crate::hard::cost::{Arithmetic, Estimate, Path};
use crate::hard::request::{Mode, Request};

/// The largest s that a default radius may need.
pub(super) const DEFAULT_MULTIPLICITY: usize = 4;
/// The largest ℓ that a default radius may need.
pub(super) const DEFAULT_LIST_SIZE: usize = 16;

/// A request for one code over one field.
#[derive(Clone, Copy)]
pub(super) struct Planner<'a> {
    pub(super) request: &'a Request,
    pub(super) code: Dimensions,
    pub(super) arithmetic: &'a Arithmetic,
    /// The request's mode, except that the problem after a guess wants every codeword.
    pub(super) mode: Mode,
}

impl<'a> Planner<'a> {
    pub(super) fn new(request: &'a Request, code: Dimensions, arithmetic: &'a Arithmetic) -> Self {
        Self { request, code, arithmetic, mode: request.mode }
    }

    pub(super) fn allows(&self, route: &Route) -> bool {
        self.request.limits.allow(route.estimate.cost)
    }

    /// A key that sorts the work within the limits first, and then the quicker work first.
    pub(super) fn rank(&self, estimate: Estimate) -> impl Ord + use<> {
        // Positive floats are ordered as their bits are.
        (!self.request.limits.allow(estimate.cost), estimate.time.to_bits())
    }

    /// The estimate of the trial at (1, 1), with which every word starts.
    pub(super) fn first_trial(&self) -> Estimate {
        self.arithmetic.interpolation(self.request, self.code, (1, 1), Path::Plain)
    }

    /// Whether the memory limit has room for the codewords that chance puts within `radius`. It asks
    /// for twice their mean number, which leaves room for a word that has more of them than most.
    pub(super) fn list_fits(&self, radius: usize) -> bool {
        if radius < self.code.johnson_radius() {
            return true;
        }
        let count = self.arithmetic.chance_codewords(self.code, radius);
        let needed = 2.0 * self.arithmetic.limit_for_list(self.code, count);
        needed <= self.request.limits.cost.bytes as f64
    }

    /// The largest radius from `least` to `most` that passes the test. Costs rise with the radius,
    /// so a bisection finds it.
    pub(super) fn largest(
        &self,
        least: usize,
        most: usize,
        passes: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut low = least;
        let mut high = most.min(self.code.minimum_distance() - 1);
        if passes(high) {
            return Some(high);
        }
        while high > low + 1 {
            let middle = low.midpoint(high);
            if passes(middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        passes(low).then_some(low)
    }
}
