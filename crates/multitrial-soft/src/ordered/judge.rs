//! From guesses to error patterns.

use gf::BitKernels;

use super::elimination::{Reduced, ones};
use super::halves::Halves;
use super::order::Order;
use super::shortlist::Shortlist;
use super::signature::Signatures;

/// A guess is completed only if its signature costs this many standard deviations less than a random
/// signature does. One wrong guess in 160 passes.
const DEVIATIONS: f64 = 2.5;
/// If that limit is below this share of the mean, the signature has too few rows to judge by.
const LEAST_LIMIT: f64 = 1.0 / 3.0;

/// How many guesses have passed the first sieve and the second. Their work cannot be foreseen.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) weighed: usize,
    pub(super) completed: usize,
}

/// Weighs the guesses of one round.
pub(super) struct Judge<'a> {
    pub(super) order: &'a Order,
    pub(super) reduced: &'a Reduced,
    pub(super) halves: &'a Halves,
    /// The column of each bit that the halves are made of.
    pub(super) guessed: &'a [usize],
    pub(super) signatures: &'a Signatures,
    /// The signature of the syndrome.
    pub(super) syndrome: u64,
    pub(super) kernels: BitKernels,
    pub(super) shortlist: &'a mut Shortlist,
    /// The most guesses to complete, which bounds the time of a round.
    pub(super) most_completed: usize,
    pub(super) tally: Tally,
}

impl Judge<'_> {
    /// Passes guesses through three sieves of rising cost: the number of ones that a guess leaves in
    /// the signature, their cost, and the cost of the whole pattern. The guesses have these `sums` of
    /// signatures, and must leave no ones in the `window`.
    pub(super) fn sift(
        &mut self,
        sums: &[u64],
        window: usize,
        halves_of: impl Fn(usize) -> [usize; 2],
    ) {
        let limit = self.limit(window);
        let most_ones = self.signatures.most_ones(window, limit.min(self.shortlist.bound()));
        let mut near = Vec::new();
        self.kernels.find_near(sums, self.syndrome, most_ones, &mut near);
        self.tally.weighed += near.len();
        let mut columns = Vec::new();
        let mut wrong_pivots = Vec::new();
        for index in near {
            let left = sums[index] ^ self.syndrome;
            let cost = self.signatures.cost(left);
            let bound = self.shortlist.bound();
            let is_matched = left.leading_zeros() as usize >= window;
            if !(is_matched & (cost <= limit) & (cost < bound)) {
                continue;
            }
            let pair = halves_of(index);
            let [first, second] = pair.map(|half| u64::from(self.halves.costs[half]));
            if cost + first + second < bound {
                if self.tally.completed == self.most_completed {
                    return;
                }
                self.tally.completed += 1;
                self.complete(pair, &mut columns, &mut wrong_pivots);
            }
        }
    }

    /// The highest cost of a signature for which the other rows are worth computing.
    fn limit(&self, window: usize) -> u64 {
        let (mean, deviation) = self.signatures.random_cost(window);
        let limit = mean - DEVIATIONS * deviation;
        if self.signatures.is_whole || limit < LEAST_LIMIT * mean { u64::MAX } else { limit as u64 }
    }

    /// Completes a guess to an error pattern, and offers that to the shortlist. The two vectors are
    /// working memory.
    fn complete(
        &mut self,
        pair: [usize; 2],
        columns: &mut Vec<usize>,
        wrong_pivots: &mut Vec<u64>,
    ) {
        columns.clear();
        self.reduced.syndrome().clone_into(wrong_pivots);
        for bit in pair.into_iter().flat_map(|half| self.halves.bits(half)) {
            let column = self.guessed[bit];
            // A pivot is left to the syndrome. Halves that overlap repeat a smaller guess.
            if self.reduced.is_pivot[column] {
                continue;
            }
            if columns.contains(&column) {
                return;
            }
            columns.push(column);
            let terms = self.reduced.column(column);
            wrong_pivots.iter_mut().zip(terms).for_each(|(sum, term)| *sum ^= term);
        }

        let pivots = || ones(wrong_pivots).filter_map(|row| self.reduced.pivots[row]);
        let wrong = || columns.iter().copied().chain(pivots().map(|pivot| pivot as usize));
        let cost = wrong().map(|column| u64::from(self.order.costs[column])).sum();
        if cost < self.shortlist.bound() {
            self.shortlist.insert(cost, wrong().map(|column| self.order.bits[column]).collect());
        }
    }
}
