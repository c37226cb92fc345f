//! Products in GF(2^m) for m ≤ 64, by carry-less multiplication and Barrett's reduction.

use super::{Lanes, TransformLanes, one_register, zip_methods};
use crate::kernels::Simd;

/// A modulus P of degree m. It is held as P · X^(64 − m), so that every degree reduces alike.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BinaryModulus {
    /// 64 − m, the exponent by which the modulus is scaled.
    spare: u32,
    /// The scaled modulus without its X^64.
    low: u64,
    /// X^128 divided by the scaled modulus, without its X^64.
    reciprocal: u64,
}

impl BinaryModulus {
    /// `modulus` has a degree from 1 to 64.
    pub(crate) fn new(modulus: u128) -> Self {
        let spare = 64 - modulus.ilog2();
        let low = (modulus << spare) as u64;
        let mut reciprocal = 0;
        let mut rest = low;
        for _ in 0..64 {
            let top = rest >> 63;
            reciprocal = reciprocal << 1 | top;
            rest = rest << 1 ^ (top * low);
        }
        Self { spare, low, reciprocal }
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64, carryless: impl Fn(u64, u64) -> u128) -> u64 {
        let product = carryless(a << self.spare, b);
        let high = (product >> 64) as u64;
        let quotient = high ^ (carryless(high, self.reciprocal) >> 64) as u64;
        (product as u64 ^ carryless(quotient, self.low) as u64) >> self.spare
    }

    #[inline(always)]
    pub(crate) fn lanes<S: Simd>(&self, simd: S) -> WordLanes<S> {
        let low = simd.splat64(self.low);
        let reciprocal = simd.splat64(self.reciprocal);
        WordLanes { simd, spare: self.spare, low, reciprocal }
    }
}

/// A [`BinaryModulus`] in every 64-bit lane.
#[derive(Clone, Copy)]
pub(crate) struct WordLanes<S: Simd> {
    simd: S,
    spare: u32,
    low: S::Register,
    reciprocal: S::Register,
}

impl<S: Simd> WordLanes<S> {
    #[inline(always)]
    fn reduce(self, [low, high]: [S::Register; 2]) -> S::Register {
        let simd = self.simd;
        let quotient = simd.xor(high, simd.carryless64(high, self.reciprocal)[1]);
        simd.shift_right64(simd.xor(low, simd.carryless64(quotient, self.low)[0]), self.spare)
    }
}

impl<S: Simd> Lanes for WordLanes<S> {
    type Elem = u64;
    type Scalar = S::Register;
    /// The low and the high word of a sum that is not yet reduced, and is scaled like the modulus.
    type Sum = [S::Register; 2];
    one_register!(vectors);

    #[inline(always)]
    fn add(self, a: S::Register, b: S::Register) -> S::Register {
        self.simd.xor(a, b)
    }

    #[inline(always)]
    fn sub(self, a: S::Register, b: S::Register) -> S::Register {
        self.simd.xor(a, b)
    }

    #[inline(always)]
    fn mul(self, a: S::Register, b: S::Register) -> S::Register {
        self.reduce(self.simd.carryless64(self.simd.shift_left64(a, self.spare), b))
    }

    #[inline(always)]
    fn prepare(self, c: u64) -> S::Register {
        self.simd.splat64(c << self.spare)
    }

    #[inline(always)]
    fn start(self, a: S::Register) -> Self::Sum {
        [self.simd.shift_left64(a, self.spare), self.simd.splat64(0)]
    }

    #[inline(always)]
    fn accumulate(self, sum: Self::Sum, &c: &S::Register, a: S::Register) -> Self::Sum {
        let [low, high] = self.simd.carryless64(c, a);
        [self.simd.xor(sum[0], low), self.simd.xor(sum[1], high)]
    }

    #[inline(always)]
    fn finish(self, sum: Self::Sum) -> S::Register {
        self.reduce(sum)
    }
}

impl<S: Simd> TransformLanes for WordLanes<S> {
    #[inline(always)]
    fn mul_scaled(self, a: S::Register, b: S::Register) -> S::Register {
        self.mul(a, b)
    }

    zip_methods!(zip64, unzip64);
}
