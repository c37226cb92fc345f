//! Products in GF(2^m) for m ≤ 512, by the method of [`carryless`](super::carryless) on several
//! words.

use ruint::Uint;

/// The most words that an element has.
const WORDS: usize = 8;

/// A polynomial over GF(2), with room for a modulus.
pub(crate) type Bits = Uint<576, 9>;

/// A modulus P of degree m. It is held as P · X^spare, whose degree N fills whole words.
#[derive(Clone, Debug)]
pub(crate) struct LongModulus {
    words: usize,
    spare: usize,
    /// The scaled modulus without its X^N.
    low: Bits,
    /// X^2N divided by the scaled modulus, without its X^N.
    reciprocal: Bits,
}

impl LongModulus {
    pub(crate) const MAX_DEGREE: usize = 64 * WORDS;

    /// `modulus` has a degree from 1 to [`MAX_DEGREE`](Self::MAX_DEGREE).
    pub(crate) fn new(modulus: Bits) -> Self {
        let degree = modulus.bit_len() - 1;
        let top = degree.next_multiple_of(64);
        let scaled = modulus << (top - degree);
        let low = scaled ^ Bits::ONE << top;
        let mut reciprocal = Bits::ZERO;
        let mut rest = low;
        for bit in (0..top).rev() {
            rest <<= 1;
            if rest.bit(top) {
                reciprocal.set_bit(bit, true);
                rest ^= scaled;
            }
        }
        Self { words: top / 64, spare: top - degree, low, reciprocal }
    }

    /// Adds the product of `factors` to `sum`. Each slice holds words, lowest first, and has at
    /// least as many as an element does.
    #[inline(always)]
    pub(crate) fn mul_add(
        &self,
        sum: &mut [u64],
        factors: [&[u64]; 2],
        carryless: impl Fn(u64, u64) -> u128,
    ) {
        // Constants unroll the loops for the usual fields, of 128 and 256 bits.
        match self.words {
            2 => self.mul_add_words(2, sum, factors, &carryless),
            4 => self.mul_add_words(4, sum, factors, &carryless),
            words => self.mul_add_words(words, sum, factors, &carryless),
        }
    }

    #[inline(always)]
    fn mul_add_words(
        &self,
        words: usize,
        sum: &mut [u64],
        [a, b]: [&[u64]; 2],
        carryless: &impl Fn(u64, u64) -> u128,
    ) {
        let pair = |high: u64, low: u64| u128::from(high) << 64 | u128::from(low);
        let spare = self.spare % 64;
        let mut scaled = [0; WORDS];
        let mut below = 0;
        for i in 0..words {
            scaled[i] = (pair(a[i], below) << spare >> 64) as u64;
            below = a[i];
        }
        // Barrett's reduction: the high half of the product gives the quotient by the modulus.
        let [mut whole, mut estimate] = [[0; 2 * WORDS]; 2];
        add_product(&mut whole, &scaled[..words], &b[..words], carryless);
        let high = &whole[words..2 * words];
        let mut quotient = [0; WORDS];
        add_product(&mut estimate, &self.reciprocal.as_limbs()[..words], high, carryless);
        (0..words).for_each(|i| quotient[i] = high[i] ^ estimate[words + i]);
        add_product(&mut whole, &self.low.as_limbs()[..words], &quotient[..words], carryless);
        whole[words] = 0;
        (0..words).for_each(|i| sum[i] ^= (pair(whole[i + 1], whole[i]) >> spare) as u64);
    }
}

/// Adds the carry-less product of `a` and `b` to `sum`. Zero words of `a` cost nothing, which suits
/// a sparse modulus.
#[inline(always)]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64], carryless: &impl Fn(u64, u64) -> u128) {
    for (i, &x) in a.iter().enumerate() {
        if x != 0 {
            for (j, &y) in b.iter().enumerate() {
                let term = carryless(x, y);
                sum[i + j] ^= term as u64;
                sum[i + j + 1] ^= (term >> 64) as u64;
            }
        }
    }
}
