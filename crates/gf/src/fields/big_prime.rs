//! Prime fields of several words.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use ruint::Uint;

use super::methods::backend_choice;
use crate::kernels::prime::inverse_mod_word;
use crate::kernels::{Isa, dispatch};
use crate::order::require_odd_prime;
use crate::transform::{Layers, Ntt};
use crate::{Field, FieldError, FiniteField, Integer, Transform};

/// The integers modulo an odd prime below 2^256.
pub type Prime256 = BigPrime<256, 4>;
/// The integers modulo an odd prime below 2^576.
pub type Prime576 = BigPrime<576, 9>;

/// The integers modulo an odd prime below 2^`BITS`. `BITS` must be 64 · `LIMBS`, and at most 1024.
#[derive(Clone)]
pub struct BigPrime<const BITS: usize, const LIMBS: usize> {
    prime: Uint<BITS, LIMBS>,
    /// −1/p mod 2^64.
    inverse: u64,
    /// R² mod p, with R = 2^`BITS`.
    radix_squared: Residue<BITS, LIMBS>,
    isa: Isa,
    ntt: Option<Arc<Ntt<Self>>>,
}

/// An element of a [`BigPrime`] field. [`FiniteField::element`] makes one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Residue<const BITS: usize, const LIMBS: usize>(Uint<BITS, LIMBS>);

impl<const BITS: usize, const LIMBS: usize> Residue<BITS, LIMBS> {
    pub(crate) fn from_integer(number: &Integer) -> Option<Self> {
        Uint::checked_from_limbs_slice(number.words()).map(Self)
    }
}

impl<const BITS: usize, const LIMBS: usize> fmt::Display for Residue<BITS, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const BITS: usize, const LIMBS: usize> fmt::Debug for Residue<BITS, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<const BITS: usize, const LIMBS: usize> BigPrime<BITS, LIMBS> {
    /// The field of `prime` elements. Above 2^64, primality is by the Baillie–PSW test.
    ///
    /// # Errors
    /// If `prime` is not an odd prime below 2^`BITS`.
    pub fn new(prime: Integer) -> Result<Self, FieldError> {
        const { assert!(BITS == 64 * LIMBS && BITS <= 1024) };
        let Some(Residue(p)) = Residue::from_integer(&prime) else {
            let supported = "a prime that fits the type: below 2^576 for the widest built-in one";
            return Err(FieldError::UnsupportedOrder { order: prime.to_string(), supported });
        };
        require_odd_prime(prime)?;
        let radix = p.wrapping_neg() % p;
        let bare = Self {
            prime: p,
            inverse: inverse_mod_word(prime.words()[0]).wrapping_neg(),
            radix_squared: Residue(radix.mul_mod(radix, p)),
            isa: Isa::best(),
            ntt: None,
        };
        Ok(Self { ntt: Ntt::new(bare.clone()), ..bare })
    }

    backend_choice!();

    fn with_isa(self, isa: Isa) -> Self {
        Self { isa, ..self }
    }

    #[inline(always)]
    fn subtract_multiple(
        &self,
        dst: &mut [Residue<BITS, LIMBS>],
        scaled: Residue<BITS, LIMBS>,
        src: &[Residue<BITS, LIMBS>],
    ) {
        for (d, &s) in dst.iter_mut().zip(src) {
            if !self.is_zero(s) {
                *d = self.sub(*d, self.mul_scaled(scaled, s));
            }
        }
    }
}

impl<const BITS: usize, const LIMBS: usize> Field for BigPrime<BITS, LIMBS> {
    type Elem = Residue<BITS, LIMBS>;

    #[inline]
    fn zero(&self) -> Self::Elem {
        Residue(Uint::ZERO)
    }

    #[inline]
    fn one(&self) -> Self::Elem {
        Residue(Uint::ONE)
    }

    #[inline]
    fn contains(&self, a: Self::Elem) -> bool {
        a.0 < self.prime
    }

    #[inline(always)]
    fn is_zero(&self, a: Self::Elem) -> bool {
        a.0.as_limbs().iter().fold(0, |any, limb| any | limb) == 0
    }

    #[inline]
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        self.sub(a, Residue(self.prime.wrapping_sub(b.0)))
    }

    #[inline(always)]
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        let (difference, borrow) = a.0.overflowing_sub(b.0);
        let mask = u64::from(borrow).wrapping_neg();
        Residue(difference.wrapping_add(Uint::from_limbs(self.prime.as_limbs().map(|p| p & mask))))
    }

    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        self.mul_scaled(self.mul_scaled(a, self.radix_squared), b)
    }

    fn inv(&self, a: Self::Elem) -> Option<Self::Elem> {
        a.0.inv_mod(self.prime).map(Residue)
    }

    fn embed(&self, count: u64) -> Self::Elem {
        Residue(Uint::from(count).reduce_mod(self.prime))
    }

    fn axpy(&self, dst: &mut [Self::Elem], c: Self::Elem, src: &[Self::Elem]) {
        if self.is_zero(c) {
            return;
        }
        let scaled = self.mul_scaled(self.neg(c), self.radix_squared);
        // The vector back ends bring BMI2, whose multiplication leaves the carry flag alone.
        dispatch!(
            words,
            self.isa,
            _simd => self.subtract_multiple(dst, scaled, src),
            self.subtract_multiple(dst, scaled, src)
        )
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<Self::Elem>> {
        Some(self.ntt.as_deref()?)
    }
}

impl<const BITS: usize, const LIMBS: usize> Layers for BigPrime<BITS, LIMBS> {
    fn radix(&self) -> Self::Elem {
        self.mul_scaled(self.one(), self.radix_squared)
    }

    #[inline(always)]
    fn mul_scaled(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        Residue(a.0.mul_redc(b.0, self.prime, self.inverse))
    }
}

impl<const BITS: usize, const LIMBS: usize> FiniteField for BigPrime<BITS, LIMBS> {
    fn order(&self) -> Integer {
        self.number(Residue(self.prime))
    }

    fn characteristic(&self) -> Integer {
        self.order()
    }

    fn element(&self, number: &Integer) -> Option<Self::Elem> {
        Residue::from_integer(number).filter(|&a| self.contains(a))
    }

    fn number(&self, a: Self::Elem) -> Integer {
        Integer(Uint::from_limbs_slice(a.0.as_limbs()))
    }

    #[inline]
    fn number_u64(&self, a: Self::Elem) -> u64 {
        a.0.as_limbs()[0]
    }

    #[inline]
    fn compare(&self, a: Self::Elem, b: Self::Elem) -> Ordering {
        a.cmp(&b)
    }
}

impl<const BITS: usize, const LIMBS: usize> fmt::Debug for BigPrime<BITS, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BigPrime").field(&self.order()).finish()
    }
}

impl<const BITS: usize, const LIMBS: usize> PartialEq for BigPrime<BITS, LIMBS> {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl<const BITS: usize, const LIMBS: usize> Eq for BigPrime<BITS, LIMBS> {}
