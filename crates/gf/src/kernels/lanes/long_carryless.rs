//! Products in GF(2^m) for m ≤ 512: those of [`carryless`](super::carryless), on several words.

use ruint::Uint;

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

    /// `modulus` has a degree from 1 to the largest.
    pub(crate) fn new(modulus: Bits) -> Self {
        let degree = modulus.bit_len() - 1;
        let top = degree.next_multiple_of(64);
        let scaled = modulus << (top - degree);
        let low = scaled ^ Bits::ONE << top;
        let (mut reciprocal, mut rest) = (Bits::ZERO, low);
        for bit in (0..top).rev() {
            rest <<= 1;
            if rest.bit(top) {
                reciprocal.set_bit(bit, true);
                rest ^= scaled;
            }
        }
        Self { words: top / 64, spare: top - degree, low, reciprocal }
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: Bits, b: Bits, carryless: impl Fn(u64, u64) -> u128) -> Bits {
        let [low, high] = self.product(a << self.spare, b, &carryless);
        let quotient = high ^ self.product(self.reciprocal, high, &carryless)[1];
        (low ^ self.product(self.low, quotient, &carryless)[0]) >> self.spare
    }

    /// The parts below X^N and from it. Zero words of `a` cost nothing, which suits a sparse modulus.
    #[inline(always)]
    fn product(&self, a: Bits, b: Bits, carryless: &impl Fn(u64, u64) -> u128) -> [Bits; 2] {
        let (words, mut product) = (self.words, [0; 2 * WORDS]);
        for (i, &x) in a.as_limbs()[..words].iter().enumerate().filter(|(_, x)| **x != 0) {
            for (j, &y) in b.as_limbs()[..words].iter().enumerate() {
                let term = carryless(x, y);
                product[i + j] ^= term as u64;
                product[i + j + 1] ^= (term >> 64) as u64;
            }
        }
        [&product[..words], &product[words..2 * words]].map(Bits::from_limbs_slice)
    }
}
