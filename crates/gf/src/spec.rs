//! From an order given at run time to the field type that suits it.

use std::str::FromStr;

use crate::fields::{Medium, Modulus, least_pentanomial};
use crate::primes::prime_power;
use crate::{
    Backend, Binary8, Binary16, Binary64, FieldError, FiniteField, Integer, OddExtension, Prime16,
    Prime32, Prime64, Prime256, Prime576, Wide,
};

/// Code that is generic over the field, for [`FieldSpec::visit`] to run.
pub trait FieldVisitor {
    /// What the code returns.
    type Output;

    /// Runs the code.
    fn visit<F: FiniteField + 'static>(self, field: F) -> Self::Output;
}

/// A description of a built-in field.
///
/// ```
/// use gf::{FieldSpec, FieldVisitor, FiniteField, Integer};
///
/// struct Half;
/// impl FieldVisitor for Half {
///     type Output = Option<Integer>;
///     fn visit<F: FiniteField>(self, field: F) -> Option<Integer> {
///         Some(field.number(field.inv(field.embed(2))?))
///     }
/// }
/// assert_eq!(FieldSpec::new(17.into())?.visit(Half)?, Some(9.into()));
/// # Ok::<(), gf::FieldError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldSpec {
    order: Integer,
    characteristic: Integer,
    degree: u32,
    modulus: Option<Integer>,
    backend: Backend,
}

impl FieldSpec {
    /// The field of this order, on the best back end. An extension has the default modulus:
    ///
    /// | Field | Modulus |
    /// |---|---|
    /// | GF(2^m) up to 2^64, and odd orders below 2^16 | The Conway polynomial |
    /// | Larger GF(2^m) | That of [`with_least_pentanomial`](Self::with_least_pentanomial) |
    /// | Larger odd orders | The irreducible x^m − c with the least c, if there is one |
    ///
    /// # Errors
    /// If `order` is no prime power.
    pub fn new(order: Integer) -> Result<Self, FieldError> {
        let (characteristic, degree) = prime_power(order)?;
        Ok(Self { order, characteristic, degree, modulus: None, backend: Backend::best() })
    }

    /// Uses the modulus whose coefficients are the base-p digits of `modulus`.
    ///
    /// # Errors
    /// If the field is prime, or the modulus is not monic of the field's degree.
    pub fn with_modulus(self, modulus: Integer) -> Result<Self, FieldError> {
        // GF(2) is also the first of the binary fields, with the modulus X or X + 1.
        if self.degree == 1 && self.order.bit(0) {
            return Err(FieldError::NeedlessModulus { order: Box::new(self.order) });
        }
        self.with_any_modulus(modulus)
    }

    /// Sets the modulus even of a field of degree 1, which a stored [`OddExtension`] may be.
    pub(crate) fn with_any_modulus(self, modulus: Integer) -> Result<Self, FieldError> {
        if modulus.0.checked_sub(self.order.0).is_none_or(|low| low >= self.order.0) {
            let modulus = Box::new(modulus);
            return Err(FieldError::ModulusDegree { modulus, degree: self.degree });
        }
        Ok(Self { modulus: Some(modulus), ..self })
    }

    /// Uses the least irreducible X^m + X^a + X^b + X^c + 1 as the modulus.
    ///
    /// # Errors
    /// If the field is not GF(2^m) with m from 4 to 512.
    pub fn with_least_pentanomial(self) -> Result<Self, FieldError> {
        self.require_binary()?;
        let modulus = least_pentanomial(self.degree as usize)?;
        self.with_modulus(modulus)
    }

    /// Uses this back end wherever the field has a choice.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The number of elements, p^m.
    pub fn order(&self) -> Integer {
        self.order
    }

    /// The characteristic, p.
    pub fn characteristic(&self) -> Integer {
        self.characteristic
    }

    /// The degree m over the prime field.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// The modulus, if one was given.
    pub fn modulus(&self) -> Option<Integer> {
        self.modulus
    }

    /// Whether the field is an extension whose default modulus is the Conway polynomial.
    pub fn defaults_to_conway(&self) -> bool {
        let is_small = if self.order.bit(0) { self.order.bits() <= 16 } else { self.degree <= 64 };
        self.degree > 1 && is_small
    }

    /// Makes the field, as the fastest type that holds it, and hands it to `visitor`.
    ///
    /// # Errors
    /// If no built-in type holds the field, the modulus is reducible, none was given and there is
    /// no default, or the processor lacks the back end.
    pub fn visit<V: FieldVisitor>(&self, visitor: V) -> Result<V::Output, FieldError> {
        let backend = self.backend;
        if !backend.is_available() {
            return Err(FieldError::UnavailableBackend { backend });
        }
        Ok(match (self.characteristic.to_u64(), self.degree) {
            (Some(2), ..=8) => visitor.visit(self.binary8()?.with_backend(backend)?),
            (Some(2), ..=16) => visitor.visit(self.binary16()?.with_backend(backend)?),
            (Some(2), ..=64) => visitor.visit(self.binary64()?.with_backend(backend)?),
            (Some(..=0xffff), 1) => {
                visitor.visit(Prime16::new(self.prime()?)?.with_backend(backend)?)
            }
            (Some(..=0xffff_ffff), 1) => {
                visitor.visit(Prime32::new(self.prime()?)?.with_backend(backend)?)
            }
            (Some(prime), 1) => visitor.visit(Prime64::new(prime)?.with_backend(backend)?),
            (None, 1) if self.order.bits() <= 256 => {
                visitor.visit(Medium::Prime(Prime256::new(self.order)?).with_backend(backend)?)
            }
            (None, 1) if self.order.bits() <= 576 => {
                visitor.visit(Prime576::new(self.order)?.with_backend(backend)?)
            }
            (Some(2), _) | (None, 1) => visitor.visit(self.wide()?.with_backend(backend)?),
            _ if self.defaults_to_conway() => visitor.visit(self.odd_extension()?),
            _ => match self.odd_modulus()? {
                modulus if modulus.is_packed() => {
                    visitor.visit(Medium::extension(modulus)?.with_backend(backend)?)
                }
                modulus => visitor.visit(Wide::modulo(modulus)?.with_backend(backend)?),
            },
        })
    }

    pub(crate) fn binary8(&self) -> Result<Binary8, FieldError> {
        self.binary_modulus()?.map_or_else(|| Binary8::new(self.degree), Binary8::with_modulus)
    }

    pub(crate) fn binary16(&self) -> Result<Binary16, FieldError> {
        self.binary_modulus()?.map_or_else(|| Binary16::new(self.degree), Binary16::with_modulus)
    }

    pub(crate) fn binary64(&self) -> Result<Binary64, FieldError> {
        self.binary_modulus()?.map_or_else(|| Binary64::new(self.degree), Binary64::with_modulus)
    }

    pub(crate) fn wide(&self) -> Result<Wide, FieldError> {
        match (self.order.bit(0), self.degree) {
            (true, 1) => Wide::prime(self.order),
            (true, _) => Wide::modulo(self.odd_modulus()?),
            (false, _) => {
                self.modulus.map_or_else(|| Wide::binary(self.degree), Wide::with_modulus)
            }
        }
    }

    /// The modulus of an extension of an odd prime.
    pub(crate) fn odd_modulus(&self) -> Result<Modulus, FieldError> {
        let prime = self.characteristic;
        match self.modulus {
            Some(modulus) => Modulus::new(prime, modulus),
            None if self.defaults_to_conway() => {
                Modulus::new(prime, u64::from(self.odd_extension()?.modulus()).into())
            }
            None => Modulus::least_binomial(prime, self.degree),
        }
    }

    pub(crate) fn odd_extension(&self) -> Result<OddExtension, FieldError> {
        let prime = self.narrow(self.characteristic)?;
        match self.modulus {
            Some(modulus) => OddExtension::with_modulus(prime, self.narrow(modulus)?),
            None => OddExtension::new(prime, self.degree),
        }
    }

    pub(crate) fn prime<T: TryFrom<u128>>(&self) -> Result<T, FieldError> {
        self.narrow(self.order)
    }

    fn binary_modulus<T: TryFrom<u128>>(&self) -> Result<Option<T>, FieldError> {
        self.require_binary()?;
        self.modulus.map(|modulus| self.narrow(modulus)).transpose()
    }

    fn require_binary(&self) -> Result<(), FieldError> {
        if self.order.bit(0) { Err(self.unsupported("a power of two")) } else { Ok(()) }
    }

    /// Converts `number` to the integer type that a field's constructor takes.
    fn narrow<T: TryFrom<u128>>(&self, number: Integer) -> Result<T, FieldError> {
        let narrowed = u128::try_from(number.0).ok().and_then(|number| number.try_into().ok());
        narrowed.ok_or_else(|| self.unsupported("a smaller field"))
    }

    fn unsupported(&self, supported: &'static str) -> FieldError {
        FieldError::UnsupportedOrder { order: self.order.to_string(), supported }
    }
}

impl FromStr for Backend {
    type Err = FieldError;

    fn from_str(name: &str) -> Result<Self, FieldError> {
        let found = Self::ALL.into_iter().find(|backend| backend.name() == name);
        found.ok_or_else(|| FieldError::UnknownBackend { name: name.to_owned() })
    }
}
