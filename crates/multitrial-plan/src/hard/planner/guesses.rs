//! The choice of the cheapest guesses.

use std::collections::BTreeMap;

use gs_interp::Dimensions;

use super::context::Planner;
use super::route::{Choice, Route};
use crate::hard::cost::Estimate;
use crate::hard::covering::{Counts, Covering, Side};
use crate::hard::request::Mode;

/// The most positions in a guess that is followed by a plan. It bounds the planner's own time.
const DEEPEST: usize = 64;
/// No guess is worth leaving a problem that needs a larger s.
const MAX_MULTIPLICITY: usize = 512;
/// A node of a tree is split further only if solving its two children takes less than this many
/// times as long as solving the node. Estimates come in jumps, so a split that loses a little may
/// still lead to a gain.
const TOLERATED_LOSS: f64 = 1.7;

/// The best thing to do at a node of a tree of guesses.
#[derive(Clone, Copy)]
struct Node {
    /// The work at the node and below it.
    estimate: Estimate,
    /// Whether the node's problem is solved, and not split by guessing one more position.
    is_stop: bool,
}

/// The nodes that have been weighed. A node is `None` if no way solves its problem.
type Nodes = BTreeMap<Counts, Option<Node>>;

/// The smaller problem that a guess leaves.
pub(super) struct Remainder<'a> {
    pub(super) planner: Planner<'a>,
    pub(super) radius: usize,
    pub(super) route: Route,
}

impl<'a> Planner<'a> {
    /// The cheapest guesses for a radius of at most n − k.
    pub(super) fn choose_guesses(&self, radius: usize) -> Choice {
        let subsets = self.right_subsets(radius);
        let mut best = self.other_choices(radius).fold(subsets, |best, other| {
            if self.rank(other.estimate) < self.rank(best.estimate) { other } else { best }
        });
        best.estimate = best.estimate.and(self.arithmetic.list(self.code, radius));
        best
    }

    /// Guesses of k − 1 right positions, which serve for every radius.
    pub(super) fn right_subsets(&self, radius: usize) -> Choice {
        self.counted(Side::Right, self.code.dimension() - 1, radius)
    }

    /// Every set of guesses that is weighed besides the [`right_subsets`](Self::right_subsets).
    pub(super) fn other_choices(&self, radius: usize) -> impl Iterator<Item = Choice> {
        // After this many wrong positions, only ratios are left to count.
        let freedom = (2 * radius).checked_sub(self.code.minimum_distance());
        let sizes = |side, end: usize| (1..end.min(DEEPEST)).map(move |size| (side, size));
        let wrong = sizes(Side::Wrong, freedom.unwrap_or(0));
        let right = sizes(Side::Right, self.code.dimension() - 1);
        let planned = wrong.chain(right).filter_map(move |(side, size)| {
            let stop = Counts::default().with_more(side, size);
            let covering = Covering::groups(side, size, self.code.length(), radius);
            let estimate = self.solve(stop, radius)?.times(covering.count());
            Some(Choice { covering, stops: vec![stop], estimate })
        });
        let counted = freedom.map(|size| self.counted(Side::Wrong, size, radius));
        counted.into_iter().chain(planned).chain(self.tree(radius))
    }

    /// Guesses of a `size` that leaves only ratios to count.
    fn counted(&self, side: Side, size: usize, radius: usize) -> Choice {
        let length = self.code.length();
        let members = side.members(length, radius);
        let covering = Covering::groups(side, size, length, radius);
        // Guesses in order look only at the later positions, and this is their mean number.
        let later = members - size + (length - members) / (size + 1);
        let len = if covering.is_in_order() { later } else { length };
        let guesses = self.arithmetic.counting(self.code, size, len).times(covering.count());
        Choice { covering, stops: Vec::new(), estimate: self.first_trial().and(guesses) }
    }

    /// The problem that a guess of this size leaves, if a direct route solves it.
    pub(super) fn after(&self, guess: Counts, radius: usize) -> Option<Remainder<'a>> {
        let length = self.code.length().checked_sub(guess.wrong + guess.right)?;
        let code = Dimensions::new(length, self.code.dimension().checked_sub(guess.right)?).ok()?;
        let planner = Self { code, mode: Mode::All, ..*self };
        let radius = radius.checked_sub(guess.wrong)?;
        let is_near = radius <= code.unique_radius() + 1;
        if !is_near && code.least_list_size(MAX_MULTIPLICITY, radius).is_none() {
            return None;
        }
        Some(Remainder { planner, radius, route: planner.direct_route(radius)? })
    }

    /// The work for one guess of this size.
    fn solve(&self, guess: Counts, radius: usize) -> Option<Estimate> {
        let route = self.after(guess, radius)?.route;
        Some(route.estimate.and(self.arithmetic.guess(self.code)))
    }

    /// The cheapest tree, unless that is to make no guess at all.
    fn tree(&self, radius: usize) -> Option<Choice> {
        let mut nodes = Nodes::new();
        let estimate = self.node(Counts::default(), radius, &mut nodes)?;
        // A node sorts after both its parents, so by its turn it is known whether the tree reaches it.
        let mut reached = vec![Counts::default()];
        let mut stops = Vec::new();
        for (&at, node) in &nodes {
            match node.filter(|_| reached.contains(&at)) {
                Some(Node { is_stop: true, .. }) => stops.push(at),
                Some(_) => reached.extend(children(at)),
                None => {}
            }
        }
        let covering = Covering::Tree { stops: stops.clone() };
        (stops.len() > 1).then_some(Choice { covering, stops, estimate })
    }

    /// The least work at a node: to solve its problem, or to take one more position both ways.
    fn node(&self, at: Counts, radius: usize, nodes: &mut Nodes) -> Option<Estimate> {
        if let Some(known) = nodes.get(&at) {
            return known.map(|node| node.estimate);
        }
        let solve = |at| self.solve(at, radius);
        let here = solve(at);
        let below = children(at);
        let is_promising = here.is_none_or(|here| match below.map(solve) {
            [Some(wrong), Some(right)] => wrong.time + right.time < TOLERATED_LOSS * here.time,
            _ => false,
        });
        let mut split = || {
            let wrong = self.node(below[0], radius, nodes)?;
            Some(wrong.and(self.node(below[1], radius, nodes)?))
        };
        let can_split =
            at.wrong + at.right < DEEPEST && at.wrong < radius && at.right < self.code.dimension();
        let split = if is_promising && can_split { split() } else { None };
        let stopping = here.map(|estimate| Node { estimate, is_stop: true });
        let splitting = split.map(|estimate| Node { estimate, is_stop: false });
        let best = stopping.into_iter().chain(splitting).min_by_key(|way| self.rank(way.estimate));
        nodes.insert(at, best);
        best.map(|node| node.estimate)
    }
}

/// The nodes that take the next position as wrong, and as right.
fn children(at: Counts) -> [Counts; 2] {
    [at.with_more(Side::Wrong, 1), at.with_more(Side::Right, 1)]
}
