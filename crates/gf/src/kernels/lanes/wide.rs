//! Multiplies several multi-word residues by one constant c, with a residue in each 64-bit lane.
//!
//! A residue x is cut into digits xᵢ of 29 bits, whose products add up in a lane without carries.
//! With cᵢ = c · 2^(29(i + 2)) mod p made beforehand, Σ xᵢ·cᵢ is only two digits longer than p, so
//! two of Montgomery's steps reduce it, where a general product needs one for each digit.

use crate::kernels::Simd;

pub(crate) const DIGIT_BITS: usize = 29;
const MASK: u64 = (1 << DIGIT_BITS) - 1;
/// The number of 64-bit lanes in the widest vector.
pub(crate) const MAX_LANES: usize = 8;

/// The multiples cᵢ of one constant. `DIGITS` digits must hold twice the prime. No lane overflows
/// as long as `DIGITS` is at most 62.
pub(crate) struct Multiplier<const WORDS: usize, const DIGITS: usize> {
    prime: [u32; DIGITS],
    /// −1/p mod 2^29.
    inverse: u64,
    multiples: [[u32; DIGITS]; DIGITS],
}

impl<const WORDS: usize, const DIGITS: usize> Multiplier<WORDS, DIGITS> {
    /// `inverse` is −1/p mod 2^64, and `highest` is the last cᵢ.
    #[inline(always)]
    pub(crate) fn new(prime: &[u64; WORDS], inverse: u64, highest: &[u64; WORDS]) -> Self {
        let prime = Self::digits(prime);
        let inverse = inverse & MASK;
        let mut multiples = [Self::digits(highest); DIGITS];
        // Each multiple is the next higher multiple divided by 2^29, which takes one step of
        // Montgomery's reduction.
        for index in (1..DIGITS).rev() {
            let above = multiples[index];
            let quotient = (u64::from(above[0]) * inverse) & MASK;
            let mut carry = (u64::from(above[0]) + quotient * u64::from(prime[0])) >> DIGIT_BITS;
            for j in 1..DIGITS {
                carry += u64::from(above[j]) + quotient * u64::from(prime[j]);
                multiples[index - 1][j - 1] = (carry & MASK) as u32;
                carry >>= DIGIT_BITS;
            }
            multiples[index - 1][DIGITS - 1] = carry as u32;
        }
        Self { prime, inverse, multiples }
    }

    #[inline(always)]
    fn digits(words: &[u64; WORDS]) -> [u32; DIGITS] {
        let mut digits = [0; DIGITS];
        for (index, digit) in digits.iter_mut().enumerate() {
            let word = |at: usize| {
                u128::from(words.get(index * DIGIT_BITS / 64 + at).copied().unwrap_or(0))
            };
            *digit = ((word(0) | word(1) << 64) >> (index * DIGIT_BITS % 64)) as u32 & MASK as u32;
        }
        digits
    }

    /// Multiplies the residues in `words` by the constant, in place. `words[w][lane]` is word w of
    /// that lane's residue.
    #[inline(always)]
    pub(crate) fn multiply<S: Simd>(&self, simd: S, words: &mut [[u64; MAX_LANES]; WORDS]) {
        let zero = simd.splat64(0);
        let mask = simd.splat64(MASK);
        let bits = DIGIT_BITS as u32;
        let mut digits = [zero; DIGITS];
        for (index, digit) in digits.iter_mut().enumerate() {
            let word = index * DIGIT_BITS / 64;
            let offset = (index * DIGIT_BITS % 64) as u32;
            let low =
                simd.shift_right64(simd.load(words.get(word).unwrap_or(&[0; MAX_LANES])), offset);
            let high = simd.shift_left64(
                simd.load(words.get(word + 1).unwrap_or(&[0; MAX_LANES])),
                64 - offset,
            );
            *digit = simd.and(simd.xor(low, high), mask);
        }
        let mut sum = [zero; DIGITS];
        for (&digit, multiple) in digits.iter().zip(&self.multiples) {
            Self::add_product(simd, &mut sum, digit, multiple);
        }
        for _ in 0..2 {
            let quotient = simd.and(simd.mul_even32(sum[0], simd.splat64(self.inverse)), mask);
            Self::add_product(simd, &mut sum, quotient, &self.prime);
            sum[1] = simd.add64(sum[1], simd.shift_right64(sum[0], bits));
            for index in 0..DIGITS {
                sum[index] = sum.get(index + 1).copied().unwrap_or(zero);
            }
        }

        // The result is below 2p. Adding 2^(29·DIGITS) − p carries out exactly if it is p or more.
        let mut unreduced = [zero; DIGITS];
        let mut reduced = [zero; DIGITS];
        let mut carry = zero;
        let mut borrow = simd.splat64(1);
        for index in 0..DIGITS {
            let total = simd.add64(sum[index], carry);
            unreduced[index] = simd.and(total, mask);
            carry = simd.shift_right64(total, bits);
            let total = simd.add64(
                simd.add64(unreduced[index], borrow),
                simd.splat64(MASK ^ u64::from(self.prime[index])),
            );
            reduced[index] = simd.and(total, mask);
            borrow = simd.shift_right64(total, bits);
        }
        let keep_unreduced = simd.add64(borrow, simd.splat64(u64::MAX));
        let mut result = [zero; WORDS];
        for index in 0..DIGITS {
            let digit = simd.xor(
                reduced[index],
                simd.and(keep_unreduced, simd.xor(reduced[index], unreduced[index])),
            );
            let word = index * DIGIT_BITS / 64;
            let offset = (index * DIGIT_BITS % 64) as u32;
            if let Some(low) = result.get_mut(word) {
                *low = simd.xor(*low, simd.shift_left64(digit, offset));
            }
            if let Some(high) = result.get_mut(word + 1) {
                *high = simd.xor(*high, simd.shift_right64(digit, 64 - offset));
            }
        }
        for (word, register) in words.iter_mut().zip(result) {
            simd.store(word, register);
        }
    }

    #[inline(always)]
    fn add_product<S: Simd>(
        simd: S,
        sum: &mut [S::Register; DIGITS],
        digit: S::Register,
        factor: &[u32; DIGITS],
    ) {
        for (sum, &other) in sum.iter_mut().zip(factor) {
            *sum = simd.add64(*sum, simd.mul_even32(digit, simd.splat32(other)));
        }
    }
}
