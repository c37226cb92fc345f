//! Prime fields in a machine word.

use std::hint::select_unpredictable;
use std::sync::Arc;

use super::methods::{word_constants, word_numbers};
use crate::kernels::prime::inverse_mod_word;
use crate::order::require_odd_prime;
use crate::transform::{Butterfly, Layers, Ntt};
use crate::{Field, FieldError, Transform};

/// The integers modulo an odd prime below 2^64.
#[derive(Clone)]
pub struct Prime64 {
    prime: u64,
    largest: u64,
    /// 1/p mod R, with R = 2^64.
    inverse: u64,
    radix_squared: u64,
    ntt: Option<Arc<Ntt<Self>>>,
}

impl Prime64 {
    /// The field of `prime` elements.
    ///
    /// # Errors
    /// If `prime` is not an odd prime.
    pub fn new(prime: u64) -> Result<Self, FieldError> {
        require_odd_prime(prime.into())?;
        let radix_squared = (u128::MAX % u128::from(prime)) as u64 + 1;
        let inverse = inverse_mod_word(prime);
        let bare = Self { prime, largest: prime - 1, inverse, radix_squared, ntt: None };
        Ok(Self { ntt: Ntt::new(bare.clone()), ..bare })
    }
}

impl Field for Prime64 {
    word_constants!(u64);

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.prime.wrapping_sub(b))
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(select_unpredictable(a < b, self.prime, 0))
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_scaled(self.mul_scaled(a, self.radix_squared), b)
    }

    fn inv(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.pow(a, self.prime - 2))
    }

    #[inline]
    fn embed(&self, count: u64) -> u64 {
        count % self.prime
    }

    #[inline]
    fn lift(&self, a: u64) -> Option<u64> {
        Some(a)
    }

    fn axpy(&self, dst: &mut [u64], c: u64, src: &[u64]) {
        let scaled = self.mul_scaled(self.neg(c), self.radix_squared);
        for (d, &s) in dst.iter_mut().zip(src).filter(|(_, s)| **s != 0) {
            *d = self.sub(*d, self.mul_scaled(scaled, s));
        }
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<u64>> {
        Some(self.ntt.as_deref()?)
    }
}

impl Layers for Prime64 {
    const BUTTERFLY: Butterfly = Butterfly::Multiplicative;

    fn radix(&self) -> u64 {
        self.mul_scaled(1, self.radix_squared)
    }

    /// Montgomery's product.
    #[inline]
    fn mul_scaled(&self, a: u64, b: u64) -> u64 {
        let (low, high) = a.carrying_mul(b, 0);
        self.sub(high, low.wrapping_mul(self.inverse).carrying_mul(self.prime, 0).1)
    }
}

word_numbers!(Prime64, |field| characteristic: field.prime, key: field.prime);
