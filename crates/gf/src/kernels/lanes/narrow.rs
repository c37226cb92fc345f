//! Sums of rows of a few elements of GF(2^m), for m ≤ 16.
//!
//! Loading a weight's nibble tables costs as much for such a row as for a whole vector. So four
//! elements are taken as a word, and one carry-less product multiplies the two even elements, and
//! another the two odd elements. Only the sum is reduced.

use crate::kernels::Simd;

/// For rows of more elements than this, the nibble tables are faster.
const LONGEST_ROW: usize = 8;

/// The mask of the first and the third element of a word.
const EVEN: u64 = 0x0000_ffff_0000_ffff;

/// The constants of Barrett's reduction.
#[derive(Clone, Copy)]
pub(super) struct Narrow {
    modulus: u64,
    /// X^2m divided by the modulus.
    reciprocal: u64,
    degree: u32,
}

impl Narrow {
    pub(super) fn new(modulus: u32) -> Self {
        let degree = modulus.ilog2();
        let modulus = u64::from(modulus);
        let mut reciprocal = 0;
        let mut rest = 1u64 << (2 * degree);
        while let Some(shift) = rest.checked_ilog2().and_then(|top| top.checked_sub(degree)) {
            reciprocal |= 1 << shift;
            rest ^= modulus << shift;
        }
        Self { modulus, reciprocal, degree }
    }

    /// Implements [`Lanes::combine_narrow`](super::Lanes::combine_narrow). It declines under GFNI,
    /// which loads no nibble tables and so has nothing to save.
    #[inline(always)]
    pub(super) fn combine<S: Simd>(
        &self,
        simd: S,
        dst: &mut [u16],
        weights: &[u16],
        rows: &[u16],
        stride: usize,
    ) -> bool {
        if S::HAS_AFFINE || dst.len() > LONGEST_ROW || !simd.has_carryless() {
            return false;
        }
        for (group, dst) in dst.chunks_mut(4).enumerate() {
            let mut even = 0;
            let mut odd = 0;
            for (row, &weight) in weights.iter().enumerate() {
                let four = &rows[row * stride + 4 * group..][..4];
                let word: u64 = bytemuck::pod_read_unaligned(bytemuck::cast_slice(four));
                even ^= simd.carryless_mul(word & EVEN, weight.into()) as u64;
                odd ^= simd.carryless_mul(word >> 16 & EVEN, weight.into()) as u64;
            }
            let sums: [u16; 4] =
                bytemuck::cast(self.reduce(simd, even) | self.reduce(simd, odd) << 16);
            dst.iter_mut().zip(sums).for_each(|(d, sum)| *d ^= sum);
        }
        true
    }

    /// Reduces the product in each half of a word.
    #[inline(always)]
    fn reduce<S: Simd>(&self, simd: S, products: u64) -> u64 {
        let elements = ((1 << self.degree) - 1) * (1 << 32 | 1);
        let scaled = simd.carryless_mul(products >> self.degree & elements, self.reciprocal) as u64;
        products ^ simd.carryless_mul(scaled >> self.degree & elements, self.modulus) as u64
    }
}
