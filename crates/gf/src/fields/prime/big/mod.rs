//! Prime fields of several words.

mod digits;

use std::array::from_fn;
use std::cmp::Ordering;
use std::fmt;
use std::hint::select_unpredictable;
use std::sync::Arc;

use ruint::Uint;

use super::residue::Residue;
use crate::fields::methods::backend_choice;
use crate::kernels::lanes::prime::inverse_mod_word;
use crate::kernels::lanes::wide::{DIGIT_BITS, MAX_LANES, Multiplier};
use crate::kernels::{Isa, Simd, dispatch};
use crate::primes::require_odd_prime;
use crate::transform::{Butterfly, Layers, Ntt};
use crate::{Digits, Field, FieldError, FiniteField, Integer, Transform};

/// For a shorter row, making a vector multiplier costs more than it saves.
const SHORTEST_VECTOR_ROW: usize = 8;

/// The number of digits that the vector multiplier uses for a prime of `bits` bits in `limbs`
/// words. Primes near 2^128 are common, and five digits take under a third of the products that
/// nine do.
const fn digit_count(limbs: usize, bits: usize) -> usize {
    match limbs {
        ..=4 if bits < 5 * DIGIT_BITS => 5,
        ..=4 => 9,
        5..=9 => 20,
        _ => 36,
    }
}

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
    digit_count: usize,
    /// R · 2^(29(`digit_count` + 1)) mod p. Montgomery's product of c with this is the last
    /// multiple of c that a vector multiplier holds.
    top_digit: Residue<BITS, LIMBS>,
    isa: Isa,
    ntt: Option<Arc<Ntt<Self>>>,
}

impl<const BITS: usize, const LIMBS: usize> BigPrime<BITS, LIMBS> {
    /// The field of `prime` elements. Above 2^64, primality is by the Baillie–PSW test.
    ///
    /// # Errors
    /// If `prime` is not an odd prime below 2^`BITS`.
    pub fn new(prime: Integer) -> Result<Self, FieldError> {
        const { assert!(BITS == 64 * LIMBS && BITS <= 1024) };
        let Some(Residue(p)) = Residue::from_integer(&prime) else {
            let supported = "a prime that fits the type, or the type `Wide`";
            return Err(FieldError::UnsupportedOrder { order: prime.to_string(), supported });
        };
        require_odd_prime(prime)?;
        let radix = p.wrapping_neg() % p;
        let digit_count = digit_count(LIMBS, p.bit_len());
        let bare = Self {
            digit_count,
            prime: p,
            inverse: inverse_mod_word(prime.words()[0]).wrapping_neg(),
            radix_squared: Residue(radix.mul_mod(radix, p)),
            top_digit: Residue(
                Uint::from(2).pow_mod(Uint::from(BITS + DIGIT_BITS * (digit_count + 1)), p),
            ),
            isa: Isa::best(),
            ntt: None,
        };
        Ok(Self { ntt: Ntt::new(bare.clone()), ..bare })
    }

    backend_choice!();

    pub(crate) fn with_isa(self, isa: Isa) -> Self {
        let bare = Self { isa, ntt: None, ..self };
        Self { ntt: Ntt::new(bare.clone()), ..bare }
    }

    fn scalar_axpy(
        &self,
        dst: &mut [Residue<BITS, LIMBS>],
        c: Residue<BITS, LIMBS>,
        src: &[Residue<BITS, LIMBS>],
    ) {
        let scaled = self.mul_scaled(self.neg(c), self.radix_squared);
        for (d, &s) in dst.iter_mut().zip(src) {
            if !self.is_zero(s) {
                *d = self.sub(*d, self.mul_scaled(scaled, s));
            }
        }
    }

    /// Subtracts the multiplier times `src` from `dst`.
    #[inline(always)]
    fn vector_axpy<S: Simd, const DIGITS: usize>(
        &self,
        simd: S,
        dst: &mut [Residue<BITS, LIMBS>],
        multiplier: &Multiplier<LIMBS, DIGITS>,
        src: &[Residue<BITS, LIMBS>],
    ) {
        // Packed rows have many zeros, so only the non-zero elements are gathered into lanes.
        let mut words = [[0; MAX_LANES]; LIMBS];
        let mut places = [0; MAX_LANES];
        let mut filled = 0;
        for (index, s) in src[..dst.len()].iter().enumerate() {
            words.iter_mut().zip(s.0.as_limbs()).for_each(|(word, &limb)| word[filled] = limb);
            places[filled] = index;
            filled += usize::from(!self.is_zero(*s));
            if filled == S::BYTES / 8 || (filled > 0 && index + 1 == dst.len()) {
                multiplier.multiply(simd, &mut words);
                for (lane, &place) in places[..filled].iter().enumerate() {
                    let product = Residue(Uint::from_limbs(from_fn(|word| words[word][lane])));
                    dst[place] = self.sub(dst[place], product);
                }
                filled = 0;
            }
        }
    }

    /// `axpy` with a vector multiplier of `DIGITS` digits, if the processor has vectors.
    fn axpy_by_digits<const DIGITS: usize>(
        &self,
        dst: &mut [Residue<BITS, LIMBS>],
        c: Residue<BITS, LIMBS>,
        src: &[Residue<BITS, LIMBS>],
    ) {
        let highest = || self.mul_scaled(self.neg(c), self.top_digit).0.into_limbs();
        let multiplier =
            || Multiplier::<LIMBS, DIGITS>::new(self.prime.as_limbs(), self.inverse, &highest());
        dispatch!(words, self.isa, simd => self.vector_axpy(simd, dst, &multiplier(), src), self.scalar_axpy(dst, c, src));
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
        let mut limbs = a.0.into_limbs();
        let mut borrow = false;
        let mut carry = false;
        for (limb, &other) in limbs.iter_mut().zip(b.0.as_limbs()) {
            (*limb, borrow) = limb.borrowing_sub(other, borrow);
        }
        // Half of all differences borrow, so a branch would be the largest cost of a row.
        let correction = select_unpredictable(borrow, self.prime.as_limbs(), const { &[0; LIMBS] });
        for (limb, &other) in limbs.iter_mut().zip(correction) {
            (*limb, carry) = limb.carrying_add(other, carry);
        }
        Residue(Uint::from_limbs(limbs))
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

    fn scale(&self, dst: &mut [Self::Elem], c: Self::Elem) {
        let scaled = self.mul_scaled(c, self.radix_squared);
        dst.iter_mut().for_each(|d| *d = self.mul_scaled(*d, scaled));
    }

    fn axpy(&self, dst: &mut [Self::Elem], c: Self::Elem, src: &[Self::Elem]) {
        let len = dst.len().min(src.len());
        if len == 0 || self.is_zero(c) {
            return;
        }
        if len < SHORTEST_VECTOR_ROW {
            self.scalar_axpy(dst, c, src);
        } else if const { LIMBS <= 4 } {
            match self.digit_count {
                5 => self.axpy_by_digits::<5>(&mut dst[..len], c, src),
                _ => self.axpy_by_digits::<9>(&mut dst[..len], c, src),
            }
        } else if const { LIMBS <= 9 } {
            self.axpy_by_digits::<20>(&mut dst[..len], c, src);
        } else {
            self.axpy_by_digits::<36>(&mut dst[..len], c, src);
        }
    }

    #[inline]
    fn transform(&self) -> Option<&dyn Transform<Self::Elem>> {
        Some(self.ntt.as_deref()?)
    }

    #[inline]
    fn digits(&self) -> Option<&dyn Digits<Self::Elem>> {
        Some(self)
    }
}

impl<const BITS: usize, const LIMBS: usize> Layers for BigPrime<BITS, LIMBS> {
    const BUTTERFLY: Butterfly = Butterfly::Multiplicative;

    /// The butterflies are scalar code, so they are relatively dearer where `axpy` uses vectors.
    fn butterfly_cost(&self) -> usize {
        if matches!(self.isa, Isa::Portable) { 2 } else { 6 }
    }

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
