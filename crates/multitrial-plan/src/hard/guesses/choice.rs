//! The choice of the cheapest guesses.

use std::collections::BTreeMap;

use gs_interp::Dimensions;

use super::{Covering, Search, Side};
use crate::hard::cost::{Estimate, Path};
use crate::hard::route::Route;
use crate::hard::{Mode, Planner};

/// The most positions in a guess that is followed by a plan.
const DEEPEST: usize = 64;
/// No guess is worth leaving a problem that needs a larger s.
const MAX_MULTIPLICITY: usize = 512;
/// The time for which a thread is worth waking, in the units of an [`Estimate`].
const PORTION_TIME: f64 = 2e5;

/// Guesses, before their plans are made.
pub(in crate::hard) struct Choice {
    covering: Covering,
    /// The numbers of wrong and right positions in the guesses that need a plan.
    stops: Vec<[usize; 2]>,
    pub(in crate::hard) estimate: Estimate,
}

/// For each node of a tree, the work below it, and whether it is a stop.
type Nodes = BTreeMap<[usize; 2], Option<(Estimate, bool)>>;

impl Planner<'_> {
    /// For a radius of at most n − k.
    pub(in crate::hard) fn choose_guesses(&self, radius: usize) -> Choice {
        // These guesses serve for every radius.
        let subsets = self.counted(Side::Right, self.code.dimension() - 1, radius);
        let mut best = self.other_choices(radius).fold(subsets, |best, other| {
            if self.rank(other.estimate) < self.rank(best.estimate) { other } else { best }
        });
        best.estimate = best.estimate.and(self.arithmetic.list(self.code, radius));
        best
    }

    pub(in crate::hard) fn choices(&self, radius: usize) -> impl Iterator<Item = Choice> {
        self.other_choices(radius).chain([self.counted(
            Side::Right,
            self.code.dimension() - 1,
            radius,
        )])
    }

    pub(super) fn other_choices(&self, radius: usize) -> impl Iterator<Item = Choice> {
        let freedom = (2 * radius).checked_sub(self.code.minimum_distance());
        let sizes = |end: usize| 1..end.min(DEEPEST);
        let wrong = sizes(freedom.unwrap_or(0)).map(|size| (Side::Wrong, size, [size, 0]));
        let right = sizes(self.code.dimension() - 1).map(|size| (Side::Right, size, [0, size]));
        let planned = wrong.chain(right).filter_map(move |(side, size, stop)| {
            let covering = Covering::groups(side, size, self.code.length(), radius);
            let estimate = self.solve(stop, radius)?.times(covering.count());
            Some(Choice { covering, stops: vec![stop], estimate })
        });
        let counted = freedom.map(|size| self.counted(Side::Wrong, size, radius));
        counted.into_iter().chain(planned).chain(self.tree(radius))
    }

    /// Guesses of a `size` that leaves only ratios to count.
    pub(super) fn counted(&self, side: Side, size: usize, radius: usize) -> Choice {
        let (length, members) = (self.code.length(), side.members(self.code.length(), radius));
        let covering = Covering::groups(side, size, length, radius);
        // In order, only the positions after a guess are looked at.
        let later = members - size + (length - members) / (size + 1);
        let len = if covering.is_in_order() { later } else { length };
        let guesses = self.arithmetic.counting(self.code, size, len).times(covering.count());
        let first = self.arithmetic.interpolation(self.request, self.code, (1, 1), Path::Plain);
        Choice { covering, stops: Vec::new(), estimate: first.and(guesses) }
    }

    pub(in crate::hard) fn search(&self, choice: Choice, radius: usize) -> Search {
        let Choice { covering, stops, estimate } = choice;
        let afters = stops.into_iter().filter_map(|stop| self.after(stop, radius));
        let plans = afters.map(|(planner, radius, route)| planner.build(route, radius)).collect();
        let count = covering.count();
        let portion = (count * PORTION_TIME / estimate.time).max(1.0) as u64;
        Search { covering, plans, count: count.round() as u64, portion }
    }

    /// The problem that so many wrong and right positions leave, and the way to solve it.
    fn after(&self, [wrong, right]: [usize; 2], radius: usize) -> Option<(Self, usize, Route)> {
        let length = self.code.length().checked_sub(wrong + right)?;
        let code = Dimensions::new(length, self.code.dimension().checked_sub(right)?).ok()?;
        let (planner, radius) =
            (Self { code, mode: Mode::All, ..*self }, radius.checked_sub(wrong)?);
        let is_near = radius <= code.unique_radius() + 1;
        if !is_near && code.least_list_size(MAX_MULTIPLICITY, radius).is_none() {
            return None;
        }
        Some((planner, radius, planner.direct_route(radius)?))
    }

    /// The work for one guess of so many wrong and right positions.
    fn solve(&self, stop: [usize; 2], radius: usize) -> Option<Estimate> {
        let (.., route) = self.after(stop, radius)?;
        Some(route.estimate.and(self.arithmetic.guess(self.code)))
    }

    fn tree(&self, radius: usize) -> Option<Choice> {
        let mut nodes = Nodes::new();
        let estimate = self.node([0, 0], radius, &mut nodes)?;
        // The nodes come in order, so each is reached or not before its turn.
        let (mut reached, mut stops) = (vec![[0, 0]], Vec::new());
        for (&[wrong, right], node) in &nodes {
            match node.filter(|_| reached.contains(&[wrong, right])) {
                Some((_, true)) => stops.push([wrong, right]),
                Some((_, false)) => reached.extend([[wrong + 1, right], [wrong, right + 1]]),
                None => {}
            }
        }
        let covering = Covering::Tree { stops: stops.clone() };
        (stops.len() > 1).then_some(Choice { covering, stops, estimate })
    }

    /// The least work below a node: to solve its problem, or to take one more position both ways.
    fn node(&self, at: [usize; 2], radius: usize, nodes: &mut Nodes) -> Option<Estimate> {
        if let Some(known) = nodes.get(&at) {
            return known.map(|(estimate, _)| estimate);
        }
        let solve = |at| self.solve(at, radius);
        let (here, below) = (solve(at), [[at[0] + 1, at[1]], [at[0], at[1] + 1]]);
        // Estimates come in jumps, so a split that loses a little may still lead to a gain.
        let is_promising = here.is_none_or(|here| match below.map(solve) {
            [Some(wrong), Some(right)] => wrong.time + right.time < 1.7 * here.time,
            _ => false,
        });
        let mut split = || {
            let wrong = self.node(below[0], radius, nodes)?;
            Some(wrong.and(self.node(below[1], radius, nodes)?))
        };
        let can_split = at[0] + at[1] < DEEPEST && at[0] < radius && at[1] < self.code.dimension();
        let split = if is_promising && can_split { split() } else { None };
        let ways = here.map(|here| (here, true)).into_iter().chain(split.map(|sum| (sum, false)));
        let best = ways.min_by_key(|&(estimate, _)| self.rank(estimate));
        nodes.insert(at, best);
        best.map(|(estimate, _)| estimate)
    }
}
