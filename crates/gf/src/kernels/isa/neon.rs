//! The 128-bit vectors of 64-bit ARM.

use std::arch::aarch64::*;

use bytemuck::{Pod, cast};

use super::simd::{Simd, read_short, register_methods, write_short};
use crate::Backend;
use crate::kernels::software::portable_mul;

/// Proof that the processor has NEON.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon {
    /// The 64-bit polynomial product is an extension, which a Raspberry Pi 4 lacks.
    has_pmull: bool,
}

impl Neon {
    pub(super) fn detect() -> Option<Self> {
        let has_pmull = std::arch::is_aarch64_feature_detected!("aes");
        Backend::Neon.is_available().then_some(Self { has_pmull })
    }

    /// This back end without PMULL, so that a processor that has PMULL can test both paths.
    #[cfg(test)]
    pub(super) fn without_pmull(self) -> Self {
        Self { has_pmull: false }
    }
}

#[inline(never)]
#[target_feature(enable = "neon")]
fn run<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

type V = uint8x16_t;

/// An intrinsic on registers, whatever the width of its lanes.
macro_rules! lanes {
    ($intrinsic:ident($($register:expr),*)) => { cast::<_, V>($intrinsic($(cast($register)),*)) };
}

impl Simd for Neon {
    type Register = V;
    const BYTES: usize = 16;
    const HAS_AFFINE: bool = false;
    const HAS_MUL_HIGH32: bool = true;

    #[inline(always)]
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        // SAFETY: `detect` found NEON.
        unsafe { run(kernel) }
    }

    #[inline(always)]
    fn load<T: Pod>(self, src: &[T]) -> V {
        let src: &[u8] = bytemuck::cast_slice(src);
        match src.first_chunk::<16>() {
            Some(whole) => cast(*whole),
            None => cast(read_short(src)),
        }
    }

    #[inline(always)]
    fn store<T: Pod>(self, dst: &mut [T], a: V) {
        let dst: &mut [u8] = bytemuck::cast_slice_mut(dst);
        match dst.first_chunk_mut::<16>() {
            Some(whole) => *whole = cast(a),
            None => write_short(dst, &cast([a; 2])),
        }
    }

    #[inline(always)]
    fn splat128(self, value: &[u8; 16]) -> V {
        cast(*value)
    }

    fn affine8(self, _: V, _: V) -> V {
        unreachable!("NEON has no affine instruction")
    }

    fn mul_aes8(self, _: V, _: V) -> V {
        unreachable!("NEON has no product of bytes")
    }

    #[inline(always)]
    fn has_carryless(self) -> bool {
        self.has_pmull
    }

    #[inline(always)]
    fn carryless_mul(self, a: u64, b: u64) -> u128 {
        if !self.has_pmull {
            return portable_mul(a, b);
        }
        let product: V;
        // SAFETY: `detect` found the instruction, which touches only registers. This is assembly
        // because the intrinsic would not be inlined into kernels that must also run without PMULL.
        unsafe {
            std::arch::asm!(".arch_extension aes", "pmull {:v}.1q, {:v}.1d, {:v}.1d",
                lateout(vreg) product, in(vreg) a, in(vreg) b,
                options(pure, nomem, nostack, preserves_flags));
        }
        cast(product)
    }

    #[inline(always)]
    fn carryless64(self, a: V, b: V) -> [V; 2] {
        let (a, b): ([u64; 2], [u64; 2]) = (cast(a), cast(b));
        self.unzip64(cast(self.carryless_mul(a[0], b[0])), cast(self.carryless_mul(a[1], b[1])))
    }

    register_methods! {
        fn splat8(value: u8) -> V { vdupq_n_u8(value) }
        fn splat16(value: u16) -> V { cast(vdupq_n_u16(value)) }
        fn splat32(value: u32) -> V { cast(vdupq_n_u32(value)) }
        fn splat64(value: u64) -> V { cast(vdupq_n_u64(value)) }
        fn and(a: V, b: V) -> V { vandq_u8(a, b) }
        fn xor(a: V, b: V) -> V { veorq_u8(a, b) }
        fn add8(a: V, b: V) -> V { vaddq_u8(a, b) }
        fn if_top_bit8(condition: V, a: V) -> V { vandq_u8(vcltzq_s8(cast(condition)), a) }
        fn look_up8(table: V, indices: V) -> V { vqtbl1q_u8(table, indices) }
        fn narrow16(a: V, b: V) -> V { vuzp1q_u8(a, b) }
        fn widen8(low: V, high: V) -> [V; 2] { [vzip1q_u8(low, high), vzip2q_u8(low, high)] }
        fn shift_right16(a: V, bits: u32) -> V { lanes!(vshlq_u16(a, vdupq_n_s16(-(bits as i16)))) }
        fn mul_low16(a: V, b: V) -> V { lanes!(vmulq_u16(a, b)) }
        fn mul_high16(a: V, b: V) -> V {
            let low = vmull_u16(vget_low_u16(cast(a)), vget_low_u16(cast(b)));
            lanes!(vuzp2q_u16(low, vmull_high_u16(cast(a), cast(b))))
        }
        fn sub16(a: V, b: V) -> V { lanes!(vsubq_u16(a, b)) }
        fn sub_mod16(a: V, b: V, p: V) -> V {
            lanes!(vaddq_u16(lanes!(vsubq_u16(a, b)), vandq_u8(lanes!(vcltq_u16(a, b)), p)))
        }
        fn zip16(a: V, b: V) -> [V; 2] { [lanes!(vzip1q_u16(a, b)), lanes!(vzip2q_u16(a, b))] }
        fn unzip16(a: V, b: V) -> [V; 2] { [lanes!(vuzp1q_u16(a, b)), lanes!(vuzp2q_u16(a, b))] }
        fn mul_even32(a: V, b: V) -> V { cast(vmull_u32(vmovn_u64(cast(a)), vmovn_u64(cast(b)))) }
        fn odd32(a: V) -> V { cast(vshrq_n_u64::<32>(cast(a))) }
        fn high_halves64(even: V, odd: V) -> V { lanes!(vtrn2q_u32(even, odd)) }
        fn mul_low32(a: V, b: V) -> V { lanes!(vmulq_u32(a, b)) }
        fn mul_high32(a: V, b: V) -> V {
            let low = vmull_u32(vget_low_u32(cast(a)), vget_low_u32(cast(b)));
            lanes!(vuzp2q_u32(low, vmull_high_u32(cast(a), cast(b))))
        }
        fn min32(a: V, b: V) -> V { lanes!(vminq_u32(a, b)) }
        fn add32(a: V, b: V) -> V { lanes!(vaddq_u32(a, b)) }
        fn sub32(a: V, b: V) -> V { lanes!(vsubq_u32(a, b)) }
        fn sub_mod32(a: V, b: V, p: V) -> V {
            lanes!(vaddq_u32(lanes!(vsubq_u32(a, b)), vandq_u8(lanes!(vcltq_u32(a, b)), p)))
        }
        fn zip32(a: V, b: V) -> [V; 2] { [lanes!(vzip1q_u32(a, b)), lanes!(vzip2q_u32(a, b))] }
        fn unzip32(a: V, b: V) -> [V; 2] { [lanes!(vuzp1q_u32(a, b)), lanes!(vuzp2q_u32(a, b))] }
        fn add64(a: V, b: V) -> V { lanes!(vaddq_u64(a, b)) }
        fn sub64(a: V, b: V) -> V { lanes!(vsubq_u64(a, b)) }
        fn sub_mod64(a: V, b: V, p: V) -> V {
            lanes!(vaddq_u64(lanes!(vsubq_u64(a, b)), vandq_u8(lanes!(vcltq_u64(a, b)), p)))
        }
        fn shift_left64(a: V, bits: u32) -> V { lanes!(vshlq_u64(a, vdupq_n_s64(bits.into()))) }
        fn shift_right64(a: V, bits: u32) -> V { lanes!(vshlq_u64(a, vdupq_n_s64(-i64::from(bits)))) }
        fn zip64(a: V, b: V) -> [V; 2] { [lanes!(vzip1q_u64(a, b)), lanes!(vzip2q_u64(a, b))] }
        fn unzip64(a: V, b: V) -> [V; 2] { [lanes!(vuzp1q_u64(a, b)), lanes!(vuzp2q_u64(a, b))] }
    }
}
