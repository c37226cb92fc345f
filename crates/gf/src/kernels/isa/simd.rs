//! What the kernels ask of an instruction set.

use bytemuck::Pod;

/// The mode in which binary fields multiply by nibble look-ups.
#[cfg(target_arch = "x86_64")]
pub(super) const SHUFFLE: u8 = 0;
/// The mode in which binary fields multiply by GFNI's affine instruction, and by VPCLMULQDQ.
#[cfg(target_arch = "x86_64")]
pub(super) const GFNI: u8 = 1;
/// The mode that runs the [`GFNI`] kernels with GFNI's instructions modelled in software.
#[cfg(all(test, target_arch = "x86_64"))]
pub(super) const GFNI_MODEL: u8 = 2;

/// An instruction set. A value exists only after the processor's check, so the methods are safe.
///
/// A number in a method's name is the width of a lane in bits. Lanes are unsigned.
pub(crate) trait Simd: Copy {
    type Register: Copy;
    const BYTES: usize;
    const HAS_AFFINE: bool;
    /// Whether `mul_high32` exists. Where it does, it is cheaper than `mul_even32`, which x86 has
    /// instead.
    const HAS_MUL_HIGH32: bool = false;

    /// Calls `kernel`, which should be inlined, in a function of its own that has the
    /// instructions enabled.
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R;

    /// The start of `src`, padded with zeros.
    fn load<T: Pod>(self, src: &[T]) -> Self::Register;
    /// Writes as much of `a` as fits.
    fn store<T: Pod>(self, dst: &mut [T], a: Self::Register);

    fn splat8(self, value: u8) -> Self::Register;
    fn splat16(self, value: u16) -> Self::Register;
    fn splat32(self, value: u32) -> Self::Register;
    fn splat64(self, value: u64) -> Self::Register;
    fn splat128(self, value: &[u8; 16]) -> Self::Register;

    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn add8(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// `a` where the top bit of `condition` is set, and zero elsewhere.
    fn if_top_bit8(self, condition: Self::Register, a: Self::Register) -> Self::Register;
    /// Replaces each byte of `indices` by that entry of the 16 bytes of `table` in the same 128-bit
    /// lane. Every index must be below 16.
    fn look_up8(self, table: Self::Register, indices: Self::Register) -> Self::Register;
    /// Multiplies each byte by the bit matrix in the same 64-bit lane. It needs `HAS_AFFINE`.
    fn affine8(self, a: Self::Register, matrix: Self::Register) -> Self::Register;
    /// Multiplies bytes in the field of AES. It needs `HAS_AFFINE`.
    fn mul_aes8(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// Narrows lanes below 256 to bytes, in an order that `widen8` undoes.
    fn narrow16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The two registers of 16-bit lanes with these low and high bytes.
    fn widen8(self, low: Self::Register, high: Self::Register) -> [Self::Register; 2];

    fn shift_right16(self, a: Self::Register, bits: u32) -> Self::Register;
    fn mul_low16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn mul_high16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// `a − b`, plus `p` where that borrows.
    fn sub_mod16(self, a: Self::Register, b: Self::Register, p: Self::Register) -> Self::Register;
    /// Interleaves the lanes of `a` and `b`.
    fn zip16(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];
    /// The even lanes and the odd lanes of `a` followed by `b`.
    fn unzip16(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];

    /// The 64-bit products of the even lanes.
    fn mul_even32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The odd lanes, moved to the even places.
    fn odd32(self, a: Self::Register) -> Self::Register;
    /// Interleaves the high halves of the 64-bit lanes of `even` and `odd`.
    fn high_halves64(self, even: Self::Register, odd: Self::Register) -> Self::Register;
    fn mul_low32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The high halves of the 32-bit products. It needs `HAS_MUL_HIGH32`.
    fn mul_high32(self, _: Self::Register, _: Self::Register) -> Self::Register {
        unreachable!("this instruction set multiplies even lanes")
    }
    fn min32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn add32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub_mod32(self, a: Self::Register, b: Self::Register, p: Self::Register) -> Self::Register;
    fn zip32(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];
    fn unzip32(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];

    fn add64(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub64(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub_mod64(self, a: Self::Register, b: Self::Register, p: Self::Register) -> Self::Register;
    fn zip64(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];
    fn unzip64(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];
    fn shift_left64(self, a: Self::Register, bits: u32) -> Self::Register;
    fn shift_right64(self, a: Self::Register, bits: u32) -> Self::Register;

    /// Whether [`carryless_mul`](Self::carryless_mul) is one instruction.
    #[inline(always)]
    fn has_carryless(self) -> bool {
        true
    }
    /// The product of two polynomials over GF(2).
    fn carryless_mul(self, a: u64, b: u64) -> u128;
    /// The low and the high words of the carry-less products of the lanes.
    fn carryless64(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];
}

/// Reads fewer than 16 bytes as overlapping pieces, and pads them with zeros.
#[inline(always)]
pub(super) fn read_short(src: &[u8]) -> u128 {
    let len = src.len();
    let word = |at: usize, width: usize| {
        let mut bytes = [0; 16];
        bytes[..width].copy_from_slice(&src[at..at + width]);
        u128::from_le_bytes(bytes) << (8 * at)
    };
    match len {
        0 => 0,
        1..4 => word(0, 1) | word(len / 2, 1) | word(len - 1, 1),
        4..8 => word(0, 4) | word(len - 4, 4),
        _ => word(0, 8) | word(len - 8, 8),
    }
}

/// Writes fewer than 32 bytes as two overlapping pieces, which costs less than a call to `memcpy`.
#[inline(always)]
pub(super) fn write_short(dst: &mut [u8], src: &[u8; 32]) {
    let len = dst.len();
    let mut ends = |width: usize| {
        dst[..width].copy_from_slice(&src[..width]);
        dst[len - width..].copy_from_slice(&src[len - width..len]);
    };
    match len {
        0 => {}
        1 => ends(1),
        2..4 => ends(2),
        4..8 => ends(4),
        8..16 => ends(8),
        _ => ends(16),
    }
}

/// Defines methods of [`Simd`] whose bodies only compute on registers.
macro_rules! register_methods {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $kind),*) -> $output {
            // SAFETY: `self` exists only if the processor has these instructions, and they touch
            // no memory.
            unsafe { $body }
        }
    )*};
}
pub(super) use register_methods;
