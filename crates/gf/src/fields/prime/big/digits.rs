//! Residues of several words as [`Digits`].

use ruint::Uint;

use super::{BigPrime, Residue};
use crate::digits::{DIGIT_BITS, digit};
use crate::transform::Layers;
use crate::{Digits, Field};

impl<const BITS: usize, const LIMBS: usize> BigPrime<BITS, LIMBS> {
    /// Computes (Σ `columns[i]` · 2^(64i)) / 2^64 mod p, by one step of Montgomery's reduction. The
    /// sum must be below 2^63 · p.
    #[inline(always)]
    fn reduce_columns(&self, columns: [u128; LIMBS]) -> Residue<BITS, LIMBS> {
        let quotient = u128::from((columns[0] as u64).wrapping_mul(self.inverse));
        let mut limbs = [0; LIMBS];
        let mut carry = 0;
        for (index, (column, &prime)) in columns.iter().zip(self.prime.as_limbs()).enumerate() {
            let multiple = quotient * u128::from(prime);
            let total = column + carry + u128::from(multiple as u64);
            limbs[(index + LIMBS - 1) % LIMBS] = total as u64;
            carry = (total >> 64) + (multiple >> 64);
        }
        limbs[LIMBS - 1] = carry as u64;
        let sum = Uint::from_limbs(limbs);
        Residue(if carry >> 64 != 0 || sum >= self.prime {
            sum.wrapping_sub(self.prime)
        } else {
            sum
        })
    }
}

impl<const BITS: usize, const LIMBS: usize> Digits<Residue<BITS, LIMBS>> for BigPrime<BITS, LIMBS> {
    fn bits(&self) -> u32 {
        self.prime.bit_len() as u32
    }

    /// A fixed part, and a part for the vector multiplier's digit-by-digit products.
    fn multiplication_cost(&self) -> usize {
        4 + self.digit_count.pow(2) / 10
    }

    fn split(&self, rows: &mut [u32], stride: usize, src: &[Residue<BITS, LIMBS>]) {
        for index in 0..self.prime.bit_len().div_ceil(DIGIT_BITS) {
            let row = rows[index * stride..].iter_mut().zip(src);
            row.for_each(|(place, a)| *place = digit(a.0.as_limbs(), index));
        }
    }

    fn add_rows(
        &self,
        dst: &mut [Residue<BITS, LIMBS>],
        weights: &[Residue<BITS, LIMBS>],
        rows: &[u32],
        stride: usize,
    ) {
        // The weights are multiplied by 2^64, which `reduce_columns` divides out again.
        let word_scale =
            self.mul_scaled(self.add(self.embed(u64::MAX), self.one()), self.radix_squared);
        let weights: Vec<_> =
            weights.iter().map(|&weight| self.mul_scaled(weight, word_scale)).collect();
        for (place, d) in dst.iter_mut().enumerate() {
            let mut columns = [0; LIMBS];
            for (index, weight) in weights.iter().enumerate() {
                let number = u128::from(rows[index * stride + place]);
                for (column, &limb) in columns.iter_mut().zip(weight.0.as_limbs()) {
                    *column += number * u128::from(limb);
                }
            }
            *d = self.add(*d, self.reduce_columns(columns));
        }
    }
}
