//! Cantor's additive transform, for GF(2^m) with m a power of two.
//!
//! Its moduli are s₀ = X and sⱼ₊₁ = sⱼ² + sⱼ. The terms of sⱼ are X^(2^i) for each i whose bits
//! all occur in j, so dividing by it takes additions alone.

use std::iter::successors;
use std::sync::Arc;

use super::layers::{Layers, Twiddles, forward_passes, inverse_passes};
use crate::{Field, Transform};

/// The tables of a transform of more than 2^30 points would not fit in memory.
const MAX_DEPTH: usize = 30;

/// Smaller fields have too few points for a transform to pay.
const LEAST_DEGREE: usize = 16;

#[derive(Debug)]
pub(crate) struct AdditiveFft<F: Field> {
    field: F,
    twiddles: Twiddles<F::Elem>,
}

impl<F: Layers> AdditiveFft<F> {
    /// The transform of a binary field, if its degree is a power of two and is large enough.
    pub(crate) fn new(field: F) -> Option<Arc<Self>> {
        let degree = field.order().bits() - 1;
        if degree < LEAST_DEGREE || !degree.is_power_of_two() {
            return None;
        }
        // From an element of trace 1, x ↦ x² + x reaches 1 in m − 1 steps. The elements on the way
        // form a Cantor basis.
        let basis = (0..degree).find_map(|bit| {
            let next = |&x: &F::Elem| Some(field.add(field.mul(x, x), x));
            let chain: Vec<_> =
                successors(field.element_u64(1 << bit), next).take(degree).collect();
            (chain.last() == Some(&field.one())).then_some(chain)
        })?;
        let generators = basis.into_iter().rev().take(MAX_DEPTH).skip(1).collect();
        Some(Arc::new(Self { twiddles: Twiddles::new(field.zero(), generators), field }))
    }

    /// One step in the division by sⱼ of `count` interleaved polynomials. The coefficients from
    /// index `start` on, of which each polynomial has at most 2^(j−1), are multiplied by the lower
    /// terms of sⱼ and added to the coefficients below. The step is its own inverse.
    fn divide_step(&self, data: &mut [F::Elem], j: usize, count: usize, start: usize) {
        let (low, quotient) = data.split_at_mut(start);
        for i in (0..j).filter(|i| i & j == *i) {
            self.field.add_slice(&mut low[start - (count << j) + (count << i)..], quotient);
        }
    }

    fn twiddles(&self, layer: usize) -> &[F::Elem] {
        self.twiddles.layer(layer, |a, b| self.field.add(a, b))
    }
}

impl<F: Layers> Transform<F::Elem> for AdditiveFft<F> {
    fn max_len(&self) -> usize {
        self.twiddles.max_len()
    }

    fn is_cyclic(&self) -> bool {
        false
    }

    fn butterfly_cost(&self) -> usize {
        self.field.butterfly_cost()
    }

    fn forward(&self, values: &mut [F::Elem], coefficients: &[F::Elem], scratch: &mut [F::Elem]) {
        let Some(depth) = self.twiddles.depth(values, scratch) else { return };
        let len = values.len();
        let reduce = |residue: &mut [F::Elem]| {
            if coefficients.len() <= len {
                residue[..coefficients.len()].copy_from_slice(coefficients);
                residue[coefficients.len()..].fill(self.field.zero());
            } else {
                let mut rest = coefficients.to_vec();
                while rest.len() > len {
                    let start = len.max(rest.len() - len.div_ceil(2));
                    self.divide_step(&mut rest, depth, 1, start);
                    rest.truncate(start);
                }
                residue.copy_from_slice(&rest);
            }
        };
        forward_passes(values, scratch, depth, reduce, |layer, dst, src| {
            let j = depth - 1 - layer;
            let count = 1 << layer;
            self.divide_step(src, j, count, len / 4 * 3);
            self.divide_step(&mut src[..len / 4 * 3], j, count, len / 4 * 2);
            self.field.split(dst, src, self.twiddles(layer));
        });
    }

    fn multiply_add(&self, sum: &mut [F::Elem], a: &[F::Elem], b: &[F::Elem]) {
        self.field.multiply_add(sum, a, b);
    }

    fn inverse(&self, sum: &mut [F::Elem], scratch: &mut [F::Elem]) {
        let Some(depth) = self.twiddles.depth(sum, scratch) else { return };
        let len = sum.len();
        inverse_passes(sum, scratch, depth, |layer, dst, src| {
            let j = depth - 1 - layer;
            let count = 1 << layer;
            self.field.merge(dst, src, self.twiddles(layer));
            self.divide_step(&mut dst[..len / 4 * 3], j, count, len / 4 * 2);
            self.divide_step(dst, j, count, len / 4 * 3);
        });
    }
}
