//! Prime fields in a machine word.

use std::sync::Arc;

use super::inverse::invert;
use crate::digits::{DIGIT_BITS, digit};
use crate::fields::methods::{backend_choice, vector_kernels, word_constants, word_numbers};
use crate::kernels::lanes::prime64::{Lanes64, LongWordModulus};
use crate::kernels::{Isa, Simd};
use crate::primes::require_odd_prime;
use crate::transform::{Butterfly, Layers, Ntt, vector_layers};
use crate::{Digits, Field, FieldError, Transform};

/// The integers modulo an odd prime below 2^64.
#[derive(Clone)]
pub struct Prime64 {
    largest: u64,
    modulus: LongWordModulus,
    isa: Isa,
    ntt: Option<Arc<Ntt<Self>>>,
}

impl Prime64 {
    /// The field of `prime` elements.
    ///
    /// # Errors
    /// If `prime` is not an odd prime.
    pub fn new(prime: u64) -> Result<Self, FieldError> {
        require_odd_prime(prime.into())?;
        let modulus = LongWordModulus::new(prime);
        let isa = Isa::best();
        Ok(Self { largest: prime - 1, modulus, isa, ntt: None }.with_isa(isa))
    }

    backend_choice!();

    pub(crate) fn with_isa(self, isa: Isa) -> Self {
        // A vector product takes eleven multiplications of 32-bit halves, and a scalar product
        // takes three multiplications. So vectors of only two lanes do not pay.
        let bare =
            Self { isa: if isa.lanes(8) > 2 { isa } else { Isa::Portable }, ntt: None, ..self };
        Self { ntt: Ntt::new(bare.clone()), ..bare }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S) -> Lanes64<'_, S> {
        self.modulus.lanes(simd)
    }

    fn portable_axpy(&self, dst: &mut [u64], c: u64, src: &[u64]) {
        let scaled = self.modulus.scaled(self.neg(c));
        for (d, &s) in dst.iter_mut().zip(src).filter(|(_, s)| **s != 0) {
            *d = self.sub(*d, self.mul_scaled(scaled, s));
        }
    }
}

impl Field for Prime64 {
    word_constants!(u64);
    vector_kernels!(words, bytes_per_lane: 8);

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus.prime.wrapping_sub(b))
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        self.modulus.sub(a, b)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_scaled(self.modulus.scaled(a), b)
    }

    fn inv(&self, a: u64) -> Option<u64> {
        invert(a, self.modulus.prime, 64, |a, b| self.mul_scaled(a, b))
    }

    #[inline]
    fn embed(&self, count: u64) -> u64 {
        if count <= self.largest { count } else { count % self.modulus.prime }
    }

    #[inline]
    fn lift(&self, a: u64) -> Option<u64> {
        Some(a)
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<u64>> {
        Some(self.ntt.as_deref()?)
    }
}

/// These serve the prime's extensions. The prime field's own products go through [`Field::lift`].
impl Digits<u64> for Prime64 {
    fn bits(&self) -> u32 {
        self.largest.ilog2() + 1
    }

    fn multiplication_cost(&self) -> usize {
        2
    }

    fn split(&self, rows: &mut [u32], stride: usize, src: &[u64]) {
        for index in 0..(self.bits() as usize).div_ceil(DIGIT_BITS) {
            let row = rows[index * stride..].iter_mut().zip(src);
            row.for_each(|(place, &a)| *place = digit(&[a], index));
        }
    }

    fn add_rows(&self, dst: &mut [u64], weights: &[u64], rows: &[u32], stride: usize) {
        for (index, &weight) in weights.iter().enumerate() {
            let row = rows[index * stride..][..dst.len()].iter();
            self.axpy(dst, weight, &Vec::from_iter(row.map(|&number| self.embed(number.into()))));
        }
    }
}

impl Layers for Prime64 {
    const BUTTERFLY: Butterfly = Butterfly::Multiplicative;

    vector_layers!(words);

    fn radix(&self) -> u64 {
        self.modulus.scaled(1)
    }

    #[inline]
    fn mul_scaled(&self, a: u64, b: u64) -> u64 {
        self.modulus.mul_scaled(a, b)
    }
}

word_numbers!(Prime64, |field| characteristic: field.modulus.prime, key: field.modulus.prime);
