//! 512-bit vectors.

use std::arch::x86_64::*;
use std::array::from_fn;

use bytemuck::Pod;

use super::avx2::Avx2;
use super::simd::{GFNI, SHUFFLE, Simd, register_methods};
use crate::Backend;

/// Proof that the processor has [`Avx2`] and AVX-512 F, BW and VL, and GFNI and VPCLMULQDQ if
/// `MODE` asks for them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512<const MODE: u8>(());

impl<const MODE: u8> Avx512<MODE> {
    pub(super) fn detect() -> Option<Self> {
        let backend = if MODE == GFNI { Backend::Avx512Gfni } else { Backend::Avx512 };
        backend.is_available().then_some(Self(()))
    }

    /// Lane i is lane `source(i)` of `a` followed by `b`.
    #[inline(always)]
    fn permute16(self, a: V, b: V, source: impl Fn(usize) -> usize) -> V {
        let indices = self.load::<u16>(&from_fn::<_, 32, _>(|i| source(i) as u16));
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_permutex2var_epi16(a, indices, b) }
    }

    #[inline(always)]
    fn permute32(self, a: V, b: V, source: impl Fn(usize) -> usize) -> V {
        let indices = self.load::<u32>(&from_fn::<_, 16, _>(|i| source(i) as u32));
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_permutex2var_epi32(a, indices, b) }
    }

    #[inline(always)]
    fn permute64(self, a: V, b: V, indices: [u64; 8]) -> V {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_permutex2var_epi64(a, self.load(&indices), b) }
    }
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi2,pclmulqdq,avx512f,avx512bw,avx512vl")]
fn run<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi2,pclmulqdq,avx512f,avx512bw,avx512vl,gfni,vpclmulqdq")]
fn run_with_gfni<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// The high halves of the 16-bit products. This is assembly because the compiler treats the
/// intrinsic as a widening product, which it fails to narrow again once one factor has been moved
/// out of a loop.
#[inline]
#[target_feature(enable = "avx512bw")]
fn mul_high16(a: V, b: V) -> V {
    let high;
    // SAFETY: the one instruction belongs to this function's feature, and touches only registers.
    unsafe {
        std::arch::asm!("vpmulhuw {}, {}, {}", lateout(zmm_reg) high, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    high
}

type V = __m512i;

impl<const MODE: u8> Simd for Avx512<MODE> {
    type Register = V;
    const BYTES: usize = 64;
    const HAS_AFFINE: bool = MODE == GFNI;

    #[inline(always)]
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        // SAFETY: `detect` found the features that the function for this `MODE` enables.
        unsafe { if MODE == GFNI { run_with_gfni(kernel) } else { run(kernel) } }
    }

    #[inline(always)]
    fn load<T: Pod>(self, src: &[T]) -> V {
        let start = src.as_ptr();
        let bytes = size_of_val(src);
        // SAFETY: `self` proves the instructions. Each arm reads at most the slice's `bytes`
        // initialised bytes, as a masked load does not touch the bytes that it leaves out.
        unsafe {
            match bytes {
                // An empty slice may point at no page, and a masked access there is slow.
                0 => _mm512_setzero_si512(),
                1..64 => _mm512_maskz_loadu_epi8((1 << bytes) - 1, start.cast()),
                _ => _mm512_loadu_si512(start.cast()),
            }
        }
    }

    #[inline(always)]
    fn store<T: Pod>(self, dst: &mut [T], a: V) {
        let start = dst.as_mut_ptr();
        let bytes = size_of_val(dst);
        // SAFETY: `self` proves the instructions. Each arm writes at most the slice's `bytes`
        // bytes, as a masked store does not touch the others. Any bytes are a valid `Pod` value.
        unsafe {
            match bytes {
                0 => {}
                1..64 => _mm512_mask_storeu_epi8(start.cast(), (1 << bytes) - 1, a),
                _ => _mm512_storeu_si512(start.cast(), a),
            }
        }
    }

    #[inline(always)]
    fn affine8(self, a: V, matrix: V) -> V {
        assert!(MODE == GFNI);
        // SAFETY: `detect` found GFNI for this `MODE`.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(a, matrix) }
    }

    #[inline(always)]
    fn mul_aes8(self, a: V, b: V) -> V {
        assert!(MODE == GFNI);
        // SAFETY: `detect` found GFNI for this `MODE`.
        unsafe { _mm512_gf2p8mul_epi8(a, b) }
    }

    #[inline(always)]
    fn zip16(self, a: V, b: V) -> [V; 2] {
        let source = |i: usize| i / 2 + i % 2 * 32;
        [self.permute16(a, b, source), self.permute16(a, b, |i| source(i) + 16)]
    }

    #[inline(always)]
    fn unzip16(self, a: V, b: V) -> [V; 2] {
        [self.permute16(a, b, |i| 2 * i), self.permute16(a, b, |i| 2 * i + 1)]
    }

    #[inline(always)]
    fn zip32(self, a: V, b: V) -> [V; 2] {
        let source = |i: usize| i / 2 + i % 2 * 16;
        [self.permute32(a, b, source), self.permute32(a, b, |i| source(i) + 8)]
    }

    #[inline(always)]
    fn unzip32(self, a: V, b: V) -> [V; 2] {
        [self.permute32(a, b, |i| 2 * i), self.permute32(a, b, |i| 2 * i + 1)]
    }

    #[inline(always)]
    fn zip64(self, a: V, b: V) -> [V; 2] {
        [
            self.permute64(a, b, [0, 8, 1, 9, 2, 10, 3, 11]),
            self.permute64(a, b, [4, 12, 5, 13, 6, 14, 7, 15]),
        ]
    }

    #[inline(always)]
    fn unzip64(self, a: V, b: V) -> [V; 2] {
        [
            self.permute64(a, b, from_fn(|i| 2 * i as u64)),
            self.permute64(a, b, from_fn(|i| 2 * i as u64 + 1)),
        ]
    }

    register_methods! {
        fn splat8(value: u8) -> V { _mm512_set1_epi8(value as i8) }
        fn splat16(value: u16) -> V { _mm512_set1_epi16(value as i16) }
        fn splat32(value: u32) -> V { _mm512_set1_epi32(value as i32) }
        fn splat64(value: u64) -> V { _mm512_set1_epi64(value as i64) }
        fn splat128(value: &[u8; 16]) -> V { _mm512_broadcast_i32x4(bytemuck::cast(*value)) }
        fn and(a: V, b: V) -> V { _mm512_and_si512(a, b) }
        fn xor(a: V, b: V) -> V { _mm512_xor_si512(a, b) }
        fn add8(a: V, b: V) -> V { _mm512_add_epi8(a, b) }
        fn if_top_bit8(condition: V, a: V) -> V {
            _mm512_maskz_mov_epi8(_mm512_movepi8_mask(condition), a)
        }
        fn look_up8(table: V, indices: V) -> V { _mm512_shuffle_epi8(table, indices) }
        fn narrow16(a: V, b: V) -> V { _mm512_packus_epi16(a, b) }
        fn widen8(low: V, high: V) -> [V; 2] {
            [_mm512_unpacklo_epi8(low, high), _mm512_unpackhi_epi8(low, high)]
        }
        fn shift_right16(a: V, bits: u32) -> V { _mm512_srl_epi16(a, _mm_cvtsi32_si128(bits as i32)) }
        fn mul_low16(a: V, b: V) -> V { _mm512_mullo_epi16(a, b) }
        fn mul_high16(a: V, b: V) -> V { mul_high16(a, b) }
        fn sub16(a: V, b: V) -> V { _mm512_sub_epi16(a, b) }
        fn sub_mod16(a: V, b: V, p: V) -> V {
            let difference = _mm512_sub_epi16(a, b);
            _mm512_mask_add_epi16(difference, _mm512_cmplt_epu16_mask(a, b), difference, p)
        }
        fn mul_even32(a: V, b: V) -> V { _mm512_mul_epu32(a, b) }
        fn odd32(a: V) -> V { _mm512_shuffle_epi32::<0xf5>(a) }
        fn high_halves64(even: V, odd: V) -> V { _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even) }
        fn mul_low32(a: V, b: V) -> V { _mm512_mullo_epi32(a, b) }
        fn min32(a: V, b: V) -> V { _mm512_min_epu32(a, b) }
        fn add32(a: V, b: V) -> V { _mm512_add_epi32(a, b) }
        fn sub32(a: V, b: V) -> V { _mm512_sub_epi32(a, b) }
        fn sub_mod32(a: V, b: V, p: V) -> V {
            let difference = _mm512_sub_epi32(a, b);
            _mm512_mask_add_epi32(difference, _mm512_cmplt_epu32_mask(a, b), difference, p)
        }
        fn add64(a: V, b: V) -> V { _mm512_add_epi64(a, b) }
        fn sub64(a: V, b: V) -> V { _mm512_sub_epi64(a, b) }
        fn sub_mod64(a: V, b: V, p: V) -> V {
            let difference = _mm512_sub_epi64(a, b);
            _mm512_mask_add_epi64(difference, _mm512_cmplt_epu64_mask(a, b), difference, p)
        }
        fn carryless64(a: V, b: V) -> [V; 2] {
            if MODE == GFNI {
                let even = _mm512_clmulepi64_epi128::<0>(a, b);
                let odd = _mm512_clmulepi64_epi128::<0x11>(a, b);
                return [_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)];
            }
            let half = Avx2::<SHUFFLE>::assume();
            let [a, b] = bytemuck::cast::<_, [[__m256i; 2]; 2]>([a, b]);
            let first = half.carryless64(a[0], b[0]);
            let second = half.carryless64(a[1], b[1]);
            bytemuck::cast([first[0], second[0], first[1], second[1]])
        }
        fn shift_left64(a: V, bits: u32) -> V { _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn shift_right64(a: V, bits: u32) -> V { _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn carryless_mul(a: u64, b: u64) -> u128 { Avx2::<SHUFFLE>::assume().carryless_mul(a, b) }
    }
}
