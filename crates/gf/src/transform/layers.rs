//! What the two transforms share: the layers, their twiddles, and the passes over them.

use once_cell::race::OnceBox;

use crate::FiniteField;
use crate::kernels::butterflies::Butterfly;

/// The widest vector of any back end, in elements.
pub(crate) const WIDEST_VECTOR: usize = 64;

/// A field's layers of a transform. The default bodies are the scalar form of
/// [`kernels::butterflies`](crate::kernels::butterflies).
pub(crate) trait Layers: FiniteField {
    const BUTTERFLY: Butterfly;

    /// See [`Transform::butterfly_cost`](crate::Transform::butterfly_cost).
    fn butterfly_cost(&self) -> usize {
        2
    }

    /// The constant R of `mul_scaled`.
    fn radix(&self) -> Self::Elem {
        self.one()
    }

    /// `a · b / R`.
    fn mul_scaled(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        self.mul(a, b)
    }

    fn split(&self, dst: &mut [Self::Elem], src: &[Self::Elem], w: &[Self::Elem]) {
        self.scalar_split(dst, src, w);
    }

    fn merge(&self, dst: &mut [Self::Elem], src: &[Self::Elem], w: &[Self::Elem]) {
        self.scalar_merge(dst, src, w);
    }

    fn multiply_add(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        self.scalar_multiply_add(sum, a, b);
    }

    /// Does what `Transform::multiply_add_terms` does and returns true, if the field has a better
    /// way than one product at a time.
    fn multiply_add_unreduced(
        &self,
        _sum: &mut [Self::Elem],
        _values: &[Self::Elem],
        _terms: &[[usize; 2]],
    ) -> bool {
        false
    }

    fn scalar_split(&self, dst: &mut [Self::Elem], src: &[Self::Elem], twiddles: &[Self::Elem]) {
        let (low, high) = src.split_at(src.len() / 2);
        let inputs = low.iter().zip(high).zip(twiddles.iter().cycle());
        for (pair, ((&low, &high), &twiddle)) in dst.chunks_exact_mut(2).zip(inputs) {
            let product = self.mul_scaled(high, twiddle);
            pair[0] = self.add(low, product);
            pair[1] = match Self::BUTTERFLY {
                Butterfly::Multiplicative => self.sub(low, product),
                Butterfly::Additive => self.add(pair[0], high),
            };
        }
    }

    fn scalar_merge(&self, dst: &mut [Self::Elem], src: &[Self::Elem], twiddles: &[Self::Elem]) {
        let (low, high) = dst.split_at_mut(dst.len() / 2);
        let outputs = low.iter_mut().zip(high).zip(twiddles.iter().cycle());
        for (pair, ((low, high), &twiddle)) in src.chunks_exact(2).zip(outputs) {
            let difference = self.sub(pair[0], pair[1]);
            let product = self.mul_scaled(difference, twiddle);
            (*low, *high) = match Self::BUTTERFLY {
                Butterfly::Multiplicative => (self.add(pair[0], pair[1]), product),
                Butterfly::Additive => (self.add(pair[0], product), difference),
            };
        }
    }

    fn scalar_multiply_add(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        for (sum, (&a, &b)) in sum.iter_mut().zip(a.iter().zip(b)) {
            *sum = self.add(*sum, self.mul_scaled(a, b));
        }
    }
}

/// Overrides the loops of [`Layers`] for a field with `isa` and `vector(simd)`.
macro_rules! vector_layers {
    ($kind:ident) => {
        vector_layers!($kind, split, scalar_split);
        vector_layers!($kind, merge, scalar_merge);

        fn multiply_add(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
            use $crate::kernels::{Isa, butterflies, dispatch};
            let len = sum.len().min(a.len()).min(b.len());
            dispatch!(
                $kind,
                if len.is_multiple_of(self.lanes()) { self.isa } else { Isa::Portable },
                simd => butterflies::multiply_add(self.vector(simd), sum, a, b),
                self.scalar_multiply_add(sum, a, b)
            )
        }
    };
    ($kind:ident, $layer:ident, $scalar:ident) => {
        fn $layer(
            &self,
            dst: &mut [Self::Elem],
            src: &[Self::Elem],
            twiddles: &[Self::Elem],
        ) {
            use $crate::kernels::{Isa, butterflies, dispatch};
            dispatch!(
                $kind,
                if src.len() >= 2 * self.lanes() { self.isa } else { Isa::Portable },
                simd => butterflies::$layer(self.vector(simd), Self::BUTTERFLY, dst, src, twiddles),
                self.$scalar(dst, src, twiddles)
            )
        }
    };
}
pub(crate) use vector_layers;

/// The twiddles of each layer, one for each residue. A layer's twiddles are made when a transform
/// first needs them.
#[derive(Debug)]
pub(super) struct Twiddles<E> {
    /// The twiddle of residue 0.
    first: E,
    /// What bit i of a residue's index contributes to its twiddle.
    generators: Vec<E>,
    /// These cells take no lock. A field may be a static, and a fork could inherit the lock held.
    layers: Vec<OnceBox<Vec<E>>>,
}

impl<E: Copy> Twiddles<E> {
    pub(super) fn new(first: E, generators: Vec<E>) -> Self {
        let layers = (0..=generators.len()).map(|_| OnceBox::new()).collect();
        Self { first, generators, layers }
    }

    pub(super) fn max_len(&self) -> usize {
        1 << self.layers.len()
    }

    /// The number of layers for `data`, if it has a length that the transform takes.
    pub(super) fn depth(&self, data: &[E], scratch: &[E]) -> Option<usize> {
        let len = data.len();
        (len.is_power_of_two() && len <= self.max_len().min(scratch.len()))
            .then(|| len.ilog2() as usize)
    }

    /// The twiddles of `layer`, repeated to fill at least a vector. `combine` is the group
    /// operation that joins the generators.
    pub(super) fn layer(&self, layer: usize, combine: impl Fn(E, E) -> E) -> &[E] {
        self.layers[layer].get_or_init(|| {
            let mut twiddles = vec![self.first];
            for &generator in &self.generators[..layer] {
                let next: Vec<E> = twiddles.iter().map(|&w| combine(w, generator)).collect();
                twiddles.extend(next);
            }
            Box::new(twiddles.repeat(WIDEST_VECTOR.div_ceil(twiddles.len())))
        })
    }
}

/// Runs `layer(index, dst, src)` `depth` times, back and forth between two buffers. The input is
/// what `fill` writes, and the result ends in `data`.
pub(super) fn forward_passes<E>(
    data: &mut [E],
    scratch: &mut [E],
    depth: usize,
    fill: impl FnOnce(&mut [E]),
    mut layer: impl FnMut(usize, &mut [E], &mut [E]),
) {
    let scratch = &mut scratch[..data.len()];
    let (mut src, mut dst) =
        if depth.is_multiple_of(2) { (data, scratch) } else { (scratch, data) };
    fill(src);
    for index in 0..depth {
        layer(index, dst, src);
        (src, dst) = (dst, src);
    }
}

/// Runs `layer(index, dst, src)` from the last layer to the first, back and forth between two
/// buffers. Both the input and the result are in `data`.
pub(super) fn inverse_passes<E: Copy>(
    data: &mut [E],
    scratch: &mut [E],
    depth: usize,
    mut layer: impl FnMut(usize, &mut [E], &[E]),
) {
    let mut dst = &mut scratch[..data.len()];
    let mut src = data;
    for index in (0..depth).rev() {
        layer(index, dst, src);
        (src, dst) = (dst, src);
    }
    if depth % 2 == 1 {
        dst.copy_from_slice(src);
    }
}
