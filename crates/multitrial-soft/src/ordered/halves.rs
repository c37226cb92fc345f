//! The cheapest sets of guessed bits. Any two of these *halves* make one guess.
//!
//! The list has the empty set, every single bit, and each larger set whose cost is within a bound.
//! The bits come by rising cost. So the sets that add one later bit to the same set are a *run*, whose
//! signatures one vector kernel computes.

use std::ops::Range;

use gf::BitKernels;

use super::order::{ANCHOR_COST, MAX_COST};

/// No half costs more than this, so that its cost fits 16 bits.
const MAX_BOUND: u32 = 4 * MAX_COST as u32;
/// A set of three or more bits counts as this much dearer. A guess of five or more bits has many ways
/// to be split, so such sets are needed less often than pairs of the same cost.
const SURCHARGE: u32 = ANCHOR_COST / 4;
/// The search for the bound ends when the list has this share of the length that was asked for.
const FULL_ENOUGH: f64 = 0.75;

/// The halves that consist of the half `base` and one of the `bits`.
#[derive(Clone, Debug)]
struct Run {
    /// The index of the run's first half.
    start: usize,
    base: usize,
    base_cost: u32,
    bits: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Halves {
    /// The sum of the signatures of each half's bits.
    pub(super) signatures: Vec<u64>,
    /// The total cost of each half's bits.
    pub(super) costs: Vec<u16>,
    runs: Vec<Run>,
    /// The bound of the last list, where the search for the next bound starts.
    bound: u32,
    /// Entry c is the number of bits that cost at most c.
    within: Vec<u32>,
}

impl Halves {
    /// Forgets the last bound, so that the lists for a word do not depend on the word before it.
    pub(super) fn restart(&mut self) {
        self.bound = 2 * ANCHOR_COST;
    }

    /// Lists about `length` sets of the bits that have these signatures and these rising costs.
    pub(super) fn list(
        &mut self,
        kernels: BitKernels,
        signatures: &[u64],
        costs: &[u16],
        length: usize,
    ) {
        self.within.clear();
        for (index, &cost) in costs.iter().enumerate() {
            self.within.resize(cost.into(), index as u32);
        }
        let length = length.max(costs.len() + 1);
        let count = self.plan_best_bound(costs, length);

        self.signatures.resize(count, 0);
        self.signatures[0] = 0;
        self.costs.clear();
        self.costs.push(0);
        for run in &self.runs {
            let base = self.signatures[run.base];
            kernels.add_word(
                &mut self.signatures[run.start..],
                &signatures[run.bits.clone()],
                base,
            );
            let base_cost = run.base_cost as u16;
            self.costs.extend(costs[run.bits.clone()].iter().map(|cost| cost + base_cost));
        }
    }

    /// The bits of a half, from the last to the first.
    pub(super) fn bits(&self, mut half: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let run = self.runs[..self.runs.partition_point(|run| run.start <= half)].last()?;
            let bit = run.bits.start + half - run.start;
            half = run.base;
            Some(bit)
        })
    }

    /// Plans the runs for a bound that about fills the list, and returns the number of halves. If
    /// many sets cost the same, no bound does that, and the list is cut off.
    fn plan_best_bound(&mut self, costs: &[u16], length: usize) -> usize {
        // Bounds below `low` are too low, and `high` is the least that may be too high.
        let mut low = 0;
        let mut high = MAX_BOUND;
        let mut stride = 1 + self.bound / 64;
        while low < high {
            let count = self.plan(costs, length);
            let next = if count == length {
                high = self.bound;
                self.bound.saturating_sub(stride).max(low.midpoint(high))
            } else if count as f64 >= FULL_ENOUGH * length as f64 {
                return count;
            } else {
                low = (self.bound + 1).min(high);
                (self.bound + stride).min(low.midpoint(high))
            };
            self.bound = next;
            stride = (2 * stride).min(MAX_BOUND);
        }
        self.plan(costs, length)
    }

    /// Plans the runs for the current bound, the smaller sets first, until there are `length` halves.
    /// Returns the number of halves.
    fn plan(&mut self, costs: &[u16], length: usize) -> usize {
        self.runs.clear();
        self.runs.push(Run { start: 1, base: 0, base_cost: 0, bits: 0..costs.len() });
        let mut count = 1 + costs.len();
        let mut extended = 0;
        while let Some(run) = self.runs.get(extended).cloned() {
            for (bit, base) in run.bits.zip(run.start..) {
                let base_cost = run.base_cost + u32::from(costs[bit]);
                let surcharge = if run.base == 0 { 0 } else { SURCHARGE };
                let Some(spare) = self.bound.checked_sub(base_cost + surcharge) else { break };
                let end = self.within.get(spare as usize).map_or(costs.len(), |&end| end as usize);
                let bits = bit + 1..end.min(bit + 1 + length - count);
                if bits.is_empty() {
                    break;
                }
                let start = count;
                count += bits.len();
                self.runs.push(Run { start, base, base_cost, bits });
            }
            extended += 1;
        }
        count
    }
}
