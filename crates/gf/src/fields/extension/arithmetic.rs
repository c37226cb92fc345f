//! An extension as a [`Field`], for a given type of prime field and a given layout.

use std::sync::Arc;

use super::layout::Layout;
use super::planes::Planes;
use super::ring::{Base, Buffer, Ring};
use crate::kernels::words::Words;
use crate::transform::Layers;
use crate::{Field, plain};

/// Slices of fewer elements than this are not worth taking apart into planes.
const SHORTEST_PLANE: usize = 4;

/// A product of polynomials makes m² calls to the prime field's kernel. It uses planes if it has
/// at least this many pairs of coefficients, and at least m.
const FEWEST_PLANAR_PAIRS: usize = 12;

/// Long slices are worked on in blocks of this many elements, whose planes stay in the cache.
pub(super) const BLOCK: usize = 256;

pub(super) struct Arithmetic<B: Base, L> {
    pub(super) ring: Arc<Ring<B>>,
    pub(super) layout: L,
}

impl<B: Base, L: Layout<B>> Arithmetic<B, L> {
    #[inline]
    pub(super) fn coefficients(&self, a: &L::Elem) -> Buffer<B::Elem> {
        let mut coefficients = self.ring.zeros(1);
        self.layout.split(&self.ring, &mut coefficients, a);
        coefficients
    }

    pub(super) fn planes(&self, elements: &[L::Elem]) -> Planes<B::Elem> {
        let mut planes = self.ring.zero_planes(self.ring.degree(), elements.len());
        self.layout.split_planes(&self.ring, &mut planes.data, planes.stride, elements);
        planes
    }

    /// The planes of `elements`, with room for adding an unreduced product to them.
    fn sum_planes(&self, elements: &[L::Elem]) -> Planes<B::Elem> {
        let mut sum = self.ring.product_planes(elements.len());
        self.layout.split_planes(&self.ring, &mut sum.data, sum.stride, elements);
        sum
    }

    /// Reduces the planes of a product, and sets `dst` to the result.
    fn write_product(&self, dst: &mut [L::Elem], mut product: Planes<B::Elem>) {
        self.ring.reduce_planes(&mut product.data, product.stride);
        self.layout.join_planes(&self.ring, dst, &product.data, product.stride);
    }

    /// Adds to `dst` each weight times the row that goes with it. A row may be shorter than `dst`.
    fn add_multiples<'a>(
        &self,
        dst: &mut [L::Elem],
        rows: impl Iterator<Item = (L::Elem, &'a [L::Elem])> + Clone,
    ) {
        let ring = &*self.ring;
        let rows = rows.filter(|&(weight, _)| !self.is_zero(weight));
        if dst.len() < SHORTEST_PLANE {
            for (weight, row) in rows {
                let terms = dst.iter_mut().zip(row).filter(|&(_, &s)| !self.is_zero(s));
                terms.for_each(|(d, &s)| *d = self.add(*d, self.mul(weight, s)));
            }
            return;
        }
        let mut planes = ring.zero_planes(2 * ring.degree(), dst.len().min(BLOCK));
        let stride = planes.stride;
        let (sum, term) = planes.data.split_at_mut(ring.degree() * stride);
        for (index, block) in dst.chunks_mut(BLOCK).enumerate() {
            self.layout.split_planes(ring, sum, stride, block);
            for (weight, row) in rows.clone() {
                let Some(row) = row.get(index * BLOCK..) else { continue };
                if row.len() < block.len() {
                    term.fill(ring.base.zero());
                }
                self.layout.split_planes(ring, term, stride, &row[..row.len().min(block.len())]);
                ring.axpy_planes(sum, &self.coefficients(&weight), term, stride, block.len());
            }
            self.layout.join_planes(ring, block, sum, stride);
        }
    }
}

impl<B: Base, L: Layout<B>> Field for Arithmetic<B, L> {
    type Elem = L::Elem;

    fn zero(&self) -> L::Elem {
        L::Elem::default()
    }

    fn one(&self) -> L::Elem {
        self.embed(1)
    }

    #[inline]
    fn is_zero(&self, a: L::Elem) -> bool {
        a.words().iter().fold(0, |any, word| any | word) == 0
    }

    fn contains(&self, a: L::Elem) -> bool {
        self.layout.contains(&self.ring, &a)
    }

    fn embed(&self, count: u64) -> L::Elem {
        self.layout.join(&self.ring, &[self.ring.base.embed(count)])
    }

    fn add(&self, a: L::Elem, b: L::Elem) -> L::Elem {
        self.layout.combine(&self.ring, &a, &b, |x, y| self.ring.base.add(x, y))
    }

    fn sub(&self, a: L::Elem, b: L::Elem) -> L::Elem {
        self.layout.combine(&self.ring, &a, &b, |x, y| self.ring.base.sub(x, y))
    }

    fn mul(&self, a: L::Elem, b: L::Elem) -> L::Elem {
        let ring = &*self.ring;
        let degree = ring.degree();
        let mut buffer = ring.zeros(4);
        let (left, rest) = buffer.split_at_mut(degree);
        let (right, product) = rest.split_at_mut(degree);
        self.layout.split(ring, left, &a);
        self.layout.split(ring, right, &b);
        ring.mul(product, left, right);
        self.layout.join(ring, &product[..degree])
    }

    fn inv(&self, a: L::Elem) -> Option<L::Elem> {
        Some(self.layout.join(&self.ring, &self.ring.inv(&self.coefficients(&a))?))
    }

    /// Callers scale their cut-offs by this number. Half the prime field's lanes suits them best,
    /// since a transform gains on the quadratic kernels m times sooner than over the prime field.
    fn lanes(&self) -> usize {
        self.ring.base.lanes().div_ceil(2)
    }

    fn axpy(&self, dst: &mut [L::Elem], c: L::Elem, src: &[L::Elem]) {
        let len = dst.len().min(src.len());
        self.add_multiples(&mut dst[..len], std::iter::once((c, src)));
    }

    fn scale(&self, dst: &mut [L::Elem], c: L::Elem) {
        let ring = &*self.ring;
        if dst.len() < SHORTEST_PLANE {
            dst.iter_mut().for_each(|d| *d = self.mul(*d, c));
            return;
        }
        for block in dst.chunks_mut(BLOCK) {
            let factor = self.planes(block);
            let mut product = ring.zero_planes(ring.degree(), block.len());
            ring.axpy_planes(
                &mut product.data,
                &self.coefficients(&c),
                &factor.data,
                factor.stride,
                block.len(),
            );
            self.layout.join_planes(ring, block, &product.data, product.stride);
        }
    }

    fn add_slice(&self, dst: &mut [L::Elem], src: &[L::Elem]) {
        self.layout.combine_slices(&self.ring, dst, src, B::add_slice);
    }

    fn sub_slice(&self, dst: &mut [L::Elem], src: &[L::Elem]) {
        self.layout.combine_slices(&self.ring, dst, src, B::sub_slice);
    }

    fn mul_slice(&self, dst: &mut [L::Elem], src: &[L::Elem]) {
        let ring = &*self.ring;
        let base = &ring.base;
        let len = dst.len().min(src.len());
        if len < SHORTEST_PLANE.max(ring.degree()) {
            dst.iter_mut().zip(src).for_each(|(d, &s)| *d = self.mul(*d, s));
            return;
        }
        for (dst, src) in dst[..len].chunks_mut(BLOCK).zip(src[..len].chunks(BLOCK)) {
            // The kernel is a transform's, which takes whole vectors and divides by R.
            let mut left = self.planes(dst).padded();
            base.scale(&mut left.data, base.radix());
            let mut product = ring.product_planes(left.len);
            ring.for_each_pair(&left, &self.planes(src).padded(), |power, a, b| {
                Layers::multiply_add(base, product.plane_mut(power), a, b);
            });
            self.write_product(dst, product);
        }
    }

    fn dot(&self, a: &[L::Elem], b: &[L::Elem]) -> L::Elem {
        let ring = &*self.ring;
        let len = a.len().min(b.len());
        if len < FEWEST_PLANAR_PAIRS.max(ring.degree()) {
            return a
                .iter()
                .zip(b)
                .fold(self.zero(), |sum, (&x, &y)| self.add(sum, self.mul(x, y)));
        }
        let mut product = ring.product_planes(1);
        ring.for_each_pair(&self.planes(&a[..len]), &self.planes(&b[..len]), |power, a, b| {
            let sum = &mut product.plane_mut(power)[0];
            *sum = ring.base.add(*sum, ring.base.dot(a, b));
        });
        let mut dot = [self.zero()];
        self.write_product(&mut dot, product);
        dot[0]
    }

    fn convolve(&self, dst: &mut [L::Elem], skip: usize, a: &[L::Elem], b: &[L::Elem]) {
        let ring = &*self.ring;
        let len = dst.len().min((a.len() + b.len()).saturating_sub(skip.saturating_add(1)));
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() == 1
            || short.len() * long.len().min(len) < FEWEST_PLANAR_PAIRS.max(ring.degree())
        {
            plain::convolve(self.zero(), dst, skip, a, b, |dst, c, src| self.axpy(dst, c, src));
            return;
        }
        // Only the coefficients that reach the window are taken apart.
        let dst = &mut dst[..len];
        let unused = (skip + 1).saturating_sub(short.len());
        let long = &long[unused..long.len().min(skip + len)];
        let short = &short[..short.len().min(skip + len)];
        let mut sum = self.sum_planes(dst);
        ring.for_each_pair(&self.planes(short), &self.planes(long), |power, a, b| {
            ring.base.convolve(sum.plane_mut(power), skip - unused, a, b);
        });
        self.write_product(dst, sum);
    }

    fn combine_rows(
        &self,
        dst: &mut [L::Elem],
        weights: &[L::Elem],
        matrix: &[L::Elem],
        stride: usize,
    ) {
        let rows = (0..weights.len()).map_while(|index| matrix.get(index.checked_mul(stride)?..));
        self.add_multiples(dst, weights.iter().copied().zip(rows));
    }
}
