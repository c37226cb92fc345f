//! The extensions that proof systems use.

use std::fmt;

use super::erased::AnyExtension;
use super::modulus::Modulus;
use crate::fields::methods::{backend_choice, forward_field, forward_numbers};
use crate::kernels::Isa;
use crate::{Coefficients, Field, FieldError, FiniteField, Integer};

/// GF(p^m) for an odd prime below 2^32 and m from 2 to 8, or below 2^64 and m from 2 to 4.
///
/// It runs on the vector kernels and the NTT of its prime field. [`Wide`](crate::Wide) holds any
/// larger extension, and [`OddExtension`](crate::OddExtension) is faster below 2^16 elements.
///
/// ```
/// use gf::{Extension, Field, FiniteField};
///
/// // The default modulus over BabyBear is x^4 − 11.
/// let field = Extension::new(2013265921, 4)?;
/// let x = field.element(&field.characteristic()).unwrap();
/// assert_eq!(field.number(field.pow(x, 4)), 11.into());
///
/// // This is x^2 + 1 over the Mersenne prime.
/// let complex = Extension::with_modulus((1 << 31) - 1, "(2^31-1)^2 + 1".parse()?)?;
/// let i = complex.element(&complex.characteristic()).unwrap();
/// assert_eq!(complex.mul(i, i), complex.neg(complex.one()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Extension(AnyExtension<Coefficients>);

impl Extension {
    /// GF(`prime`^`degree`) under the irreducible x^m − c with the least c.
    ///
    /// # Errors
    /// If `prime` is not an odd prime, the degree is out of range, or every such binomial is
    /// reducible.
    pub fn new(prime: u64, degree: u32) -> Result<Self, FieldError> {
        Self::modulo(Modulus::least_binomial(prime.into(), degree)?)
    }

    /// The field under the polynomial whose coefficients are the base-`prime` digits of `modulus`.
    ///
    /// # Errors
    /// If `prime` is not an odd prime, the degree is out of range, or the polynomial is reducible
    /// or not monic.
    pub fn with_modulus(prime: u64, modulus: Integer) -> Result<Self, FieldError> {
        Self::modulo(Modulus::new(prime.into(), modulus)?)
    }

    pub(crate) fn modulo(modulus: Modulus) -> Result<Self, FieldError> {
        AnyExtension::packed(modulus).map(Self)
    }

    backend_choice!();

    /// The modulus as base-p digits, with its leading term.
    pub fn modulus(&self) -> Integer {
        self.0.modulus.number
    }

    fn with_isa(self, isa: Isa) -> Self {
        Self(self.0.with_isa(isa))
    }
}

macro_rules! on_inner {
    ($this:ident.$($call:tt)*) => { $this.0.$($call)* };
}

impl Field for Extension {
    type Elem = Coefficients;

    forward_field!(on_inner);
}

impl FiniteField for Extension {
    forward_numbers!(on_inner);
}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Extension").field(&self.characteristic()).field(&self.modulus()).finish()
    }
}

/// Fields are equal if their arithmetic is, whatever their back ends.
impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        self.0.modulus == other.0.modulus
    }
}

impl Eq for Extension {}
