//! The number-theoretic transform: evaluation at the roots of X^N − 1.

use std::iter::successors;
use std::sync::Arc;

use super::layers::{Layers, Twiddles, forward_passes, inverse_passes};
use crate::finite::pow_wide;
use crate::{Field, Integer, Transform, plain};

/// Below 2^6 points a transform never pays, and past 2^30 its tables would not fit.
const DEPTHS: std::ops::RangeInclusive<usize> = 6..=30;

#[derive(Debug)]
pub(crate) struct Ntt<F: Field> {
    field: F,
    twiddles: Twiddles<F::Elem>,
    inverse_twiddles: Twiddles<F::Elem>,
    /// For each depth, the factor R/N that undoes the doubling in each layer and the 1/R in each
    /// product.
    scales: Vec<F::Elem>,
}

impl<F: Layers> Ntt<F> {
    /// The transform of an odd prime field, if enough twos divide p − 1.
    pub(crate) fn new(field: F) -> Option<Arc<Self>> {
        let group = field.order().0 - ruint::Uint::ONE;
        let depth = group.trailing_zeros().min(*DEPTHS.end());
        if !DEPTHS.contains(&depth) {
            return None;
        }
        let power = |a, halvings: usize| pow_wide(&field, a, &Integer(group >> halvings));
        let non_square = (2..).map(|n| field.embed(n)).find(|&a| power(a, 1) != field.one())?;
        let root = power(non_square, depth);
        let twiddles = |root| {
            let squares = successors(Some(root), |&w| Some(field.mul(w, w)));
            let mut rising_orders: Vec<_> = squares.take(depth - 1).collect();
            rising_orders.reverse();
            Twiddles::new(field.radix(), rising_orders)
        };
        let half = field.inv(field.embed(2))?;
        let scales = successors(Some(field.radix()), |&scale| Some(field.mul(scale, half)));
        Some(Arc::new(Self {
            twiddles: twiddles(root),
            inverse_twiddles: twiddles(field.inv(root)?),
            scales: scales.take(depth + 1).collect(),
            field,
        }))
    }
}

impl<F: Layers> Transform<F::Elem> for Ntt<F> {
    fn max_len(&self) -> usize {
        self.twiddles.max_len()
    }

    fn is_cyclic(&self) -> bool {
        true
    }

    fn butterfly_cost(&self) -> usize {
        self.field.butterfly_cost()
    }

    fn forward(&self, values: &mut [F::Elem], coefficients: &[F::Elem], scratch: &mut [F::Elem]) {
        let Some(depth) = self.twiddles.depth(values, scratch) else { return };
        let field = &self.field;
        let fold = |residue: &mut [F::Elem]| {
            let (low, high) = coefficients.split_at(coefficients.len().min(residue.len()));
            residue[..low.len()].copy_from_slice(low);
            residue[low.len()..].fill(field.zero());
            high.chunks(residue.len()).for_each(|lap| field.add_slice(residue, lap));
        };
        forward_passes(values, scratch, depth, fold, |layer, dst, src| {
            let twiddles = self.twiddles.layer(layer, |a, b| field.mul(a, b));
            field.split(dst, src, twiddles);
        });
    }

    fn multiply_add(&self, sum: &mut [F::Elem], a: &[F::Elem], b: &[F::Elem]) {
        self.field.multiply_add(sum, a, b);
    }

    fn multiply_add_terms(&self, sum: &mut [F::Elem], values: &[F::Elem], terms: &[[usize; 2]]) {
        if terms.len() < 2 || !self.field.multiply_add_unreduced(sum, values, terms) {
            plain::multiply_add_terms(sum, values, terms, |sum, a, b| self.multiply_add(sum, a, b));
        }
    }

    fn inverse(&self, sum: &mut [F::Elem], scratch: &mut [F::Elem]) {
        let Some(depth) = self.twiddles.depth(sum, scratch) else { return };
        let field = &self.field;
        inverse_passes(sum, scratch, depth, |layer, dst, src| {
            let twiddles = self.inverse_twiddles.layer(layer, |a, b| field.mul(a, b));
            field.merge(dst, src, twiddles);
        });
        field.scale(sum, self.scales[depth]);
    }
}
