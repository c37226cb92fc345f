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
        let ring = &*self.0.ring;
        let base = &ring.base;
        let degree = ring.degree();
        let sum: &mut [B::Elem] = cast_mut(sum);
        let [a, b]: [&[B::Elem]; 2] = [cast(a), cast(b)];
        for start in (0..len).step_by(BLOCK) {
            let width = BLOCK.min(len - start);
            let place = |power: usize| power * len + start..power * len + start + width;
            let add_products = |planes: &mut [B::Elem], stride: usize| {
                for i in 0..degree {
                    for j in 0..degree {
                        let plane = &mut planes[(i + j) * stride..][..width];
                        self.ntt().multiply_add(plane, &a[place(i)], &b[place(j)]);
                    }
                }
            };
            if self.defers_reduction() {
                add_products(&mut sum[start..], len);
                continue;
            }
            let mut product = ring.product_planes(width);
            add_products(&mut product.data, product.stride);
            ring.reduce_planes(&mut product.data, product.stride);
            (0..degree)
                .for_each(|power| base.add_slice(&mut sum[place(power)], product.plane(power)));
        }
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
