//! Arithmetic on many residues at once, which lie in planes.
//!
//! Plane j starts at j · `stride` in its slice. A product has 2m − 1 planes until it is reduced.

use super::ring::{Base, Buffer, Ring};

impl<B: Base> Ring<B> {
    /// `count` planes of `len` zeros. Each is padded to whole vectors.
    pub(super) fn zero_planes(&self, count: usize, len: usize) -> Planes<B::Elem> {
        let stride = len.max(1).next_multiple_of(self.base.lanes());
        Planes { data: vec![self.base.zero(); count * stride], stride, len }
    }

    /// Zeros in the planes that a product of `len` elements has before it is reduced.
    pub(super) fn product_planes(&self, len: usize) -> Planes<B::Elem> {
        self.zero_planes(2 * self.degree() - 1, len)
    }

    /// Adds `c · src` to `dst`, for the first `len` residues and the rest of their last vector. That
    /// is one matrix of m × m numbers, applied to the planes.
    pub(super) fn axpy_planes(
        &self,
        dst: &mut [B::Elem],
        c: &[B::Elem],
        src: &[B::Elem],
        stride: usize,
        len: usize,
    ) {
        let base = &self.base;
        let degree = self.degree();
        let len = len.next_multiple_of(base.lanes());
        if c[1..].iter().all(|&coefficient| base.is_zero(coefficient)) {
            for (to, from) in dst.chunks_exact_mut(stride).zip(src.chunks_exact(stride)) {
                base.axpy(&mut to[..len], c[0], from);
            }
            return;
        }
        let mut multiples = self.zeros(degree);
        multiples[..degree].copy_from_slice(c);
        self.fill_multiples(&mut multiples);
        let mut weights = self.zeros(1);
        for power in 0..degree {
            for (row, weight) in weights.iter_mut().enumerate() {
                *weight = multiples[row * degree + power];
            }
            base.combine_rows(&mut dst[power * stride..][..len], &weights, src, stride);
        }
    }

    /// Reduces the planes of a product modulo f, which leaves the residues in the first m planes.
    pub(super) fn reduce_planes(&self, product: &mut [B::Elem], stride: usize) {
        let degree = self.degree();
        for top in (degree..2 * degree - 1).rev() {
            let (lower, leading) = product[(top - degree) * stride..].split_at_mut(degree * stride);
            for term in &self.terms {
                self.base.axpy(
                    &mut lower[term.power * stride..][..stride],
                    term.coefficient,
                    leading,
                );
            }
        }
    }

    /// Calls `each(i + j, plane i of a, plane j of b)` for all pairs of planes, each cut to its
    /// length. Planes of zeros are left out, so elements of the prime field cost less.
    pub(super) fn for_each_pair(
        &self,
        a: &Planes<B::Elem>,
        b: &Planes<B::Elem>,
        mut each: impl FnMut(usize, &[B::Elem], &[B::Elem]),
    ) {
        let non_zero = |planes: &Planes<B::Elem>| -> Buffer<usize> {
            let is_used =
                |&power: &usize| planes.plane(power).iter().any(|&c| !self.base.is_zero(c));
            (0..self.degree()).filter(is_used).collect()
        };
        let right = non_zero(b);
        for i in non_zero(a) {
            right.iter().for_each(|&j| each(i + j, a.plane(i), b.plane(j)));
        }
    }
}

/// The planes of `len` elements.
pub(super) struct Planes<T> {
    pub(super) data: Vec<T>,
    pub(super) stride: usize,
    pub(super) len: usize,
}

impl<T> Planes<T> {
    /// The same planes, with their padding counted as elements.
    pub(super) fn padded(self) -> Self {
        Self { len: self.stride, ..self }
    }

    pub(super) fn plane(&self, power: usize) -> &[T] {
        &self.data[power * self.stride..][..self.len]
    }

    pub(super) fn plane_mut(&mut self, power: usize) -> &mut [T] {
        &mut self.data[power * self.stride..][..self.len]
    }
}
