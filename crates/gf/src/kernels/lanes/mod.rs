//! Each field's arithmetic on one vector, which is what the loops ask of a field.

pub(crate) mod binary16;
pub(crate) mod binary8;
pub(crate) mod carryless;
pub(crate) mod linear_map;
pub(crate) mod long_carryless;
mod narrow;
pub(crate) mod prime;
pub(crate) mod prime64;
pub(crate) mod wide;

use bytemuck::Pod;

/// A field's arithmetic on [`LEN`](Lanes::LEN) elements at once.
pub(crate) trait Lanes: Copy {
    type Elem: Pod + Eq;
    type Vector: Copy;
    /// An element, made ready to multiply many vectors.
    type Scalar: Copy;
    /// A vector in the form to which products are cheapest to add.
    type Sum: Copy;
    const LEN: usize;

    /// Calls `kernel` with the instructions enabled, as [`Simd::run`](super::Simd::run) does.
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R;

    /// The start of `src`, padded with zeros.
    fn load(self, src: &[Self::Elem]) -> Self::Vector;
    /// Writes as much of `a` as fits.
    fn store(self, dst: &mut [Self::Elem], a: Self::Vector);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Makes `c` ready to multiply many vectors.
    fn prepare(self, c: Self::Elem) -> Self::Scalar;
    /// Begins a sum with the vector `a`.
    fn start(self, a: Self::Vector) -> Self::Sum;
    /// `sum + c · a`, for a `c` from [`weigh`](Lanes::weigh).
    fn accumulate(self, sum: Self::Sum, c: &Self::Scalar, a: Self::Vector) -> Self::Sum;
    /// Turns a sum back into a vector of elements.
    fn finish(self, sum: Self::Sum) -> Self::Vector;

    /// The result of [`prepare`](Lanes::prepare) for `a · b`, if it can be had sooner than by
    /// computing the product first.
    #[inline(always)]
    fn prepare_product(self, _a: Self::Elem, _b: Self::Elem) -> Option<Self::Scalar> {
        None
    }

    /// Prepares `c` as the weight of one of many terms in a sum. Unlike [`prepare`](Lanes::prepare)
    /// it may leave out a constant factor, which [`unweigh`](Lanes::unweigh) then gives to the
    /// whole sum.
    #[inline(always)]
    fn weigh(self, c: Self::Elem) -> Self::Scalar {
        self.prepare(c)
    }

    /// Multiplies a finished sum by the factor that [`weigh`](Lanes::weigh) left out.
    #[inline(always)]
    fn unweigh(self, sum: Self::Vector) -> Self::Vector {
        sum
    }

    /// Does what `Field::combine_rows` does and returns true, if `dst` is so short that there is a
    /// better way than by vectors. Each row is at least a vector long.
    #[inline(always)]
    fn combine_narrow(
        self,
        _dst: &mut [Self::Elem],
        _weights: &[Self::Elem],
        _rows: &[Self::Elem],
        _stride: usize,
    ) -> bool {
        false
    }

    /// `base + c · a`, for a `c` from [`prepare`](Lanes::prepare).
    #[inline(always)]
    fn mul_add(self, base: Self::Vector, c: &Self::Scalar, a: Self::Vector) -> Self::Vector {
        self.finish(self.accumulate(self.start(base), c, a))
    }
}

/// The further operations that a Fourier transform needs.
pub(crate) trait TransformLanes: Lanes {
    /// `a · b / R`, for the constant R that makes it cheapest.
    fn mul_scaled(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Interleaves the elements of `a` and `b`.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of `zip`.
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
}

/// Defines the trivial items of [`Lanes`] for a field whose vectors and sums are one register of
/// `self.simd`. With the argument `vectors`, it leaves the sums to the caller.
macro_rules! one_register {
    () => {
        type Sum = S::Register;
        one_register!(vectors);

        #[inline(always)]
        fn start(self, a: S::Register) -> S::Register {
            a
        }
        #[inline(always)]
        fn finish(self, sum: S::Register) -> S::Register {
            sum
        }
    };
    (vectors) => {
        type Vector = S::Register;
        const LEN: usize = S::BYTES / size_of::<Self::Elem>();

        #[inline(always)]
        fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
            self.simd.run(kernel)
        }
        #[inline(always)]
        fn load(self, src: &[Self::Elem]) -> S::Register {
            self.simd.load(src)
        }
        #[inline(always)]
        fn store(self, dst: &mut [Self::Elem], a: S::Register) {
            self.simd.store(dst, a);
        }
    };
}
use one_register;

/// `zip` and `unzip` of [`TransformLanes`], for vectors of one register.
macro_rules! zip_methods {
    ($zip:ident, $unzip:ident) => {
        #[inline(always)]
        fn zip(self, a: S::Register, b: S::Register) -> [S::Register; 2] {
            self.simd.$zip(a, b)
        }
        #[inline(always)]
        fn unzip(self, a: S::Register, b: S::Register) -> [S::Register; 2] {
            self.simd.$unzip(a, b)
        }
    };
}
use zip_methods;
