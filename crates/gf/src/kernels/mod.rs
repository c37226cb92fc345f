//! Vector kernels, in three layers: [`isa`] wraps each instruction set, [`lanes`] is each field's
//! arithmetic on one vector, and [`slices`] and [`butterflies`] are the loops, written once.
//! [`bits`] has the loops for vectors over GF(2), which need no field.
//!
//! Only the instruction sets and the casts of [`words`] use `unsafe`. Everything above the
//! instruction sets is `#[inline(always)]`, so that it
//! is compiled inside `Simd::run`, where the instructions are enabled. Beneath them, [`software`]
//! stands in for instructions that a processor lacks.

mod bits;
pub(crate) mod butterflies;
mod inlined;
mod isa;
pub(crate) mod lanes;
pub(crate) mod planes;
pub(crate) mod slices;
pub(crate) mod software;
pub(crate) mod unreduced;
pub(crate) mod words;

pub use bits::BitKernels;
pub(crate) use inlined::Inlined;
pub(crate) use isa::{Isa, Simd, dispatch};
pub(crate) use lanes::Lanes;
