//! 256-bit vectors.

use std::arch::x86_64::*;

use bytemuck::Pod;

use super::simd::{GFNI, SHUFFLE, Simd, read_short, register_methods, write_short};
use crate::Backend;

/// Proof that the processor has AVX2, BMI2 and PCLMULQDQ, and GFNI and VPCLMULQDQ if `MODE`
/// asks for them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2<const MODE: u8>(());

impl<const MODE: u8> Avx2<MODE> {
    pub(super) fn detect() -> Option<Self> {
        let backend = if MODE == GFNI { Backend::Avx2Gfni } else { Backend::Avx2 };
        backend.is_available().then_some(Self(()))
    }

    /// Makes the proof without a check. AVX-512 calls this, since it includes AVX2.
    ///
    /// # Safety
    /// The processor must have what the type promises.
    #[inline(always)]
    pub(super) unsafe fn assume() -> Self {
        Self(())
    }
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
fn run<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi2,pclmulqdq,gfni,vpclmulqdq")]
fn run_with_gfni<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// Loads fewer than 32 bytes, and pads them with zeros. The vector is put together in registers,
/// because a wide load after narrow stores would stall.
#[inline(never)]
#[target_feature(enable = "avx2")]
fn load_short(src: &[u8]) -> V {
    let half = |src: &[u8]| bytemuck::cast(read_short(src));
    match src.split_first_chunk::<16>() {
        Some((low, high)) => {
            _mm256_set_m128i(half(&high[..high.len().min(15)]), bytemuck::cast(*low))
        }
        None => _mm256_zextsi128_si256(half(src)),
    }
}

#[inline(never)]
#[target_feature(enable = "avx2")]
fn store_short(dst: &mut [u8], a: V) {
    write_short(dst, &bytemuck::cast(a));
}

/// The high halves of the 16-bit products. This is assembly because the compiler treats the
/// intrinsic as a widening product, which it fails to narrow again once one factor has been moved
/// out of a loop.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_high16(a: V, b: V) -> V {
    let high;
    // SAFETY: the one instruction belongs to this function's feature, and touches only registers.
    unsafe {
        std::arch::asm!("vpmulhuw {}, {}, {}", lateout(ymm_reg) high, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    high
}

type V = __m256i;

impl<const MODE: u8> Simd for Avx2<MODE> {
    type Register = V;
    const BYTES: usize = 32;
    const HAS_AFFINE: bool = MODE != SHUFFLE;

    #[inline(always)]
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        // SAFETY: `detect` found the features that the function for this `MODE` enables.
        unsafe { if MODE == GFNI { run_with_gfni(kernel) } else { run(kernel) } }
    }

    #[inline(always)]
    fn load<T: Pod>(self, src: &[T]) -> V {
        let src: &[u8] = bytemuck::cast_slice(src);
        match src.first_chunk::<32>() {
            Some(whole) => bytemuck::cast(*whole),
            None if src.is_empty() => bytemuck::Zeroable::zeroed(),
            // SAFETY: `self` proves AVX2.
            None => unsafe { load_short(src) },
        }
    }

    #[inline(always)]
    fn store<T: Pod>(self, dst: &mut [T], a: V) {
        let dst: &mut [u8] = bytemuck::cast_slice_mut(dst);
        match dst.first_chunk_mut::<32>() {
            Some(whole) => *whole = bytemuck::cast(a),
            // SAFETY: `self` proves AVX2.
            None => unsafe { store_short(dst, a) },
        }
    }

    #[inline(always)]
    fn affine8(self, a: V, matrix: V) -> V {
        if MODE == GFNI {
            // SAFETY: `detect` found GFNI for this `MODE`.
            return unsafe { _mm256_gf2p8affine_epi64_epi8::<0>(a, matrix) };
        }
        let bytes: [u8; 32] = bytemuck::cast(a);
        let matrices: [u64; 4] = bytemuck::cast(matrix);
        let product = |i: usize| crate::kernels::software::apply_matrix(matrices[i / 8], bytes[i]);
        bytemuck::cast::<[u8; 32], V>(std::array::from_fn(product))
    }

    #[inline(always)]
    fn mul_aes8(self, a: V, b: V) -> V {
        if MODE == GFNI {
            // SAFETY: `detect` found GFNI for this `MODE`.
            return unsafe { _mm256_gf2p8mul_epi8(a, b) };
        }
        let [a, b]: [[u8; 32]; 2] = bytemuck::cast([a, b]);
        bytemuck::cast::<[u8; 32], V>(std::array::from_fn(|i| {
            crate::kernels::software::mul_aes(a[i], b[i])
        }))
    }

    register_methods! {
        fn splat8(value: u8) -> V { _mm256_set1_epi8(value as i8) }
        fn splat16(value: u16) -> V { _mm256_set1_epi16(value as i16) }
        fn splat32(value: u32) -> V { _mm256_set1_epi32(value as i32) }
        fn splat64(value: u64) -> V { _mm256_set1_epi64x(value as i64) }
        fn splat128(value: &[u8; 16]) -> V { _mm256_broadcastsi128_si256(bytemuck::cast(*value)) }
        fn and(a: V, b: V) -> V { _mm256_and_si256(a, b) }
        fn xor(a: V, b: V) -> V { _mm256_xor_si256(a, b) }
        fn add8(a: V, b: V) -> V { _mm256_add_epi8(a, b) }
        fn if_top_bit8(condition: V, a: V) -> V {
            _mm256_and_si256(_mm256_cmpgt_epi8(_mm256_setzero_si256(), condition), a)
        }
        fn look_up8(table: V, indices: V) -> V { _mm256_shuffle_epi8(table, indices) }
        fn narrow16(a: V, b: V) -> V { _mm256_packus_epi16(a, b) }
        fn widen8(low: V, high: V) -> [V; 2] {
            [_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)]
        }
        fn shift_right16(a: V, bits: u32) -> V { _mm256_srl_epi16(a, _mm_cvtsi32_si128(bits as i32)) }
        fn mul_low16(a: V, b: V) -> V { _mm256_mullo_epi16(a, b) }
        fn mul_high16(a: V, b: V) -> V { mul_high16(a, b) }
        fn sub16(a: V, b: V) -> V { _mm256_sub_epi16(a, b) }
        fn sub_mod16(a: V, b: V, p: V) -> V {
            let no_borrow = _mm256_cmpeq_epi16(_mm256_max_epu16(a, b), a);
            _mm256_add_epi16(_mm256_sub_epi16(a, b), _mm256_andnot_si256(no_borrow, p))
        }
        fn zip16(a: V, b: V) -> [V; 2] {
            let a = _mm256_permute4x64_epi64::<0xd8>(a);
            let b = _mm256_permute4x64_epi64::<0xd8>(b);
            [_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b)]
        }
        fn unzip16(a: V, b: V) -> [V; 2] {
            let low = _mm256_set1_epi32(0xffff);
            let even = _mm256_packus_epi32(_mm256_and_si256(a, low), _mm256_and_si256(b, low));
            let odd = _mm256_packus_epi32(_mm256_srli_epi32::<16>(a), _mm256_srli_epi32::<16>(b));
            [_mm256_permute4x64_epi64::<0xd8>(even), _mm256_permute4x64_epi64::<0xd8>(odd)]
        }
        fn mul_even32(a: V, b: V) -> V { _mm256_mul_epu32(a, b) }
        fn odd32(a: V) -> V { _mm256_shuffle_epi32::<0xf5>(a) }
        fn high_halves64(even: V, odd: V) -> V {
            _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(even), odd)
        }
        fn mul_low32(a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn min32(a: V, b: V) -> V { _mm256_min_epu32(a, b) }
        fn add32(a: V, b: V) -> V { _mm256_add_epi32(a, b) }
        fn sub32(a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
        fn sub_mod32(a: V, b: V, p: V) -> V {
            let no_borrow = _mm256_cmpeq_epi32(_mm256_max_epu32(a, b), a);
            _mm256_add_epi32(_mm256_sub_epi32(a, b), _mm256_andnot_si256(no_borrow, p))
        }
        fn zip32(a: V, b: V) -> [V; 2] {
            let a = _mm256_permute4x64_epi64::<0xd8>(a);
            let b = _mm256_permute4x64_epi64::<0xd8>(b);
            [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)]
        }
        fn unzip32(a: V, b: V) -> [V; 2] {
            let a = _mm256_castsi256_ps(a);
            let b = _mm256_castsi256_ps(b);
            let even = _mm256_castps_si256(_mm256_shuffle_ps::<0x88>(a, b));
            let odd = _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(a, b));
            [_mm256_permute4x64_epi64::<0xd8>(even), _mm256_permute4x64_epi64::<0xd8>(odd)]
        }
        fn add64(a: V, b: V) -> V { _mm256_add_epi64(a, b) }
        fn sub64(a: V, b: V) -> V { _mm256_sub_epi64(a, b) }
        fn sub_mod64(a: V, b: V, p: V) -> V {
            let sign = _mm256_set1_epi64x(i64::MIN);
            let borrow = _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign));
            _mm256_add_epi64(_mm256_sub_epi64(a, b), _mm256_and_si256(borrow, p))
        }
        fn zip64(a: V, b: V) -> [V; 2] {
            let a = _mm256_permute4x64_epi64::<0xd8>(a);
            let b = _mm256_permute4x64_epi64::<0xd8>(b);
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        }
        fn unzip64(a: V, b: V) -> [V; 2] {
            let even = _mm256_unpacklo_epi64(a, b);
            let odd = _mm256_unpackhi_epi64(a, b);
            [_mm256_permute4x64_epi64::<0xd8>(even), _mm256_permute4x64_epi64::<0xd8>(odd)]
        }
        fn carryless64(a: V, b: V) -> [V; 2] {
            let (even, odd) = if MODE == GFNI {
                (_mm256_clmulepi64_epi128::<0>(a, b), _mm256_clmulepi64_epi128::<0x11>(a, b))
            } else {
                let [a, b]: [[__m128i; 2]; 2] = bytemuck::cast([a, b]);
                let even = [_mm_clmulepi64_si128::<0>(a[0], b[0]), _mm_clmulepi64_si128::<0>(a[1], b[1])];
                let odd = [_mm_clmulepi64_si128::<0x11>(a[0], b[0]), _mm_clmulepi64_si128::<0x11>(a[1], b[1])];
                (bytemuck::cast(even), bytemuck::cast(odd))
            };
            [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)]
        }
        fn shift_left64(a: V, bits: u32) -> V { _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn shift_right64(a: V, bits: u32) -> V { _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn carryless_mul(a: u64, b: u64) -> u128 {
            let a = _mm_cvtsi64_si128(a as i64);
            let b = _mm_cvtsi64_si128(b as i64);
            bytemuck::cast(_mm_clmulepi64_si128::<0>(a, b))
        }
    }
}
