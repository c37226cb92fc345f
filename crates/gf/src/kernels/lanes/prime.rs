//! Vectors modulo an odd prime that fills a 16-bit or 32-bit lane.
//!
//! With R = 2^width and q = ab/p mod R, the high halves of ab and qp differ by ab/R mod p
//! (Montgomery). Elements stay plain residues: the factor R is put into the other operand.

use super::{Lanes, TransformLanes, one_register, zip_methods};
use crate::kernels::Simd;

/// A prime below 2^32, with the constants for lanes of one width.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordModulus {
    pub(crate) prime: u32,
    /// ⌊(2^64 − 1) / p⌋.
    reciprocal: u64,
    /// 1/p mod 2^32, for odd p.
    pub(crate) inverse: u32,
    /// R mod p.
    pub(crate) radix: u32,
    radix_squared: u32,
}

/// 1/`odd` mod 2^64, by Newton's iteration. The start is right to 3 bits, and each of the five
/// steps doubles that.
pub(crate) fn inverse_mod_word(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

impl WordModulus {
    pub(crate) fn new(prime: u32, width: u32) -> Self {
        let p = u64::from(prime);
        let radix = (1 << width) % p;
        Self {
            prime,
            reciprocal: u64::MAX / p,
            inverse: inverse_mod_word(p) as u32,
            radix: radix as u32,
            radix_squared: (radix * radix % p) as u32,
        }
    }

    /// `wide` mod p, by Barrett's reduction.
    #[inline(always)]
    pub(crate) fn reduce(&self, wide: u64) -> u32 {
        let p = u64::from(self.prime);
        let rest = wide - ((u128::from(wide) * u128::from(self.reciprocal)) >> 64) as u64 * p;
        rest.min(rest.wrapping_sub(p)) as u32
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        self.sub(a, self.prime.wrapping_sub(b))
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u32, b: u32) -> u32 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, self.prime, 0))
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// `a · b / 2^32`, for odd p.
    #[inline(always)]
    pub(crate) fn mul_scaled(&self, a: u32, b: u32) -> u32 {
        let product = u64::from(a) * u64::from(b);
        let multiple =
            u64::from((product as u32).wrapping_mul(self.inverse)) * u64::from(self.prime);
        self.sub((product >> 32) as u32, (multiple >> 32) as u32)
    }

    /// −cR mod p, and its product with 1/p mod R. The sign is changed because subtracting a product
    /// costs one step less than adding it.
    #[inline(always)]
    fn negated_multiplier(&self, c: u32) -> (u32, u32) {
        let scaled = self.mul(c, self.prime - self.radix);
        (scaled, scaled.wrapping_mul(self.inverse))
    }
}

macro_rules! prime_lanes {
    ($name:ident, $word:ty, $splat:ident, $sub:ident, $sub_mod:ident) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name<'a, S: Simd> {
            simd: S,
            modulus: &'a WordModulus,
            prime: S::Register,
            inverse: S::Register,
            radix_squared: S::Register,
        }

        impl<'a, S: Simd> $name<'a, S> {
            #[inline(always)]
            pub(crate) fn new(simd: S, modulus: &'a WordModulus) -> Self {
                Self {
                    simd,
                    modulus,
                    prime: simd.$splat(modulus.prime as $word),
                    inverse: simd.$splat(modulus.inverse as $word),
                    radix_squared: simd.$splat(modulus.radix_squared as $word),
                }
            }

            /// Whether p < 2^31 in 32-bit lanes, so that [`shoup`] applies. In 16-bit lanes Shoup's
            /// product would save nothing.
            #[inline(always)]
            fn has_spare_bit(self) -> bool {
                <$word>::BITS == 32 && self.modulus.prime < 1 << 31
            }
        }

        impl<S: Simd> Lanes for $name<'_, S> {
            type Elem = $word;
            type Scalar = [S::Register; 2];
            one_register!();

            #[inline(always)]
            fn add(self, a: S::Register, b: S::Register) -> S::Register {
                self.sub(a, self.simd.$sub(self.prime, b))
            }

            #[inline(always)]
            fn sub(self, a: S::Register, b: S::Register) -> S::Register {
                self.simd.$sub_mod(a, b, self.prime)
            }

            #[inline(always)]
            fn mul(self, a: S::Register, b: S::Register) -> S::Register {
                self.montgomery(self.montgomery(a, b), self.radix_squared)
            }

            #[inline(always)]
            fn prepare(self, c: $word) -> Self::Scalar {
                let (scaled, quotient) = self.modulus.negated_multiplier(c.into());
                // Shoup's ⌊cR/p⌋ is (cR + scaled − p) / p, or cR/p if `scaled` is zero.
                let (c, quotient) = match self.has_spare_bit() {
                    true => (c.into(), quotient.wrapping_sub((scaled != 0).into())),
                    false => (scaled, quotient),
                };
                [self.simd.$splat(c as $word), self.simd.$splat(quotient as $word)]
            }

            #[inline(always)]
            fn mul_add(self, base: S::Register, c: &Self::Scalar, a: S::Register) -> S::Register {
                match self.has_spare_bit() {
                    true => shoup(self.simd, self.prime, base, c, a),
                    false => self.accumulate(base, c, a),
                }
            }

            /// Leaves out the factor −R, and with it a scalar reduction for each term.
            #[inline(always)]
            fn weigh(self, c: $word) -> Self::Scalar {
                let quotient = c.wrapping_mul(self.modulus.inverse as $word);
                [self.simd.$splat(c), self.simd.$splat(quotient)]
            }

            #[inline(always)]
            fn unweigh(self, sum: S::Register) -> S::Register {
                self.sub(self.simd.$splat(0), self.montgomery(sum, self.radix_squared))
            }

            #[inline(always)]
            fn accumulate(self, sum: S::Register, c: &Self::Scalar, a: S::Register) -> S::Register {
                self.sub(sum, self.montgomery_prepared(a, c))
            }
        }
    };
}

prime_lanes!(Lanes16, u16, splat16, sub16, sub_mod16);
prime_lanes!(Lanes32, u32, splat32, sub32, sub_mod32);

/// `base + c · a` in 32-bit lanes for p < 2^31, by Shoup's product with `ratio` = ⌊cR/p⌋. On x86 it
/// takes 12 instructions, where Montgomery's product takes 15.
#[inline(always)]
fn shoup<S: Simd>(
    simd: S,
    prime: S::Register,
    base: S::Register,
    &[c, ratio]: &[S::Register; 2],
    a: S::Register,
) -> S::Register {
    let quotient = if S::HAS_MUL_HIGH32 {
        simd.mul_high32(a, ratio)
    } else {
        simd.high_halves64(simd.mul_even32(a, ratio), simd.mul_even32(simd.odd32(a), ratio))
    };
    let multiple = simd.mul_low32(quotient, prime);
    // The product and the sum are each below 2p. Subtracting p from a value below p wraps to a
    // larger number, so the minimum is the reduced value.
    let product = simd.sub32(simd.mul_low32(a, c), multiple);
    let sum = simd.add32(base, simd.min32(product, simd.sub32(product, prime)));
    simd.min32(sum, simd.sub32(sum, prime))
}

impl<S: Simd> Lanes16<'_, S> {
    /// `a · b / R`.
    #[inline(always)]
    fn montgomery(self, a: S::Register, b: S::Register) -> S::Register {
        self.montgomery_prepared(a, &[b, self.simd.mul_low16(b, self.inverse)])
    }

    /// `a · b / R`, given also b/p mod R.
    #[inline(always)]
    fn montgomery_prepared(self, a: S::Register, &[b, quotient]: &[S::Register; 2]) -> S::Register {
        let simd = self.simd;
        self.sub(simd.mul_high16(a, b), simd.mul_high16(simd.mul_low16(a, quotient), self.prime))
    }
}

impl<S: Simd> Lanes32<'_, S> {
    /// `a · b / R`.
    #[inline(always)]
    fn montgomery(self, a: S::Register, b: S::Register) -> S::Register {
        let simd = self.simd;
        if S::HAS_MUL_HIGH32 {
            return self.montgomery_prepared(a, &[b, simd.mul_low32(b, self.inverse)]);
        }
        let even = simd.mul_even32(a, b);
        let odd = simd.mul_even32(simd.odd32(a), simd.odd32(b));
        let quotients = [simd.mul_even32(even, self.inverse), simd.mul_even32(odd, self.inverse)];
        self.reduce([even, odd], quotients)
    }

    /// `a · b / R`, given also b/p mod R.
    #[inline(always)]
    fn montgomery_prepared(self, a: S::Register, &[b, quotient]: &[S::Register; 2]) -> S::Register {
        let simd = self.simd;
        if S::HAS_MUL_HIGH32 {
            let multiple = simd.mul_high32(simd.mul_low32(a, quotient), self.prime);
            return self.sub(simd.mul_high32(a, b), multiple);
        }
        let odd = simd.odd32(a);
        let products = [simd.mul_even32(a, b), simd.mul_even32(odd, b)];
        self.reduce(products, [simd.mul_even32(a, quotient), simd.mul_even32(odd, quotient)])
    }

    /// Finishes Montgomery's reduction. Each array has the even lanes and then the odd lanes.
    #[inline(always)]
    fn reduce(self, products: [S::Register; 2], quotients: [S::Register; 2]) -> S::Register {
        let simd = self.simd;
        let even = simd.mul_even32(quotients[0], self.prime);
        let odd = simd.mul_even32(quotients[1], self.prime);
        self.sub(simd.high_halves64(products[0], products[1]), simd.high_halves64(even, odd))
    }
}

impl<S: Simd> TransformLanes for Lanes32<'_, S> {
    #[inline(always)]
    fn mul_scaled(self, a: S::Register, b: S::Register) -> S::Register {
        self.montgomery(a, b)
    }

    zip_methods!(zip32, unzip32);
}
