//! The multiplicity and the list size for a word with alternatives.
//!
//! A codeword that agrees with a positions has the score s·a. It is a root of Q if the monomials of
//! a lower weighted degree outnumber the conditions. Large sets bring more conditions than they
//! are worth, so those above some size may be left out.

use crate::interpolation::multiplications;
use crate::{Cost, Limits, Radius};

const DEFAULT_MULTIPLICITY: usize = 4;
/// For each symbol of a mean set.
const DEFAULT_LIST_SIZE: usize = 16;
const MAX_MULTIPLICITY: usize = 512;

/// One interpolation through the sets of a word with alternatives.
#[derive(Clone, Copy, Debug)]
pub struct RecoveryShape {
    multiplicity: usize,
    list_size: usize,
    /// Larger sets are left out.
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

/// The sets up to one size.
#[derive(Clone, Copy, Debug)]
struct Cut {
    largest_set: usize,
    positions: usize,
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
    /// `sizes` are those of the sets, with 0 for an erasure.
    pub fn new(sizes: &[usize], dimension: usize, element_bytes: usize, limits: Limits) -> Self {
        let mut sorted = Vec::from_iter(sizes.iter().copied().filter(|&size| size > 0));
        sorted.sort_unstable();
        let (mut positions, mut symbols) = (0, 0);
        let cuts = sorted.chunk_by(|a, b| a == b).map(|run| {
            (positions, symbols) = (positions + run.len(), symbols + run.len() * run[0]);
            Cut { largest_set: run[0], positions, symbols }
        });
        Self { cuts: cuts.collect(), length: sizes.len(), dimension, element_bytes, limits }
    }

    /// The shapes to try in turn, by rising radius.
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

    fn climb(&self, wanted: usize, is_default: bool) -> Vec<RecoveryShape> {
        let mut shapes: Vec<RecoveryShape> = Vec::new();
        for multiplicity in 1..=if is_default { DEFAULT_MULTIPLICITY } else { MAX_MULTIPLICITY } {
            let each = self
                .cuts
                .iter()
                .filter_map(|&cut| self.furthest(cut, multiplicity, wanted, is_default));
            let best =
                each.min_by_key(|shape| (std::cmp::Reverse(shape.radius), shape.largest_set));
            let reached = shapes.last().map(|last| last.radius);
            shapes.extend(best.filter(|shape| Some(shape.radius) > reached));
            if best.is_some_and(|shape| shape.radius == wanted) {
                break;
            }
        }
        shapes
    }

    /// The largest radius up to `wanted` that the limits allow. Costs rise with it.
    fn furthest(
        &self,
        cut: Cut,
        multiplicity: usize,
        wanted: usize,
        is_default: bool,
    ) -> Option<RecoveryShape> {
        let most = if is_default {
            DEFAULT_LIST_SIZE * cut.symbols.div_ceil(cut.positions)
        } else {
            1 << 16
        };
        let shape = |radius| self.shape(cut, multiplicity, radius, most);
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

    fn shape(
        &self,
        cut: Cut,
        multiplicity: usize,
        radius: usize,
        most_list_size: usize,
    ) -> Option<RecoveryShape> {
        let each = multiplicity * (multiplicity + 1) / 2;
        let (score, conditions) =
            ((multiplicity * (cut.positions - radius)) as u128, cut.symbols as u128 * each as u128);
        let weight = self.dimension as u128 - 1;
        let monomials =
            |list_size: u128| (list_size + 1) * score - weight * list_size * (list_size + 1) / 2;
        // Columns past this have no monomials.
        let (mut low, mut high) = (
            0,
            (score.checked_sub(1)? / weight.max(1))
                .max(u128::from(weight == 0) << 16)
                .min(most_list_size as u128),
        );
        if monomials(high) <= conditions {
            return None;
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            (low, high) =
                if monomials(middle) > conditions { (low, middle) } else { (middle, high) };
        }
        let (list_size, left) =
            (high as usize, cut.symbols.saturating_sub(self.dimension).checked_mul(each)?);
        let work = multiplications(self.length, self.dimension, left, multiplicity, list_size);
        let entries = (list_size + 1) as f64
            * (conditions as f64 + (2 * multiplicity * self.length + 32 * list_size) as f64);
        let cost = Cost {
            multiplications: work as u64,
            bytes: (4.0 * entries * self.element_bytes as f64) as u64,
        };
        self.limits.allow(cost).then_some(RecoveryShape {
            multiplicity,
            list_size,
            largest_set: cut.largest_set,
            radius,
        })
    }
}
