//! Prime fields whose elements fill 16-bit or 32-bit vector lanes.

use std::sync::Arc;

use super::inverse::invert;
use crate::digits::DIGIT_BITS;
use crate::fields::methods::{
    backend_choice, inlined_routines, vector_kernels, word_constants, word_numbers,
};
use crate::kernels::lanes::prime::{Lanes16, Lanes32, WordModulus};
use crate::kernels::{Isa, Simd, unreduced};
use crate::primes::{require_odd_prime, require_prime};
use crate::transform::{Butterfly, Layers, Ntt, vector_layers};
use crate::{Digits, Field, FieldError, Transform};

/// The integers modulo a prime below 2^16.
#[derive(Clone)]
pub struct Prime16 {
    largest: u16,
    modulus: WordModulus,
    isa: Isa,
    inverses: Arc<[u16]>,
}

/// The integers modulo an odd prime below 2^32.
#[derive(Clone)]
pub struct Prime32 {
    largest: u32,
    modulus: WordModulus,
    isa: Isa,
    ntt: Option<Arc<Ntt<Self>>>,
}

impl Prime16 {
    /// The field of `prime` elements. It builds a table of their inverses.
    ///
    /// # Errors
    /// If `prime` is not a prime.
    pub fn new(prime: u16) -> Result<Self, FieldError> {
        require_prime(u64::from(prime).into())?;
        let p = u32::from(prime);
        let modulus = WordModulus::new(prime.into(), 16);
        let mut inverses = vec![0, 1];
        // From p = (p / a) · a + p % a, the inverse of a is −(p / a) times the inverse of p % a.
        for a in 2..p {
            let of_remainder: u16 = inverses[(p % a) as usize];
            inverses.push(modulus.mul(p - p / a, of_remainder.into()) as u16);
        }
        let largest = prime - 1;
        let isa = Isa::best();
        Ok(Self { largest, modulus, isa, inverses: inverses.into() }.with_isa(isa))
    }

    backend_choice!();

    fn with_isa(self, isa: Isa) -> Self {
        // The vector kernels need an odd prime.
        Self { isa: if self.modulus.prime == 2 { Isa::Portable } else { isa }, ..self }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S) -> Lanes16<'_, S> {
        Lanes16::new(simd, &self.modulus)
    }

    /// Uses Shoup's product, with the quotient of `c` computed once. Compilers vectorise this form.
    fn portable_axpy(&self, dst: &mut [u16], c: u16, src: &[u16]) {
        let p = self.modulus.prime;
        let c = u32::from(c);
        let quotient = (c << 16) / p;
        for (d, &s) in dst.iter_mut().zip(src) {
            let multiple = (u32::from(s).wrapping_mul(quotient) >> 16).wrapping_mul(p);
            let product = (u32::from(s) * c).wrapping_sub(multiple);
            *d = self.modulus.add((*d).into(), product.min(product.wrapping_sub(p))) as u16;
        }
    }
}

impl Prime32 {
    /// The field of `prime` elements.
    ///
    /// # Errors
    /// If `prime` is not an odd prime.
    pub fn new(prime: u32) -> Result<Self, FieldError> {
        require_odd_prime(u64::from(prime).into())?;
        let modulus = WordModulus::new(prime, 32);
        let isa = Isa::best();
        Ok(Self { largest: prime - 1, modulus, isa, ntt: None }.with_isa(isa))
    }

    backend_choice!();

    pub(crate) fn with_isa(self, isa: Isa) -> Self {
        let bare = Self { isa, ntt: None, ..self };
        Self { ntt: Ntt::new(bare.clone()), ..bare }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S) -> Lanes32<'_, S> {
        Lanes32::new(simd, &self.modulus)
    }

    fn portable_axpy(&self, dst: &mut [u32], c: u32, src: &[u32]) {
        let modulus = self.modulus;
        let scaled = self.mul(c, self.radix());
        for (d, &s) in dst.iter_mut().zip(src) {
            *d = modulus.add(*d, modulus.mul_scaled(scaled, s));
        }
    }
}

/// The methods of `Field` that `Prime16` and `Prime32` define alike.
macro_rules! word_arithmetic {
    ($word:ty) => {
        word_constants!($word);
        vector_kernels!(words, bytes_per_lane: size_of::<$word>());
        inlined_routines!(words);

        #[inline]
        fn add(&self, a: $word, b: $word) -> $word {
            self.modulus.add(a.into(), b.into()) as $word
        }
        #[inline]
        fn sub(&self, a: $word, b: $word) -> $word {
            self.modulus.sub(a.into(), b.into()) as $word
        }
        #[inline]
        fn mul(&self, a: $word, b: $word) -> $word {
            self.modulus.mul(a.into(), b.into()) as $word
        }
        #[inline]
        fn embed(&self, count: u64) -> $word {
            self.modulus.reduce(count) as $word
        }
        #[inline]
        fn lift(&self, a: $word) -> Option<u64> {
            Some(a.into())
        }
    };
}

impl Field for Prime16 {
    word_arithmetic!(u16);

    #[inline]
    fn inv(&self, a: u16) -> Option<u16> {
        self.inverses.get(usize::from(a)).copied().filter(|_| a != 0)
    }

    fn inv_slice(&self, dst: &mut [u16], src: &[u16]) {
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d = self.inv(s).unwrap_or(0));
    }
}

impl Field for Prime32 {
    word_arithmetic!(u32);

    fn inv(&self, a: u32) -> Option<u32> {
        let mul_scaled = |a, b| self.mul_scaled(a as u32, b as u32).into();
        invert(a.into(), self.modulus.prime.into(), 32, mul_scaled).map(|inverse| inverse as u32)
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<u32>> {
        Some(self.ntt.as_deref()?)
    }

    #[inline]
    fn digits(&self) -> Option<&dyn Digits<u32>> {
        Some(self)
    }
}

impl Digits<u32> for Prime32 {
    fn bits(&self) -> u32 {
        self.largest.ilog2() + 1
    }

    fn split(&self, rows: &mut [u32], stride: usize, src: &[u32]) {
        for index in 0..(self.bits() as usize).div_ceil(DIGIT_BITS) {
            let row = rows[index * stride..].iter_mut().zip(src);
            row.for_each(|(place, &a)| *place = a >> (DIGIT_BITS * index) & u32::MAX >> 1);
        }
    }

    fn add_rows(&self, dst: &mut [u32], weights: &[u32], rows: &[u32], stride: usize) {
        // Montgomery's product needs only one of its factors to be reduced.
        self.combine_rows(dst, weights, rows, stride);
    }
}

impl Layers for Prime32 {
    const BUTTERFLY: Butterfly = Butterfly::Multiplicative;

    vector_layers!(words);

    fn multiply_add_unreduced(
        &self,
        sum: &mut [u32],
        values: &[u32],
        terms: &[[usize; 2]],
    ) -> bool {
        crate::kernels::dispatch!(
            words,
            self.isa,
            simd => unreduced::multiply_add_terms(simd, &self.modulus, sum, values, terms),
            false
        )
    }

    #[inline]
    fn radix(&self) -> u32 {
        self.modulus.radix
    }

    #[inline]
    fn mul_scaled(&self, a: u32, b: u32) -> u32 {
        self.modulus.mul_scaled(a, b)
    }
}

word_numbers!(Prime16, |field| characteristic: field.modulus.prime, key: field.modulus.prime);
word_numbers!(Prime32, |field| characteristic: field.modulus.prime, key: field.modulus.prime);
