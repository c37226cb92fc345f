//! Products in GF(2^m) for m ≤ 64, by carry-less multiplication and Barrett's reduction.

/// The product of two polynomials over GF(2), a nibble of `b` at a time.
pub(crate) fn portable_mul(a: u64, b: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for i in 1..16 {
        multiples[i] = multiples[i / 2] << 1 ^ if i % 2 == 1 { u128::from(a) } else { 0 };
    }
    (0..16).rev().fold(0, |high, nibble| high << 4 ^ multiples[(b >> (4 * nibble)) as usize & 15])
}

/// A modulus P of degree m. It is held as P · X^(64 − m), so that every degree reduces alike.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BinaryModulus {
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
        let (mut reciprocal, mut rest) = (0, low);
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
}
