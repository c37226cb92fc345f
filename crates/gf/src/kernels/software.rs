//! Software forms of the instructions that a processor may lack.

/// The carry-less product of two polynomials over GF(2), a nibble of `b` at a time.
pub(crate) fn portable_mul(a: u64, b: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for i in 1..16 {
        multiples[i] = multiples[i / 2] << 1 ^ if i % 2 == 1 { u128::from(a) } else { 0 };
    }
    (0..16).rev().fold(0, |high, nibble| high << 4 ^ multiples[(b >> (4 * nibble)) as usize & 15])
}

/// The product under X^8 + X^4 + X^3 + X + 1, which GFNI has as an instruction.
pub(super) fn mul_aes(a: u8, b: u8) -> u8 {
    let double = |high: u8| (high << 1) ^ ((high >> 7) * 0x1b);
    (0..8).rev().fold(0, |high, bit| double(high) ^ (a * (b >> bit & 1)))
}

/// GFNI's affine instruction on one byte.
pub(super) fn apply_matrix(matrix: u64, byte: u8) -> u8 {
    let rows = matrix.to_be_bytes();
    (0..8).map(|output| ((rows[output] & byte).count_ones() as u8 & 1) << output).sum()
}
