//! The fields that are too large for any other type.

use std::fmt;

use ruint::Uint;

use super::binary::{LongBinary, least_pentanomial};
use super::methods::backend_choice;
use super::{BigPrime, Residue};
use crate::kernels::Isa;
use crate::kernels::lanes::long_carryless::Bits;
use crate::{Digits, Field, FieldError, FiniteField, Integer, Transform};

/// GF(2^m) for m ≤ 512, or the integers modulo an odd prime below 2^1024.
///
/// The two kinds share a type, since a program that takes any field compiles its algorithms once
/// for each type. Beside products of this size, the choice between them costs nothing.
#[derive(Clone)]
pub struct Wide(Kind);

#[derive(Clone)]
enum Kind {
    Binary(Box<LongBinary>),
    Prime(Box<BigPrime<1024, 16>>),
}

type Element = Residue<1024, 16>;

impl Wide {
    /// The field of `prime` elements.
    ///
    /// # Errors
    /// If `prime` is not an odd prime, by the Baillie–PSW test.
    pub fn prime(prime: Integer) -> Result<Self, FieldError> {
        Ok(Self(Kind::Prime(Box::new(BigPrime::new(prime)?))))
    }

    /// GF(2^`degree`) under the least irreducible X^m + X^a + X^b + X^c + 1.
    ///
    /// # Errors
    /// If `degree` is not 4 to 512.
    pub fn binary(degree: u32) -> Result<Self, FieldError> {
        Self::with_modulus(least_pentanomial(degree as usize)?)
    }

    /// The binary field under the polynomial whose coefficients are the bits of `modulus`.
    ///
    /// # Errors
    /// If the polynomial is reducible, or its degree is not 1 to 512.
    pub fn with_modulus(modulus: Integer) -> Result<Self, FieldError> {
        Ok(Self(Kind::Binary(Box::new(LongBinary::new(modulus)?))))
    }

    backend_choice!();

    /// The modulus of a binary field, with its leading term.
    pub fn modulus(&self) -> Option<Integer> {
        match &self.0 {
            Kind::Binary(field) => Some(Integer(Uint::from(field.modulus))),
            Kind::Prime(_) => None,
        }
    }

    fn with_isa(mut self, isa: Isa) -> Self {
        match &mut self.0 {
            Kind::Binary(field) => field.isa = isa,
            Kind::Prime(field) => **field = field.clone().with_isa(isa),
        }
        self
    }
}

/// `base + a · b` in a binary field.
#[inline]
fn mul_add(field: &LongBinary, base: &Element, a: &Element, b: &Element) -> Element {
    let mut sum = *base.0.as_limbs();
    field.mul_add(&mut sum, [a.0.as_limbs(), b.0.as_limbs()]);
    Residue(Uint::from_limbs(sum))
}

impl Field for Wide {
    type Elem = Element;

    #[inline]
    fn zero(&self) -> Element {
        Residue(Uint::ZERO)
    }

    #[inline]
    fn one(&self) -> Element {
        Residue(Uint::ONE)
    }

    fn contains(&self, a: Element) -> bool {
        match &self.0 {
            Kind::Binary(field) => a.0.bit_len() <= field.degree(),
            Kind::Prime(field) => field.contains(a),
        }
    }

    fn add(&self, a: Element, b: Element) -> Element {
        match &self.0 {
            Kind::Binary(_) => Residue(a.0 ^ b.0),
            Kind::Prime(field) => field.add(a, b),
        }
    }

    fn sub(&self, a: Element, b: Element) -> Element {
        match &self.0 {
            Kind::Binary(_) => Residue(a.0 ^ b.0),
            Kind::Prime(field) => field.sub(a, b),
        }
    }

    fn mul(&self, a: Element, b: Element) -> Element {
        match &self.0 {
            Kind::Binary(field) => mul_add(field, &self.zero(), &a, &b),
            Kind::Prime(field) => field.mul(a, b),
        }
    }

    fn inv(&self, a: Element) -> Option<Element> {
        match &self.0 {
            Kind::Binary(_) if !self.contains(a) => None,
            Kind::Binary(field) => {
                field.inv(Bits::wrapping_from(a.0)).map(|inverse| Residue(Uint::from(inverse)))
            }
            Kind::Prime(field) => field.inv(a),
        }
    }

    fn axpy(&self, dst: &mut [Element], c: Element, src: &[Element]) {
        match &self.0 {
            Kind::Binary(field) => {
                let terms = dst.iter_mut().zip(src).filter(|(_, s)| !s.0.is_zero());
                terms.for_each(|(d, s)| *d = mul_add(field, d, &c, s));
            }
            Kind::Prime(field) => field.axpy(dst, c, src),
        }
    }

    fn transform(&self) -> Option<&dyn Transform<Element>> {
        match &self.0 {
            Kind::Binary(_) => None,
            Kind::Prime(field) => field.transform(),
        }
    }

    fn digits(&self) -> Option<&dyn Digits<Element>> {
        match &self.0 {
            Kind::Binary(_) => None,
            Kind::Prime(field) => field.digits(),
        }
    }
}

impl FiniteField for Wide {
    fn order(&self) -> Integer {
        match &self.0 {
            Kind::Binary(field) => Integer(Uint::ONE << field.degree()),
            Kind::Prime(field) => field.order(),
        }
    }

    fn characteristic(&self) -> Integer {
        match &self.0 {
            Kind::Binary(_) => 2.into(),
            Kind::Prime(field) => field.order(),
        }
    }

    fn element(&self, number: &Integer) -> Option<Element> {
        Some(Residue(number.0)).filter(|&a| self.contains(a))
    }

    #[inline]
    fn number(&self, a: Element) -> Integer {
        Integer(a.0)
    }
}

impl fmt::Debug for Wide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Wide").field(&self.modulus().unwrap_or(self.order())).finish()
    }
}

/// Fields are equal if their arithmetic is, whatever their back ends.
impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        (self.order(), self.modulus()) == (other.order(), other.modulus())
    }
}

impl Eq for Wide {}
