//! How an element holds its coefficients.

use std::marker::PhantomData;

use bytemuck::Pod;

use super::ring::{Base, Ring};
use crate::Integer;
use crate::kernels::words::{Words, cast, cast_mut};
use crate::kernels::{Isa, dispatch, planes};

/// An operation of a prime field on two slices, which leaves its result in the first.
pub(super) type SliceKernel<B> =
    fn(&B, &mut [<B as crate::Field>::Elem], &[<B as crate::Field>::Elem]);

/// A way to hold m coefficients in an element. In every layout zero and one are the integers 0 and
/// 1, and elements compare as their numbers do.
pub(super) trait Layout<B: Base>: Clone + Send + Sync + 'static {
    type Elem: Words;

    fn contains(&self, ring: &Ring<B>, a: &Self::Elem) -> bool;

    /// Sets `coefficients` to those of `a`.
    fn split(&self, ring: &Ring<B>, coefficients: &mut [B::Elem], a: &Self::Elem);

    /// The element with these coefficients.
    fn join(&self, ring: &Ring<B>, coefficients: &[B::Elem]) -> Self::Elem;

    /// Applies `operation` to each pair of coefficients. It must take two zeros to zero.
    fn combine(
        &self,
        ring: &Ring<B>,
        a: &Self::Elem,
        b: &Self::Elem,
        operation: impl Fn(B::Elem, B::Elem) -> B::Elem,
    ) -> Self::Elem;

    /// Applies `kernel` to the coefficients of each pair of elements. It must take two zeros to
    /// zero.
    fn combine_slices(
        &self,
        ring: &Ring<B>,
        dst: &mut [Self::Elem],
        src: &[Self::Elem],
        kernel: SliceKernel<B>,
    );

    /// Writes the m planes of `src`. A plane's places past the length of `src` may become zeros.
    fn split_planes(
        &self,
        ring: &Ring<B>,
        planes: &mut [B::Elem],
        stride: usize,
        src: &[Self::Elem],
    ) {
        split_each(self, ring, planes, stride, src);
    }

    /// Sets `dst` from m planes.
    fn join_planes(
        &self,
        ring: &Ring<B>,
        dst: &mut [Self::Elem],
        planes: &[B::Elem],
        stride: usize,
    ) {
        join_each(self, ring, dst, planes, stride);
    }
}

fn split_each<B: Base, L: Layout<B>>(
    layout: &L,
    ring: &Ring<B>,
    planes: &mut [B::Elem],
    stride: usize,
    src: &[L::Elem],
) {
    let mut coefficients = ring.zeros(1);
    for (index, a) in src.iter().enumerate() {
        layout.split(ring, &mut coefficients, a);
        for (power, &coefficient) in coefficients.iter().enumerate() {
            planes[power * stride + index] = coefficient;
        }
    }
}

fn join_each<B: Base, L: Layout<B>>(
    layout: &L,
    ring: &Ring<B>,
    dst: &mut [L::Elem],
    planes: &[B::Elem],
    stride: usize,
) {
    let mut coefficients = ring.zeros(1);
    for (index, a) in dst.iter_mut().enumerate() {
        for (power, coefficient) in coefficients.iter_mut().enumerate() {
            *coefficient = planes[power * stride + index];
        }
        *a = layout.join(ring, &coefficients);
    }
}

/// The layout in which an element is `SLOTS` machine words, one for each coefficient. The slots
/// past the degree are zeros.
#[derive(Clone)]
pub(super) struct Slots<E, const SLOTS: usize> {
    isa: Isa,
    element: PhantomData<E>,
}

impl<E, const SLOTS: usize> Slots<E, SLOTS> {
    pub(super) fn new(isa: Isa) -> Self {
        Self { isa, element: PhantomData }
    }

    /// Where the coefficient of x^`power` lies in memory. A big-endian machine has the higher half
    /// of a 64-bit word first. It has no vector kernels, which count slots in the order of memory.
    #[inline(always)]
    fn slot<T>(power: usize) -> usize {
        power ^ usize::from(cfg!(target_endian = "big") && size_of::<T>() == 4)
    }
}

impl<B: Base<Elem: Pod>, E: Words, const SLOTS: usize> Layout<B> for Slots<E, SLOTS> {
    type Elem = E;

    fn contains(&self, ring: &Ring<B>, a: &E) -> bool {
        let slots: &[B::Elem] = bytemuck::cast_slice(a.words());
        (0..SLOTS).fold(true, |all, power| {
            let c = slots[Self::slot::<B::Elem>(power)];
            all & (ring.base.is_zero(c) | (power < ring.degree()) & ring.base.contains(c))
        })
    }

    #[inline]
    fn split(&self, _: &Ring<B>, coefficients: &mut [B::Elem], a: &E) {
        let slots: &[B::Elem] = bytemuck::cast_slice(a.words());
        for power in 0..SLOTS {
            if let Some(coefficient) = coefficients.get_mut(power) {
                *coefficient = slots[Self::slot::<B::Elem>(power)];
            }
        }
    }

    #[inline]
    fn join(&self, ring: &Ring<B>, coefficients: &[B::Elem]) -> E {
        let mut a = E::default();
        let slots: &mut [B::Elem] = bytemuck::cast_slice_mut(a.words_mut());
        for power in 0..SLOTS {
            slots[Self::slot::<B::Elem>(power)] =
                coefficients.get(power).copied().unwrap_or(ring.base.zero());
        }
        a
    }

    #[inline]
    fn combine(
        &self,
        _: &Ring<B>,
        a: &E,
        b: &E,
        operation: impl Fn(B::Elem, B::Elem) -> B::Elem,
    ) -> E {
        let mut result = *a;
        let slots: &mut [B::Elem] = bytemuck::cast_slice_mut(result.words_mut());
        for (slot, &other) in slots.iter_mut().zip(bytemuck::cast_slice(b.words())) {
            *slot = operation(*slot, other);
        }
        result
    }

    fn combine_slices(&self, ring: &Ring<B>, dst: &mut [E], src: &[E], kernel: SliceKernel<B>) {
        kernel(&ring.base, cast_mut(dst), cast(src));
    }

    fn split_planes(&self, ring: &Ring<B>, dst: &mut [B::Elem], stride: usize, src: &[E]) {
        dispatch!(
            words, self.isa,
            simd => planes::split::<_, _, SLOTS>(simd, dst, stride, ring.degree(), cast(src)),
            split_each(self, ring, dst, stride, src)
        );
    }

    fn join_planes(&self, ring: &Ring<B>, dst: &mut [E], src: &[B::Elem], stride: usize) {
        dispatch!(
            words, self.isa,
            simd => planes::join::<_, _, SLOTS>(simd, cast_mut(dst), src, stride, ring.degree()),
            join_each(self, ring, dst, src, stride)
        );
    }
}

/// The layout in which an element is its own number. Every operation then pays for divisions, but
/// no other layout holds every field of 1024 bits in 1024 bits.
#[derive(Clone)]
pub(super) struct Numbers<E> {
    order: E,
}

impl<E: Words> Numbers<E> {
    /// The layout for a field of this order, which must fit an element.
    pub(super) fn new(order: Integer) -> Self {
        Self { order: Self::element(order) }
    }

    fn element(number: Integer) -> E {
        let mut a = E::default();
        a.words_mut().copy_from_slice(&number.words()[..E::COUNT]);
        a
    }
}

impl<B: Base, E: Words> Layout<B> for Numbers<E> {
    type Elem = E;

    fn contains(&self, _: &Ring<B>, a: &E) -> bool {
        *a < self.order
    }

    fn split(&self, ring: &Ring<B>, coefficients: &mut [B::Elem], a: &E) {
        ring.radix.split(&ring.base, coefficients, a.words());
    }

    fn join(&self, ring: &Ring<B>, coefficients: &[B::Elem]) -> E {
        Self::element(ring.radix.join(&ring.base, coefficients))
    }

    fn combine(
        &self,
        ring: &Ring<B>,
        a: &E,
        b: &E,
        operation: impl Fn(B::Elem, B::Elem) -> B::Elem,
    ) -> E {
        let mut buffer = ring.zeros(2);
        let (left, right) = buffer.split_at_mut(ring.degree());
        self.split(ring, left, a);
        self.split(ring, right, b);
        left.iter_mut().zip(right).for_each(|(x, y)| *x = operation(*x, *y));
        self.join(ring, left)
    }

    fn combine_slices(&self, ring: &Ring<B>, dst: &mut [E], src: &[E], kernel: SliceKernel<B>) {
        let mut buffer = ring.zeros(2);
        let (left, right) = buffer.split_at_mut(ring.degree());
        for (d, s) in dst.iter_mut().zip(src).filter(|&(_, s)| *s != E::default()) {
            self.split(ring, left, d);
            self.split(ring, right, s);
            kernel(&ring.base, left, right);
            *d = self.join(ring, left);
        }
    }
}
