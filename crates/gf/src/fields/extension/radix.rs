//! Converts between a number and its base-p digits, which are elements of the prime field.

use ruint::aliases::U1024;

use crate::{FiniteField, Integer};

#[derive(Clone, Copy)]
pub(super) enum Radix {
    /// A prime of one word. A number is divided by the highest `power` of it that fits a word, and
    /// each remainder then gives `digits` digits.
    Word { prime: u64, power: u64, digits: usize },
    /// A prime of several words.
    Long(U1024),
}

impl Radix {
    pub(super) fn new(prime: Integer) -> Self {
        prime.to_u64().map_or(Self::Long(prime.0), |prime| {
            let digits = u64::MAX.ilog(prime);
            Self::Word { prime, power: prime.pow(digits), digits: digits as usize }
        })
    }

    /// Sets `coefficients` to the lowest digits of the number with these words.
    pub(super) fn split<B: FiniteField>(
        &self,
        base: &B,
        coefficients: &mut [B::Elem],
        words: &[u64],
    ) {
        let mut rest = U1024::from_limbs_slice(words);
        match *self {
            Self::Word { prime, power, digits } => {
                let mut words = rest.into_limbs();
                let mut len = rest.bit_len().div_ceil(64);
                for group in coefficients.chunks_mut(digits) {
                    let mut remainder = divide(&mut words[..len], power);
                    len -= usize::from(words[..len].last() == Some(&0));
                    for coefficient in group {
                        let quotient = if remainder < prime { 0 } else { remainder / prime };
                        *coefficient = base.embed(remainder - quotient * prime);
                        remainder = quotient;
                    }
                }
            }
            Self::Long(prime) => {
                for coefficient in coefficients {
                    let (quotient, digit) = rest.div_rem(prime);
                    *coefficient = base.element(&Integer(digit)).unwrap_or(base.zero());
                    rest = quotient;
                }
            }
        }
    }

    /// The number with these digits, by Horner's rule.
    pub(super) fn join<B: FiniteField>(&self, base: &B, coefficients: &[B::Elem]) -> Integer {
        let highest_first = coefficients.iter().rev();
        match *self {
            Self::Word { prime, power, digits } => {
                let mut words = [0u64; U1024::LIMBS];
                for (done, group) in coefficients.chunks(digits).rev().enumerate() {
                    let append =
                        |high: u64, &c| high.wrapping_mul(prime).wrapping_add(base.number_u64(c));
                    let mut carry = group.iter().rfold(0, append);
                    for word in words.iter_mut().take(done + 1) {
                        (*word, carry) = word.carrying_mul(power, carry);
                    }
                }
                Integer(U1024::from_limbs(words))
            }
            Self::Long(prime) => Integer(highest_first.fold(U1024::ZERO, |high, &c| {
                high.wrapping_mul(prime).wrapping_add(base.number(c).0)
            })),
        }
    }
}

/// Divides the number with these words in place, and returns the remainder.
fn divide(words: &mut [u64], divisor: u64) -> u64 {
    words.iter_mut().rfold(0, |remainder, word| {
        let low = *word;
        *word = ((u128::from(remainder) << 64 | u128::from(low)) / u128::from(divisor)) as u64;
        low.wrapping_sub(word.wrapping_mul(divisor))
    })
}
