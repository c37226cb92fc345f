//! The multiplicity and the list size for a word with alternatives.
//!
//! A codeword that agrees with the word in t positions has the score s·t. The codeword is a root of
//! Q if the monomials whose weighted degree is below the score outnumber the conditions. Large sets
//! of alternatives bring more conditions than they are worth, so sets above some size may be left out.

use std::cmp::Reverse;

use crate::hard::Radius;
use crate::interpolation::{BASIS_COPIES, multiplications};
use crate::limits::{Cost, Limits};

/// The largest s that a default radius may need, as for a word without alternatives.
const DEFAULT_MULTIPLICITY: usize = 4;
/// A default radius may need this large an ℓ for each symbol of an average set.
const DEFAULT_LIST_SIZE: usize = 16;
/// The search for a shape ends at this s, which bounds the planner's own time.
const MAX_MULTIPLICITY: usize = 512;
/// The search for a shape ends at this ℓ.
const MAX_LIST_SIZE: usize = 1 << 16;
/// Besides its coefficients, a row is given room for this many elements for each column.
const ELEMENTS_PER_ENTRY: usize = 32;

/// One interpolation through the sets of a word with alternatives.
#[derive(Clone, Copy, Debug)]
pub struct RecoveryShape {
    multiplicity: usize,
    list_size: usize,
    largest_set: usize,
    radius: usize,
}

impl RecoveryShape {
    /// The multiplicity s of every zero.
    pub fn multiplicity(self) -> usize {
        self.multiplicity
    }

    /// The list size ℓ.
    pub fn list_size(self) -> usize {
        self.list_size
    }

    /// Sets with more symbols than this are left out of the interpolation.
    pub fn largest_set(self) -> usize {
        self.largest_set
    }

    /// The radius for which the list is complete.
    pub fn radius(self) -> usize {
        self.radius
    }
}

/// The sets that have at most `largest_set` symbols.
#[derive(Clone, Copy, Debug)]
struct Cut {
    largest_set: usize,
    /// The number of those sets.
    positions: usize,
    /// The number of symbols in them.
    symbols: usize,
}

/// Plans list recovery for one word with alternatives.
#[derive(Clone, Debug)]
pub struct RecoveryPlanner {
    cuts: Vec<Cut>,
    length: usize,
    dimension: usize,
    element_bytes: usize,
    limits: Limits,
}

impl RecoveryPlanner {
    /// The planner for a word whose positions have `sizes` symbols each, with 0 for an erasure.
    pub fn new(sizes: &[usize], dimension: usize, element_bytes: usize, limits: Limits) -> Self {
        let mut sorted = Vec::from_iter(sizes.iter().copied().filter(|&size| size > 0));
        sorted.sort_unstable();
        let mut positions = 0;
        let mut symbols = 0;
        let cuts = sorted.chunk_by(|a, b| a == b).map(|run| {
            positions += run.len();
            symbols += run.len() * run[0];
            Cut { largest_set: run[0], positions, symbols }
        });
        Self { cuts: cuts.collect(), length: sizes.len(), dimension, element_bytes, limits }
    }

    /// The shapes to try in turn, by rising radius. A radius that is out of reach, or past the
    /// limits, gives way to the default radius.
    pub fn plan(&self, radius: Radius) -> Vec<RecoveryShape> {
        let default = || self.climb(usize::MAX, true);
        match radius {
            Radius::Max => self.climb(usize::MAX, false),
            Radius::Errors(radius) => {
                let shapes = self.climb(radius, false);
                if shapes.last().is_some_and(|last| last.radius == radius) {
                    shapes
                } else {
                    default()
                }
            }
            Radius::Default => default(),
        }
    }

    /// The best shape for each s that reaches further than the smaller s do, up to `wanted`.
    fn climb(&self, wanted: usize, is_default: bool) -> Vec<RecoveryShape> {
        let mut shapes: Vec<RecoveryShape> = Vec::new();
        for multiplicity in 1..=if is_default { DEFAULT_MULTIPLICITY } else { MAX_MULTIPLICITY } {
            let for_each_cut = self
                .cuts
                .iter()
                .filter_map(|&cut| self.furthest(cut, multiplicity, wanted, is_default));
            let best = for_each_cut.min_by_key(|shape| (Reverse(shape.radius), shape.largest_set));
            let reached = shapes.last().map(|last| last.radius);
            shapes.extend(best.filter(|shape| Some(shape.radius) > reached));
            if best.is_some_and(|shape| shape.radius == wanted) {
                break;
            }
        }
        shapes
    }

    /// The shape for the largest radius up to `wanted` that the limits allow. Costs rise with the
    /// radius, so a bisection finds it.
    fn furthest(
        &self,
        cut: Cut,
        multiplicity: usize,
        wanted: usize,
        is_default: bool,
    ) -> Option<RecoveryShape> {
        let most_list_size = if is_default {
            DEFAULT_LIST_SIZE * cut.symbols.div_ceil(cut.positions)
        } else {
            MAX_LIST_SIZE
        };
        let shape = |radius| self.shape(cut, multiplicity, radius, most_list_size);
        let mut best = shape(0)?;
        let mut refused = wanted.min(cut.positions.checked_sub(self.dimension)?) + 1;
        while refused - best.radius > 1 {
            let middle = best.radius.midpoint(refused);
            match shape(middle) {
                Some(further) => best = further,
                None => refused = middle,
            }
        }
        Some(best)
    }

    /// The shape with the least ℓ that reaches `radius`, if it is within the limits.
    fn shape(
        &self,
        cut: Cut,
        multiplicity: usize,
        radius: usize,
        most_list_size: usize,
    ) -> Option<RecoveryShape> {
        let per_symbol = multiplicity * (multiplicity + 1) / 2;
        let conditions = cut.symbols as u128 * per_symbol as u128;
        let score = (multiplicity * (cut.positions - radius)) as u128;
        let list_size = self.least_list_size(score, conditions, most_list_size)?;

        // Re-encoding meets the conditions of k symbols in advance.
        let unmet = cut.symbols.saturating_sub(self.dimension).checked_mul(per_symbol)?;
        let work = multiplications(self.length, self.dimension, unmet, multiplicity, list_size);
        let row_extra = 2 * multiplicity * self.length + ELEMENTS_PER_ENTRY * list_size;
        let elements = (list_size + 1) as f64 * (conditions as f64 + row_extra as f64);
        let bytes = BASIS_COPIES * elements * self.element_bytes as f64;
        let cost = Cost { multiplications: work as u64, bytes: bytes as u64 };
        let shape = RecoveryShape { multiplicity, list_size, largest_set: cut.largest_set, radius };
        self.limits.allow(cost).then_some(shape)
    }

    /// The least ℓ up to `most` at which the monomials below `score` outnumber the conditions.
    fn least_list_size(&self, score: u128, conditions: u128, most: usize) -> Option<usize> {
        let weight = self.dimension as u128 - 1;
        let monomials =
            |list_size: u128| (list_size + 1) * score - weight * list_size * (list_size + 1) / 2;
        // A column past this has no monomials. For k = 1, every column has some.
        let last_column = score.checked_sub(1)?.checked_div(weight).unwrap_or(u128::MAX);
        let mut low = 0;
        let mut high = last_column.min(most as u128);
        if monomials(high) <= conditions {
            return None;
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            if monomials(middle) > conditions {
                high = middle;
            } else {
                low = middle;
            }
        }
        Some(high as usize)
    }
}
