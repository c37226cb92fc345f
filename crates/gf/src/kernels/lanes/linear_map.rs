//! Maps from bytes to bytes that are linear over GF(2). Multiplication by a constant in a binary
//! field is made of them, whatever the modulus.

use std::array::from_fn;

use crate::kernels::Simd;

/// A map as two tables: the images of the low nibble and of the high nibble.
pub(super) type NibbleTables = [[u8; 16]; 2];

/// The tables of the map that sends bit i to `images[i]`.
pub(super) fn nibble_tables(images: [u8; 8]) -> NibbleTables {
    from_fn(|half| {
        let mut table = [0; 16];
        for nibble in 1..16usize {
            let lowest_bit = nibble.trailing_zeros() as usize;
            table[nibble] = table[nibble & (nibble - 1)] ^ images[4 * half + lowest_bit];
        }
        table
    })
}

/// The matrix of the map that sends bit i to `images[i]`, in GFNI's layout: byte 7 − i selects the
/// input bits that add up to output bit i.
pub(super) fn matrix(images: [u8; 8]) -> u64 {
    let row = |output: usize| (0..8).map(|input| (images[input] >> output & 1) << input).sum();
    u64::from_be_bytes(from_fn(row))
}

/// The transpose of a matrix in GFNI's layout.
pub(super) fn transpose(rows: u64) -> u64 {
    matrix(rows.to_be_bytes())
}

/// A map in registers: its two tables, or its matrix twice.
#[derive(Clone, Copy)]
pub(crate) struct LinearMap<S: Simd>([S::Register; 2]);

impl<S: Simd> LinearMap<S> {
    /// Reads only the form that `S` uses.
    #[inline(always)]
    pub(super) fn load(simd: S, tables: &NibbleTables, matrix: &u64) -> Self {
        if S::HAS_AFFINE {
            Self([simd.splat64(*matrix); 2])
        } else {
            Self([simd.splat128(&tables[0]), simd.splat128(&tables[1])])
        }
    }

    /// The product A·B, given A and the transpose of B. That transpose sends each row of A to the
    /// same row of the product. Returns `None` where maps are tables.
    #[inline(always)]
    pub(super) fn compose(simd: S, matrix: &u64, transpose: &u64) -> Option<Self> {
        if !S::HAS_AFFINE {
            return None;
        }
        Some(Self([simd.affine8(simd.splat64(*matrix), simd.splat64(*transpose)); 2]))
    }

    #[inline(always)]
    pub(super) fn plus(self, simd: S, other: Self) -> Self {
        Self([simd.xor(self.0[0], other.0[0]), simd.xor(self.0[1], other.0[1])])
    }

    /// `sum` plus the images of `bytes`.
    #[inline(always)]
    pub(super) fn add_to(&self, simd: S, sum: S::Register, bytes: S::Register) -> S::Register {
        if S::HAS_AFFINE {
            return simd.xor(sum, simd.affine8(bytes, self.0[0]));
        }
        let nibble = simd.splat8(0x0f);
        let low = simd.look_up8(self.0[0], simd.and(bytes, nibble));
        let high = simd.look_up8(self.0[1], simd.and(simd.shift_right16(bytes, 4), nibble));
        simd.xor(sum, simd.xor(low, high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::software::apply_matrix;

    #[test]
    fn matrices_have_the_layout_of_the_instruction() {
        assert_eq!(matrix(from_fn(|bit| 1 << bit)), 0x0102_0408_1020_4080);
        // The linear part of the AES S-box, whose GFNI constant is widely published.
        let aes = matrix(from_fn(|bit| 0x1f_u8.rotate_left(bit as u32)));
        assert_eq!(aes, 0xf1e3_c78f_1f3e_7cf8);
        assert_eq!(apply_matrix(aes, 0xca) ^ 0x63, 0xed);
    }
}
