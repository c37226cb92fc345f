//! GF(2^m) in a machine word.

use std::sync::Arc;

use super::binary_modulus;
use super::methods::{backend_choice, binary_addition, word_numbers};
use crate::kernels::carryless::{BinaryModulus, portable_mul};
use crate::kernels::{Isa, dispatch};
use crate::transform::{AdditiveFft, Butterfly, Layers};
use crate::{Field, FieldError, Transform};

/// GF(2^m) for m ≤ 64, under any irreducible modulus, by carry-less multiplication.
#[derive(Clone)]
pub struct Binary64 {
    modulus: u128,
    largest: u64,
    ring: BinaryModulus,
    isa: Isa,
    fft: Option<Arc<AdditiveFft<Self>>>,
}

impl Binary64 {
    /// GF(2^`degree`) under the Conway polynomial.
    ///
    /// # Errors
    /// If `degree` is not 1 to 64.
    pub fn new(degree: u32) -> Result<Self, FieldError> {
        Self::with_modulus(binary_modulus::conway(degree, 64)?)
    }

    /// The field under the polynomial whose coefficients are the bits of `modulus`.
    ///
    /// # Errors
    /// If the polynomial is reducible, or its degree is not 1 to 64.
    pub fn with_modulus(modulus: u128) -> Result<Self, FieldError> {
        let ring = binary_modulus::check(modulus, 64)?;
        let (largest, isa) = (u64::MAX >> (64 - modulus.ilog2()), Isa::best());
        Ok(Self { modulus, largest, ring, isa, fft: None }.with_isa(isa))
    }

    backend_choice!();

    /// The modulus, with its leading term.
    pub fn modulus(&self) -> u128 {
        self.modulus
    }

    fn with_isa(self, isa: Isa) -> Self {
        let bare = Self { isa, fft: None, ..self };
        Self { fft: AdditiveFft::new(bare.clone()), ..bare }
    }
}

impl Field for Binary64 {
    binary_addition!(u64);

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        dispatch!(
            words,
            self.isa,
            simd => self.ring.mul(a, b, #[inline(always)] |x, y| simd.carryless_mul(x, y)),
            self.ring.mul(a, b, portable_mul)
        )
    }

    fn inv(&self, a: u64) -> Option<u64> {
        binary_modulus::invert(a, self.modulus)
    }

    fn axpy(&self, dst: &mut [u64], c: u64, src: &[u64]) {
        let (ring, terms) = (self.ring, dst.iter_mut().zip(src).filter(|(_, s)| **s != 0));
        dispatch!(
            words,
            self.isa,
            simd => for (d, &s) in terms {
                *d ^= ring.mul(c, s, #[inline(always)] |x, y| simd.carryless_mul(x, y));
            },
            terms.for_each(|(d, &s)| *d ^= ring.mul(c, s, portable_mul))
        )
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<u64>> {
        Some(self.fft.as_deref()?)
    }
}

impl Layers for Binary64 {
    const BUTTERFLY: Butterfly = Butterfly::Additive;
}

word_numbers!(Binary64, |field| characteristic: 2u8, key: field.modulus);
