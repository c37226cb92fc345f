//! Vector kernels, in three layers: [`simd`] wraps an instruction set, [`lanes`] is a field's
//! arithmetic on one vector, and [`slices`] and [`butterflies`] are the loops, written once.
//!
//! Only the instruction sets use `unsafe`. Everything above them is `#[inline(always)]`, so that
//! it is compiled inside `Simd::run`, where the instructions are enabled.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub(crate) mod binary16;
pub(crate) mod binary8;
pub(crate) mod butterflies;
pub(crate) mod carryless;
mod inlined;
mod isa;
mod lanes;
pub(crate) mod linear_map;
pub(crate) mod long_carryless;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(crate) mod prime;
pub(crate) mod prime64;
mod simd;
pub(crate) mod slices;
pub(crate) mod wide;

pub(crate) use inlined::Inlined;
pub(crate) use isa::{Isa, dispatch};
pub(crate) use lanes::Lanes;
pub(crate) use simd::Simd;
