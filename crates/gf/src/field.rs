//! The traits that algorithms are written against.

use std::fmt::Debug;

use crate::Digits;

/// A field: a value that does arithmetic on plain [`Elem`](Field::Elem) data.
///
/// Six methods are required. The others have plain bodies, which a field overrides for speed
/// alone; [`laws::check_field`](crate::laws::check_field) tests that they still agree.
///
/// Equal elements must compare equal, so each element has one representation. Data that is not an
/// element of this field gives unspecified results. A kernel that takes several slices works on
/// their common length, unless it says otherwise.
pub trait Field {
    /// An element.
    type Elem: Copy + Eq + Debug + Send + Sync + 'static;

    /// The additive identity.
    fn zero(&self) -> Self::Elem;
    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;
    /// `a + b`.
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// `a − b`.
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// `a · b`.
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// `1 / a`, or `None` for zero.
    fn inv(&self, a: Self::Elem) -> Option<Self::Elem>;

    /// `−a`.
    #[inline]
    fn neg(&self, a: Self::Elem) -> Self::Elem {
        self.sub(self.zero(), a)
    }

    /// Whether `a` is zero.
    #[inline]
    fn is_zero(&self, a: Self::Elem) -> bool {
        a == self.zero()
    }

    /// Whether this data is an element. Override it if [`Elem`](Field::Elem) has other values too.
    #[inline]
    fn contains(&self, _a: Self::Elem) -> bool {
        true
    }

    /// Whether [`contains`](Field::contains) holds for every item of `data`.
    #[inline]
    fn contains_all(&self, data: &[Self::Elem]) -> bool {
        // No early exit, so that the loop is vectorised.
        data.iter().fold(true, |all, &a| all & self.contains(a))
    }

    /// `a` to the power `exponent`, with 0⁰ = 1, in O(log exponent) multiplications.
    fn pow(&self, a: Self::Elem, exponent: u64) -> Self::Elem {
        let mut power = self.one();
        let mut square = a;
        let mut rest = exponent;
        while rest != 0 {
            if rest & 1 == 1 {
                power = self.mul(power, square);
            }
            rest >>= 1;
            if rest != 0 {
                square = self.mul(square, square);
            }
        }
        power
    }

    /// The sum of `count` ones.
    fn embed(&self, count: u64) -> Self::Elem {
        (0..u64::BITS - count.leading_zeros()).rev().fold(self.zero(), |half, bit| {
            let even = self.add(half, half);
            if count >> bit & 1 == 1 { self.add(even, self.one()) } else { even }
        })
    }

    /// For a prime field below 2^64, the `n < p` with `embed(n) == a`. Otherwise always `None`.
    ///
    /// This lets long products be computed over the integers when the field has no
    /// [`transform`](Field::transform).
    #[inline]
    fn lift(&self, _a: Self::Elem) -> Option<u64> {
        None
    }

    /// How many elements the kernels handle at once: a power of two, and 1 for scalar kernels.
    ///
    /// Callers pad rows to a multiple of this number, and scale their cut-offs by it.
    #[inline]
    fn lanes(&self) -> usize {
        1
    }

    /// `dst[i] += c · src[i]`. The plain body multiplies no zeros.
    fn axpy(&self, dst: &mut [Self::Elem], c: Self::Elem, src: &[Self::Elem]) {
        if self.is_zero(c) {
            return;
        }
        for (d, &s) in dst.iter_mut().zip(src) {
            if !self.is_zero(s) {
                *d = self.add(*d, self.mul(c, s));
            }
        }
    }

    /// `dst[i] += a · b · src[i]`.
    ///
    /// A field overrides this if it can prepare the multiplier for `a · b` sooner than by computing
    /// the product first. That shortens the wait between two dependent row reductions.
    #[inline(always)]
    fn axpy_product(&self, dst: &mut [Self::Elem], [a, b]: [Self::Elem; 2], src: &[Self::Elem]) {
        self.axpy(dst, self.mul(a, b), src);
    }

    /// `dst[i] *= c`.
    fn scale(&self, dst: &mut [Self::Elem], c: Self::Elem) {
        dst.iter_mut().for_each(|d| *d = self.mul(*d, c));
    }

    /// `dst[i] += src[i]`.
    fn add_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d = self.add(*d, s));
    }

    /// `dst[i] -= src[i]`.
    fn sub_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d = self.sub(*d, s));
    }

    /// `dst[i] *= src[i]`.
    fn mul_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d = self.mul(*d, s));
    }

    /// `dst[i] = 1 / src[i]`, and zero where `src[i]` is zero. The plain body takes one inversion
    /// in all, and three multiplications for each element.
    fn inv_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        let mut product = self.one();
        for (d, &s) in dst.iter_mut().zip(src) {
            *d = product;
            if !self.is_zero(s) {
                product = self.mul(product, s);
            }
        }
        let mut inverse = self.inv(product).unwrap_or(self.zero());
        for (d, &s) in dst.iter_mut().zip(src).rev() {
            if self.is_zero(s) {
                *d = s;
            } else {
                *d = self.mul(*d, inverse);
                inverse = self.mul(inverse, s);
            }
        }
    }

    /// `Σ a[i] · b[i]`.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        a.iter().zip(b).fold(self.zero(), |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// Adds to `dst[i]` the coefficient of X^(skip + i) in the product of the polynomials `a` and
    /// `b`, which may have any lengths. The time is quadratic, but zeros in the shorter polynomial
    /// cost little.
    fn convolve(&self, dst: &mut [Self::Elem], skip: usize, a: &[Self::Elem], b: &[Self::Elem]) {
        crate::plain::convolve(self.zero(), dst, skip, a, b, |dst, c, src| self.axpy(dst, c, src));
    }

    /// Vector times matrix: `dst[j] += Σ weights[i] · matrix[i · stride + j]`, where entries past
    /// the end of `matrix` are zero.
    fn combine_rows(
        &self,
        dst: &mut [Self::Elem],
        weights: &[Self::Elem],
        matrix: &[Self::Elem],
        stride: usize,
    ) {
        crate::plain::combine_rows(weights, matrix, stride, |c, row| self.axpy(dst, c, row));
    }

    /// Runs `routine` on this field, or on an equal field whose [`axpy`](Field::axpy) is inlined
    /// for one instruction set. A loop over many short rows then chooses its kernel only once.
    #[inline]
    fn run<R: Routine<Self::Elem>>(&self, routine: R) -> R::Output
    where
        Self: Sized,
    {
        routine.run(self)
    }

    /// The field's fast Fourier transform, if it has one.
    #[inline]
    fn transform(&self) -> Option<&dyn Transform<Self::Elem>> {
        None
    }

    /// The field's way to write slices of elements as small integers, if it has one. It serves long
    /// products as [`lift`](Field::lift) does, but suits a field of any size.
    #[inline]
    fn digits(&self) -> Option<&dyn Digits<Self::Elem>> {
        None
    }
}

/// A hot loop, for [`Field::run`].
pub trait Routine<E> {
    /// What the loop returns.
    type Output;

    /// Runs the loop. Mark it `#[inline(always)]`, with everything between it and its `axpy`
    /// calls: code that is not inlined still works, but loses the vector instructions.
    fn run<F: Field<Elem = E>>(self, field: &F) -> Self::Output;
}

/// Polynomial products by evaluation, in O(N log N) for N points.
///
/// For each power of two N up to [`max_len`](Transform::max_len), a transform has a modulus of
/// degree N. Two [`forward`](Transform::forward) calls, [`multiply_add`](Transform::multiply_add)
/// and [`inverse`](Transform::inverse) give the product modulo that polynomial. The transformed
/// values have no other meaning. With any other length, or too short a scratch slice, a call
/// changes nothing.
pub trait Transform<E> {
    /// The largest N.
    fn max_len(&self) -> usize;

    /// Whether the modulus is X^N − 1.
    fn is_cyclic(&self) -> bool;

    /// The time of one butterfly, in multiplications of [`Field::convolve`].
    fn butterfly_cost(&self) -> usize {
        2
    }

    /// Sets `values`, of length N, from a polynomial of any length. `scratch` has N elements.
    fn forward(&self, values: &mut [E], coefficients: &[E], scratch: &mut [E]);

    /// Adds the product of the transforms `a` and `b` to `sum`, which starts as zeros.
    fn multiply_add(&self, sum: &mut [E], a: &[E], b: &[E]);

    /// Adds many products to `sum`, as an entry of a matrix product needs. Each of the `terms` says
    /// where its two transforms start in `values`. A transform that passes the end may panic.
    fn multiply_add_terms(&self, sum: &mut [E], values: &[E], terms: &[[usize; 2]]) {
        crate::plain::multiply_add_terms(sum, values, terms, |sum, a, b| {
            self.multiply_add(sum, a, b);
        });
    }

    /// Turns a sum of products into its N coefficients. `scratch` has N elements.
    fn inverse(&self, sum: &mut [E], scratch: &mut [E]);
}
