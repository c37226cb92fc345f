//! GF(2^m) in two bytes.

use std::sync::Arc;

use super::modulus;
use crate::fields::logarithms::Logarithms;
use crate::fields::methods::{
    backend_choice, binary_addition, inlined_routines, vector_kernels, word_numbers,
};
use crate::kernels::lanes::binary16::{Multipliers, PairLanes};
use crate::kernels::{Isa, Simd};
use crate::transform::{AdditiveFft, Butterfly, Layers, vector_layers};
use crate::{Field, FieldError, Transform};

/// GF(2^m) for m ≤ 16, under any irreducible modulus. Clones share up to 470 KiB of tables.
#[derive(Clone)]
pub struct Binary16 {
    modulus: u32,
    largest: u16,
    isa: Isa,
    logarithms: Arc<Logarithms>,
    multipliers: Arc<Multipliers>,
    fft: Option<Arc<AdditiveFft<Self>>>,
}

/// Multiplies by shifting and adding, with one step for each bit of `b`. The tables are built with
/// a generator as `b`, which has few bits.
fn mul_bitwise(a: u16, b: u16, modulus: u32) -> u16 {
    let product = (0..u16::BITS - b.leading_zeros()).rev().fold(0u32, |high, bit| {
        let doubled = (high << 1).min(high << 1 ^ modulus);
        doubled ^ u32::from(a * (b >> bit & 1))
    });
    product as u16
}

impl Binary16 {
    /// GF(2^`degree`) under the Conway polynomial: 0x1002d for degree 16.
    ///
    /// # Errors
    /// If `degree` is not 1 to 16.
    pub fn new(degree: u32) -> Result<Self, FieldError> {
        Self::with_modulus(modulus::conway(degree, 16)? as u32)
    }

    /// The field under the polynomial whose coefficients are the bits of `modulus`.
    ///
    /// # Errors
    /// If the polynomial is reducible, or its degree is not 1 to 16.
    pub fn with_modulus(modulus: u32) -> Result<Self, FieldError> {
        modulus::check(modulus.into(), 16)?;
        let largest = u16::MAX >> (16 - modulus.ilog2());
        let logarithms = Arc::new(Logarithms::new(largest, |a, b| mul_bitwise(a, b, modulus)));
        let multipliers = Arc::new(Multipliers::new(modulus, |a, b| logarithms.mul(a, b)));
        let isa = Isa::best();
        Ok(Self { modulus, largest, isa, logarithms, multipliers, fft: None }.with_isa(isa))
    }

    backend_choice!();

    /// The modulus, with its leading term.
    pub fn modulus(&self) -> u32 {
        self.modulus
    }

    fn with_isa(self, isa: Isa) -> Self {
        // The transform holds a copy of the field, which must not hold a transform in turn.
        let bare = Self { isa, fft: None, ..self };
        Self { fft: AdditiveFft::new(bare.clone()), ..bare }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S) -> PairLanes<'_, S> {
        self.multipliers.lanes(simd)
    }

    fn portable_axpy(&self, dst: &mut [u16], c: u16, src: &[u16]) {
        let logarithms = &*self.logarithms;
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d ^= logarithms.mul(c, s));
    }
}

impl Field for Binary16 {
    binary_addition!(u16);
    vector_kernels!(binary, bytes_per_lane: 1);
    inlined_routines!(binary);

    #[inline]
    fn mul(&self, a: u16, b: u16) -> u16 {
        self.logarithms.mul(a, b)
    }

    #[inline]
    fn inv(&self, a: u16) -> Option<u16> {
        self.logarithms.inv(a)
    }

    fn inv_slice(&self, dst: &mut [u16], src: &[u16]) {
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d = self.inv(s).unwrap_or(0));
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<u16>> {
        Some(self.fft.as_deref()?)
    }
}

impl Layers for Binary16 {
    const BUTTERFLY: Butterfly = Butterfly::Additive;

    vector_layers!(binary);

    /// The costs are for the vector kernels and for scalar code.
    fn butterfly_cost(&self) -> usize {
        if self.lanes() > 1 { 5 } else { 2 }
    }
}

word_numbers!(Binary16, |field| characteristic: 2u8, key: field.modulus, isa: isa);

#[cfg(all(test, target_arch = "x86_64"))]
#[test]
fn gfni_kernels_obey_the_laws_with_the_instruction_in_software() {
    for (isa, modulus) in Isa::gfni_model().into_iter().cycle().zip([0x409, 0x1002d, 0x1100b]) {
        let field = Binary16::with_modulus(modulus).unwrap().with_isa(isa);
        assert_eq!(crate::laws::check_finite_field(&field), Ok(()));
    }
}
