//! The prime field's NTT, applied to each plane.
//!
//! The roots of unity lie in the prime field, so a transform over the extension is m transforms
//! over the prime field. The transformed values stay in planes, at the start of their slice's
//! memory. So they need no conversion between the calls of one product.

use bytemuck::Pod;

use super::arithmetic::{Arithmetic, BLOCK};
use super::layout::Layout;
use super::ring::Base;
use crate::kernels::words::{cast, cast_mut};
use crate::{Field, Transform};

pub(super) struct PlanarNtt<B: Base, L>(Arithmetic<B, L>);

impl<B: Base<Elem: Pod>, L: Layout<B>> PlanarNtt<B, L> {
    /// The transform, if the prime field has one and an element has room for m of its values.
    pub(super) fn new(field: &Arithmetic<B, L>) -> Option<Self> {
        let fits = field.ring.degree() * size_of::<B::Elem>() <= size_of::<L::Elem>();
        (fits && field.ring.base.transform().is_some())
            .then(|| Self(Arithmetic { ring: field.ring.clone(), layout: field.layout.clone() }))
    }

    fn ntt(&self) -> &dyn Transform<B::Elem> {
        self.0.ring.base.transform().expect("`new` has checked that there is a transform")
    }

    /// Whether a sum has room for the 2m − 1 planes of a product. It is then reduced once, in
    /// `inverse`, and not after each of its terms.
    fn defers_reduction(&self) -> bool {
        (2 * self.0.ring.degree() - 1) * size_of::<B::Elem>() <= size_of::<L::Elem>()
    }

    /// The pairs of planes whose products add up to the plane of x^`power`.
    fn pairs(&self, power: usize) -> impl Iterator<Item = [usize; 2]> {
        let highest = self.0.ring.degree() - 1;
        (power.saturating_sub(highest)..=power.min(highest)).map(move |i| [i, power - i])
    }

    /// Adds a product to `sum`. `add(block, start, power)` adds the unreduced product's plane of
    /// x^`power`, from its place `start` on, to `block`.
    fn add_planes(&self, sum: &mut [L::Elem], mut add: impl FnMut(&mut [B::Elem], usize, usize)) {
        let ring = &*self.0.ring;
        let len = sum.len();
        let sum: &mut [B::Elem] = cast_mut(sum);
        let powers = 0..2 * ring.degree() - 1;
        for start in (0..len).step_by(BLOCK) {
            let width = BLOCK.min(len - start);
            let place = |power: usize| power * len + start..power * len + start + width;
            if self.defers_reduction() {
                powers.clone().for_each(|power| add(&mut sum[place(power)], start, power));
                continue;
            }
            let mut product = ring.product_planes(width);
            powers.clone().for_each(|power| add(product.plane_mut(power), start, power));
            ring.reduce_planes(&mut product.data, product.stride);
            for power in 0..ring.degree() {
                ring.base.add_slice(&mut sum[place(power)], product.plane(power));
            }
        }
    }

    fn takes(&self, values: &[L::Elem], scratch: &[L::Elem]) -> bool {
        values.len().is_power_of_two() && values.len() <= self.max_len().min(scratch.len())
    }
}

impl<B: Base<Elem: Pod>, L: Layout<B>> Transform<L::Elem> for PlanarNtt<B, L> {
    fn max_len(&self) -> usize {
        self.ntt().max_len()
    }

    fn is_cyclic(&self) -> bool {
        true
    }

    /// A butterfly is m operations over the prime field, and a multiplication is m².
    fn butterfly_cost(&self) -> usize {
        1
    }

    fn forward(&self, values: &mut [L::Elem], coefficients: &[L::Elem], scratch: &mut [L::Elem]) {
        if !self.takes(values, scratch) {
            return;
        }
        let Arithmetic { ring, layout } = &self.0;
        let len = values.len();
        let input: &mut [B::Elem] = cast_mut(scratch);
        if coefficients.len() <= len {
            layout.split_planes(ring, input, len, coefficients);
        } else {
            values.copy_from_slice(&coefficients[..len]);
            coefficients[len..].chunks(len).for_each(|lap| self.0.add_slice(values, lap));
            layout.split_planes(ring, input, len, values);
        }
        // Each call works in a plane that is free: first the second plane of the output, and from
        // then on the first plane of the input.
        let used = coefficients.len().min(len);
        let (first_output, outputs) = cast_mut::<_, B::Elem>(values).split_at_mut(len);
        let (first_input, inputs) = input.split_at_mut(len);
        self.ntt().forward(first_output, &first_input[..used], &mut outputs[..len]);
        let planes = outputs.chunks_exact_mut(len).zip(inputs.chunks_exact(len));
        for (output, input) in planes.take(ring.degree() - 1) {
            self.ntt().forward(output, &input[..used], first_input);
        }
    }

    fn multiply_add(&self, sum: &mut [L::Elem], a: &[L::Elem], b: &[L::Elem]) {
        let len = sum.len();
        if a.len() != len || b.len() != len {
            return;
        }
        let [a, b]: [&[B::Elem]; 2] = [cast(a), cast(b)];
        self.add_planes(sum, |block, start, power| {
            for [i, j] in self.pairs(power) {
                let [a, b] = [&a[i * len + start..], &b[j * len + start..]];
                self.ntt().multiply_add(block, &a[..block.len()], &b[..block.len()]);
            }
        });
    }

    fn multiply_add_terms(&self, sum: &mut [L::Elem], values: &[L::Elem], terms: &[[usize; 2]]) {
        let len = sum.len();
        let slots = size_of::<L::Elem>() / size_of::<B::Elem>();
        let values: &[B::Elem] = cast(values);
        let mut plane_terms = Vec::with_capacity(terms.len() * self.0.ring.degree());
        self.add_planes(sum, |block, start, power| {
            plane_terms.clear();
            for [i, j] in self.pairs(power) {
                plane_terms
                    .extend(terms.iter().map(|&[a, b]| [a * slots + i * len, b * slots + j * len]));
            }
            self.ntt().multiply_add_terms(block, &values[start..], &plane_terms);
        });
    }

    fn inverse(&self, sum: &mut [L::Elem], scratch: &mut [L::Elem]) {
        if !self.takes(sum, scratch) {
            return;
        }
        let Arithmetic { ring, layout } = &self.0;
        let len = sum.len();
        let planes: &mut [B::Elem] = cast_mut(sum);
        let scratch: &mut [B::Elem] = cast_mut(scratch);
        if self.defers_reduction() {
            ring.reduce_planes(planes, len);
        }
        let planes = &mut planes[..ring.degree() * len];
        planes
            .chunks_exact_mut(len)
            .for_each(|plane| self.ntt().inverse(plane, &mut scratch[..len]));
        scratch[..planes.len()].copy_from_slice(planes);
        layout.join_planes(ring, sum, scratch, len);
    }
}
