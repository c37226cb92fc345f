//! GF(2^m) in a machine word.

use std::sync::Arc;

use super::modulus;
use crate::fields::methods::{backend_choice, binary_addition, vector_kernels, word_numbers};
use crate::kernels::lanes::carryless::{BinaryModulus, WordLanes};
use crate::kernels::software::portable_mul;
use crate::kernels::{Isa, Simd, dispatch};
use crate::transform::{AdditiveFft, Butterfly, Hosted, Layers, vector_layers};
use crate::{Field, FieldError, Transform};

/// GF(2^m) for m ≤ 64, under any irreducible modulus, by carry-less multiplication.
#[derive(Clone)]
pub struct Binary64 {
    modulus: u128,
    largest: u64,
    ring: BinaryModulus,
    isa: Isa,
    fft: Option<Fft>,
}

#[derive(Clone)]
enum Fft {
    /// The field's own additive transform, which exists if m is a power of two.
    Own(Arc<AdditiveFft<Binary64>>),
    /// The transform of GF(2^64), for the degrees in [`HOSTED_DEGREES`].
    Hosted(Arc<Hosted<Binary64>>),
}

/// The modulus of the field that hosts the transform: X^64 + X^4 + X^3 + X + 1.
const HOST_MODULUS: u128 = 1 << 64 | 0x1b;

/// The degrees without a transform of their own, whose unreduced products fit in 64 bits.
const HOSTED_DEGREES: std::ops::Range<u32> = 17..32;

impl Binary64 {
    /// GF(2^`degree`) under the Conway polynomial.
    ///
    /// # Errors
    /// If `degree` is not 1 to 64.
    pub fn new(degree: u32) -> Result<Self, FieldError> {
        Self::with_modulus(modulus::conway(degree, 64)?)
    }

    /// The field under the polynomial whose coefficients are the bits of `modulus`.
    ///
    /// # Errors
    /// If the polynomial is reducible, or its degree is not 1 to 64.
    pub fn with_modulus(modulus: u128) -> Result<Self, FieldError> {
        let ring = modulus::check(modulus, 64)?;
        let largest = u64::MAX >> (64 - modulus.ilog2());
        let isa = Isa::best();
        Ok(Self { modulus, largest, ring, isa, fft: None }.with_isa(isa))
    }

    backend_choice!();

    /// The modulus, with its leading term.
    pub fn modulus(&self) -> u128 {
        self.modulus
    }

    fn with_isa(self, isa: Isa) -> Self {
        let bare = Self { isa, fft: None, ..self };
        let fft = if HOSTED_DEGREES.contains(&self.modulus.ilog2()) {
            let ring = BinaryModulus::new(HOST_MODULUS);
            let host = Self { modulus: HOST_MODULUS, largest: u64::MAX, ring, isa, fft: None };
            let hosted = |host| Hosted { guest: bare.clone(), modulus: self.modulus as u64, host };
            AdditiveFft::new(host).map(|host| Fft::Hosted(Arc::new(hosted(host))))
        } else {
            AdditiveFft::new(bare.clone()).map(Fft::Own)
        };
        Self { fft, ..bare }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S) -> WordLanes<S> {
        self.ring.lanes(simd)
    }

    fn portable_axpy(&self, dst: &mut [u64], c: u64, src: &[u64]) {
        let terms = dst.iter_mut().zip(src).filter(|(_, s)| **s != 0);
        terms.for_each(|(d, &s)| *d ^= self.ring.mul(c, s, portable_mul));
    }
}

impl Field for Binary64 {
    binary_addition!(u64);
    vector_kernels!(binary, bytes_per_lane: 8);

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
        modulus::invert(a, self.modulus)
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<u64>> {
        Some(match self.fft.as_ref()? {
            Fft::Own(own) => &**own,
            Fft::Hosted(hosted) => &**hosted,
        })
    }
}

impl Layers for Binary64 {
    const BUTTERFLY: Butterfly = Butterfly::Additive;

    vector_layers!(binary);

    /// A sum of products is reduced only once, whereas every butterfly needs its own reduction.
    fn butterfly_cost(&self) -> usize {
        if self.lanes() > 1 { 4 } else { 2 }
    }
}

word_numbers!(Binary64, |field| characteristic: 2u8, key: field.modulus, isa: isa);

#[cfg(all(test, target_arch = "aarch64"))]
#[test]
fn neon_kernels_obey_the_laws_without_pmull() {
    for (isa, degree) in Isa::neon_without_pmull().into_iter().cycle().zip([20, 64]) {
        let field = Binary64::new(degree).unwrap().with_isa(isa);
        assert_eq!(crate::laws::check_finite_field(&field), Ok(()));
    }
}
