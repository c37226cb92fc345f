//! Vectors over GF(2^m) for m ≤ 8.

use std::array::from_fn;

use super::linear_map::{self, LinearMap, NibbleTables};
use super::{Lanes, one_register};
use crate::kernels::Simd;
use crate::kernels::software::{apply_matrix, mul_aes};

/// Multiplication by each byte, both as nibble tables and as GFNI's matrices.
pub(crate) struct Multipliers {
    tables: [NibbleTables; 256],
    matrices: [u64; 256],
    transposes: [u64; 256],
    /// X^8, reduced by the modulus times X^(8 − m).
    overflow: u8,
    degree: u32,
    /// The matrices that map this field to the field of AES and back, if it has 256 elements.
    embedding: Option<[u64; 2]>,
}

/// The matrices of an isomorphism to the field of AES and of its inverse. The isomorphism sends X
/// to a root of the modulus. Only fields of 256 elements gain enough to get one.
fn embedding(modulus: u16) -> Option<[u64; 2]> {
    let value =
        |poly: u16, x| (0..9).rev().fold(0, |high, bit| mul_aes(high, x) ^ (poly >> bit & 1) as u8);
    let root = (0..=255).take_while(|_| modulus >= 256).find(|&x| value(modulus, x) == 0)?;
    let into = linear_map::matrix(from_fn(|bit| value(1 << bit, root)));
    let source = |bit: usize| (0..=255).find(|&a| apply_matrix(into, a) == 1 << bit);
    Some([into, linear_map::matrix(from_fn(|bit| source(bit).unwrap_or(0)))])
}

impl Multipliers {
    pub(crate) fn new(modulus: u16, mul: impl Fn(u8, u8) -> u8) -> Self {
        let images = |c: usize| from_fn(|bit| mul(c as u8, 1 << bit));
        let degree = modulus.ilog2();
        let matrices = from_fn(|c| linear_map::matrix(images(c)));
        Self {
            tables: from_fn(|c| linear_map::nibble_tables(images(c))),
            matrices,
            transposes: matrices.map(linear_map::transpose),
            overflow: (modulus << (8 - degree)) as u8,
            degree,
            embedding: embedding(modulus),
        }
    }

    #[inline(always)]
    pub(crate) fn lanes<S: Simd>(&self, simd: S) -> ByteLanes<'_, S> {
        ByteLanes { simd, multipliers: self }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ByteLanes<'a, S> {
    simd: S,
    multipliers: &'a Multipliers,
}

impl<S: Simd> Lanes for ByteLanes<'_, S> {
    type Elem = u8;
    type Scalar = LinearMap<S>;
    one_register!();

    #[inline(always)]
    fn add(self, a: S::Register, b: S::Register) -> S::Register {
        self.simd.xor(a, b)
    }

    #[inline(always)]
    fn sub(self, a: S::Register, b: S::Register) -> S::Register {
        self.simd.xor(a, b)
    }

    /// Multiplies in the field of AES where GFNI can. Otherwise it uses Horner's rule over the bits
    /// of `b`, with the elements moved to the top of their bytes.
    #[inline(always)]
    fn mul(self, a: S::Register, mut b: S::Register) -> S::Register {
        let simd = self.simd;
        let spare = 8 - self.multipliers.degree;
        if let (true, Some([into, back])) = (S::HAS_AFFINE, self.multipliers.embedding) {
            let into = simd.splat64(into);
            let back = simd.splat64(back);
            return simd.affine8(simd.mul_aes8(simd.affine8(a, into), simd.affine8(b, into)), back);
        }
        let a = simd.mul_low16(a, simd.splat16(1 << spare));
        let overflow = simd.splat8(self.multipliers.overflow);
        let mut product = simd.splat8(0);
        for _ in 0..8 {
            let doubled =
                simd.xor(simd.add8(product, product), simd.if_top_bit8(product, overflow));
            product = simd.xor(doubled, simd.if_top_bit8(b, a));
            b = simd.add8(b, b);
        }
        simd.shift_right16(product, spare)
    }

    #[inline(always)]
    fn prepare(self, c: u8) -> LinearMap<S> {
        let Multipliers { tables, matrices, .. } = self.multipliers;
        LinearMap::load(self.simd, &tables[usize::from(c)], &matrices[usize::from(c)])
    }

    #[inline(always)]
    fn prepare_product(self, a: u8, b: u8) -> Option<LinearMap<S>> {
        let Multipliers { matrices, transposes, .. } = self.multipliers;
        LinearMap::compose(self.simd, &matrices[usize::from(a)], &transposes[usize::from(b)])
    }

    #[inline(always)]
    fn accumulate(self, sum: S::Register, c: &LinearMap<S>, a: S::Register) -> S::Register {
        c.add_to(self.simd, sum, a)
    }
}
