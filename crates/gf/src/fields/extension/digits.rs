//! Long products where the prime field has no transform, by Kronecker's substitution.

use super::arithmetic::{Arithmetic, BLOCK};
use super::layout::Layout;
use super::ring::Base;
use crate::{Digits, Field};

impl<B: Base, L: Layout<B>> Digits<L::Elem> for Arithmetic<B, L> {
    fn bits(&self) -> u32 {
        self.ring.base.bits()
    }

    fn spacing(&self) -> usize {
        (2 * self.ring.degree() - 1).next_power_of_two()
    }

    fn multiplication_cost(&self) -> usize {
        let base = &self.ring.base;
        (base.multiplication_cost() * self.ring.degree().pow(2) * self.lanes() / base.lanes())
            .max(1)
    }

    fn split(&self, rows: &mut [u32], stride: usize, src: &[L::Elem]) {
        let ring = &*self.ring;
        let spacing = self.spacing();
        let mut places = vec![ring.base.zero(); src.len().min(BLOCK) * spacing];
        for (index, block) in src.chunks(BLOCK).enumerate() {
            for (coefficients, a) in places.chunks_exact_mut(spacing).zip(block) {
                self.layout.split(ring, &mut coefficients[..ring.degree()], a);
            }
            let rows = &mut rows[index * BLOCK * spacing..];
            Digits::split(&ring.base, rows, stride, &places[..block.len() * spacing]);
        }
    }

    fn add_rows(&self, dst: &mut [L::Elem], weights: &[L::Elem], rows: &[u32], stride: usize) {
        let ring = &*self.ring;
        let base = &ring.base;
        let spacing = self.spacing();
        let weights = Vec::from_iter(weights.iter().map(|weight| self.coefficients(weight)));
        let mut monomial = ring.zeros(1);
        // The weights are taken one power of x at a time. A product's weights are all in the prime
        // field, so it needs only the first turn.
        for power in 0..ring.degree() {
            let weights = Vec::from_iter(weights.iter().map(|weight| weight[power]));
            if weights.iter().all(|&weight| base.is_zero(weight)) {
                continue;
            }
            monomial.fill(base.zero());
            monomial[power] = base.one();
            for (index, block) in dst.chunks_mut(BLOCK).enumerate() {
                let mut places = vec![base.zero(); block.len() * spacing];
                base.add_rows(&mut places, &weights, &rows[index * BLOCK * spacing..], stride);
                let mut product = ring.product_planes(block.len());
                for plane in 0..2 * ring.degree() - 1 {
                    let coefficients = places[plane..].iter().step_by(spacing);
                    product
                        .plane_mut(plane)
                        .iter_mut()
                        .zip(coefficients)
                        .for_each(|(to, &from)| *to = from);
                }
                ring.reduce_planes(&mut product.data, product.stride);
                let mut sum = self.planes(block);
                ring.axpy_planes(&mut sum.data, &monomial, &product.data, sum.stride, block.len());
                self.layout.join_planes(ring, block, &sum.data, sum.stride);
            }
        }
    }
}
