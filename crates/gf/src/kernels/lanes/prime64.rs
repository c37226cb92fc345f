//! Vectors modulo an odd prime that fills a 64-bit lane. The products are Montgomery's, as in
//! [`prime`](super::prime), and are put together from products of 32-bit halves.

use super::prime::inverse_mod_word;
use super::{Lanes, TransformLanes, one_register, zip_methods};
use crate::kernels::Simd;

/// The prime 2^64 − 2^32 + 1, whose reduction takes no multiplication.
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// An odd prime below R = 2^64.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LongWordModulus {
    pub(crate) prime: u64,
    /// 1/p mod R.
    inverse: u64,
    radix_squared: u64,
}

impl LongWordModulus {
    pub(crate) fn new(prime: u64) -> Self {
        let radix_squared = (u128::MAX % u128::from(prime)) as u64 + 1;
        Self { prime, inverse: inverse_mod_word(prime), radix_squared }
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, self.prime, 0))
    }

    /// `a · b / R`.
    #[inline(always)]
    pub(crate) fn mul_scaled(&self, a: u64, b: u64) -> u64 {
        let (low, high) = a.carrying_mul(b, 0);
        self.sub(high, low.wrapping_mul(self.inverse).carrying_mul(self.prime, 0).1)
    }

    /// `a · R`.
    #[inline(always)]
    pub(crate) fn scaled(&self, a: u64) -> u64 {
        self.mul_scaled(a, self.radix_squared)
    }

    #[inline(always)]
    pub(crate) fn lanes<S: Simd>(&self, simd: S) -> Lanes64<'_, S> {
        let prime = simd.splat64(self.prime);
        let inverse = simd.splat64(self.inverse);
        Lanes64 { simd, modulus: self, prime, inverse }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lanes64<'a, S: Simd> {
    simd: S,
    modulus: &'a LongWordModulus,
    prime: S::Register,
    inverse: S::Register,
}

impl<S: Simd> Lanes64<'_, S> {
    /// The low and the high half of each lane, each in the low half of a lane. The high halves of
    /// the results are unspecified.
    #[inline(always)]
    fn halves(self, a: S::Register) -> [S::Register; 2] {
        [a, self.simd.odd32(a)]
    }

    /// Multiplies numbers given as [`halves`](Self::halves). Returns the low word of the product as
    /// halves, and its high word.
    #[inline(always)]
    fn widening_mul(
        self,
        a: [S::Register; 2],
        b: [S::Register; 2],
    ) -> ([S::Register; 2], S::Register) {
        let simd = self.simd;
        let low = self.simd.mul_even32(a[0], b[0]);
        let first = simd.add64(simd.mul_even32(a[0], b[1]), simd.shift_right64(low, 32));
        let second = simd.add64(simd.mul_even32(a[1], b[0]), self.low_half(first));
        let carries = simd.add64(simd.shift_right64(first, 32), simd.shift_right64(second, 32));
        ([low, second], simd.add64(simd.mul_even32(a[1], b[1]), carries))
    }

    #[inline(always)]
    fn low_half(self, a: S::Register) -> S::Register {
        self.simd.and(a, self.simd.splat64(u32::MAX.into()))
    }

    /// The high word of the multiple of p that has this low word.
    #[inline(always)]
    fn multiple(self, [low, high]: [S::Register; 2]) -> S::Register {
        let simd = self.simd;
        if self.modulus.prime == GOLDILOCKS {
            // 1/p is 2^32 + 1, so the quotient's halves are `low` and the low half of `sum`.
            let low = self.low_half(low);
            let sum = simd.add64(low, self.low_half(high));
            let quotient = simd.add64(low, simd.shift_left64(sum, 32));
            return simd
                .sub64(quotient, simd.add64(self.low_half(sum), simd.shift_right64(sum, 32)));
        }
        let inverse = self.halves(self.inverse);
        let first = simd.mul_even32(low, inverse[0]);
        let cross = simd.add64(simd.mul_even32(low, inverse[1]), simd.mul_even32(high, inverse[0]));
        self.widening_mul([first, simd.add64(cross, simd.odd32(first))], self.halves(self.prime)).1
    }
}

impl<S: Simd> Lanes for Lanes64<'_, S> {
    type Elem = u64;
    /// The multiplier c, held as −cR mod p.
    type Scalar = S::Register;
    one_register!();

    #[inline(always)]
    fn add(self, a: S::Register, b: S::Register) -> S::Register {
        self.sub(a, self.simd.sub64(self.prime, b))
    }

    #[inline(always)]
    fn sub(self, a: S::Register, b: S::Register) -> S::Register {
        self.simd.sub_mod64(a, b, self.prime)
    }

    #[inline(always)]
    fn mul(self, a: S::Register, b: S::Register) -> S::Register {
        self.mul_scaled(self.mul_scaled(a, b), self.simd.splat64(self.modulus.radix_squared))
    }

    #[inline(always)]
    fn prepare(self, c: u64) -> S::Register {
        self.simd.splat64(self.modulus.scaled(self.modulus.sub(0, c)))
    }

    #[inline(always)]
    fn accumulate(self, sum: S::Register, &c: &S::Register, a: S::Register) -> S::Register {
        self.sub(sum, self.mul_scaled(a, c))
    }
}

impl<S: Simd> TransformLanes for Lanes64<'_, S> {
    #[inline(always)]
    fn mul_scaled(self, a: S::Register, b: S::Register) -> S::Register {
        let (low, high) = self.widening_mul(self.halves(a), self.halves(b));
        self.sub(high, self.multiple(low))
    }

    zip_methods!(zip64, unzip64);
}
