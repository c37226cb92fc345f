//! The fields that are too large for any other type.

use std::fmt;

use ruint::Uint;

use super::binary::{LongBinary, least_pentanomial};
use super::extension::{AnyExtension, Modulus};
use super::methods::{backend_choice, forward_field, word_array_constants};
use super::{BigPrime, Residue};
use crate::kernels::Isa;
use crate::kernels::lanes::long_carryless::Bits;
use crate::{Field, FieldError, FiniteField, Integer};

/// GF(2^m) for m ≤ 512, or any field of odd order below 2^1024.
///
/// These kinds share a type, since a program that takes any field compiles its algorithms once
/// for each type. Beside products of this size, the choice between them costs nothing.
#[derive(Clone)]
pub struct Wide(Kind);

#[derive(Clone)]
enum Kind {
    Binary(Box<Binary>),
    Prime(Box<BigPrime<1024, 16>>),
    Extension(AnyExtension<Element>),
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
        Ok(Self(Kind::Binary(Box::new(Binary(LongBinary::new(modulus)?)))))
    }

    /// GF(`prime`^`degree`) under the irreducible x^m − c with the least c. Where
    /// [`Extension`](crate::Extension) holds the field too, that type is several times faster.
    ///
    /// # Errors
    /// If `prime` is not an odd prime, the degree is below 2, the order has over 1024 bits, or every
    /// such binomial is reducible.
    pub fn extension(prime: Integer, degree: u32) -> Result<Self, FieldError> {
        Self::modulo(Modulus::least_binomial(prime, degree)?)
    }

    /// The extension under the polynomial whose coefficients are the base-`prime` digits of
    /// `modulus`.
    ///
    /// # Errors
    /// If `prime` is not an odd prime, or the polynomial is reducible, not monic, or of degree
    /// below 2.
    pub fn extension_with_modulus(prime: Integer, modulus: Integer) -> Result<Self, FieldError> {
        Self::modulo(Modulus::new(prime, modulus)?)
    }

    pub(crate) fn modulo(modulus: Modulus) -> Result<Self, FieldError> {
        Ok(Self(Kind::Extension(AnyExtension::numbered(modulus)?)))
    }

    backend_choice!();

    /// The modulus as base-p digits, with its leading term. A prime field has none.
    pub fn modulus(&self) -> Option<Integer> {
        match &self.0 {
            Kind::Binary(field) => Some(Integer(Uint::from(field.0.modulus))),
            Kind::Prime(_) => None,
            Kind::Extension(field) => Some(field.modulus.number),
        }
    }

    fn with_isa(mut self, isa: Isa) -> Self {
        match &mut self.0 {
            Kind::Binary(field) => field.0.isa = isa,
            Kind::Prime(field) => **field = field.clone().with_isa(isa),
            Kind::Extension(field) => *field = field.clone().with_isa(isa),
        }
        self
    }
}

/// A binary field with the elements of [`Wide`].
#[derive(Clone)]
struct Binary(LongBinary);

impl Binary {
    /// `base + a · b`.
    #[inline]
    fn mul_add(&self, base: &Element, a: &Element, b: &Element) -> Element {
        let mut sum = *base.0.as_limbs();
        self.0.mul_add(&mut sum, [a.0.as_limbs(), b.0.as_limbs()]);
        Residue(Uint::from_limbs(sum))
    }
}

impl Field for Binary {
    type Elem = Element;

    word_array_constants!();

    fn contains(&self, a: Element) -> bool {
        a.0.bit_len() <= self.0.degree()
    }

    fn add(&self, a: Element, b: Element) -> Element {
        Residue(a.0 ^ b.0)
    }

    fn sub(&self, a: Element, b: Element) -> Element {
        Residue(a.0 ^ b.0)
    }

    fn mul(&self, a: Element, b: Element) -> Element {
        self.mul_add(&self.zero(), &a, &b)
    }

    fn inv(&self, a: Element) -> Option<Element> {
        let bits = self.contains(a).then(|| Bits::wrapping_from(a.0))?;
        self.0.inv(bits).map(|inverse| Residue(Uint::from(inverse)))
    }

    fn axpy(&self, dst: &mut [Element], c: Element, src: &[Element]) {
        let terms = dst.iter_mut().zip(src).filter(|(_, s)| !s.0.is_zero());
        terms.for_each(|(d, s)| *d = self.mul_add(d, &c, s));
    }
}

macro_rules! on_any_kind {
    ($this:ident.$($call:tt)*) => {
        match &$this.0 {
            Kind::Binary(field) => field.$($call)*,
            Kind::Prime(field) => field.$($call)*,
            Kind::Extension(field) => field.$($call)*,
        }
    };
}

impl Field for Wide {
    type Elem = Element;

    forward_field!(on_any_kind);
}

impl FiniteField for Wide {
    fn order(&self) -> Integer {
        match &self.0 {
            Kind::Binary(field) => Integer(Uint::ONE << field.0.degree()),
            Kind::Prime(field) => field.order(),
            Kind::Extension(field) => field.order(),
        }
    }

    fn characteristic(&self) -> Integer {
        match &self.0 {
            Kind::Binary(_) => 2.into(),
            Kind::Prime(field) => field.order(),
            Kind::Extension(field) => field.characteristic(),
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
