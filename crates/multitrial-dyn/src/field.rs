//! A field whose type is chosen at run time.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use multitrial::gf::{FieldSpec, Integer, ParseIntegerError, prime_factors};
use multitrial::{Dimensions, Options, Plan};

use crate::typed::{self, AnyField, Operation};
use crate::{Error, Number, Slice};

/// Any built-in field. Clones share its tables.
///
/// It parses from its order: `17`, `2^8`, `GF(2^8)`, `F_257`, `0x101` or `2^64-2^32+1`.
///
/// ```
/// use multitrial_dyn::{Field, gf::FieldSpec};
///
/// let aes = Field::new(FieldSpec::new(256.into())?.with_modulus(0x11b.into())?)?;
/// assert_eq!(aes.mul(&0x53.into(), &0xca.into())?, 1.into());
/// assert_ne!(aes, "GF(2^8)".parse()?);
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<Shared>);

struct Shared {
    spec: FieldSpec,
    typed: Box<dyn AnyField>,
    largest: Number,
    x_is_primitive: OnceLock<bool>,
    has_default_modulus: OnceLock<bool>,
}

impl Field {
    /// Makes the field, as the fastest type that holds it.
    ///
    /// # Errors
    /// As [`FieldSpec::visit`].
    pub fn new(spec: FieldSpec) -> Result<Self, Error> {
        let (typed, largest) = (typed::open(&spec)?, format!("{}-1", spec.order()));
        let largest = largest.parse::<Integer>()?.into();
        let (x_is_primitive, has_default_modulus) = Default::default();
        Ok(Self(Arc::new(Shared { spec, typed, largest, x_is_primitive, has_default_modulus })))
    }

    /// The order that a text names, whether or not a field has it.
    ///
    /// # Errors
    /// If the text is no such number.
    pub fn parse_order(text: &str) -> Result<Integer, ParseIntegerError> {
        let text = text.trim();
        let names = ["GF(", "gf(", "F("];
        let unwrapped = names.iter().find_map(|name| text.strip_prefix(name)?.strip_suffix(')'));
        unwrapped.or_else(|| text.strip_prefix("F_")).unwrap_or(text).parse()
    }

    /// What it was made from.
    pub fn spec(&self) -> &FieldSpec {
        &self.0.spec
    }

    /// q.
    pub fn order(&self) -> Integer {
        self.0.spec.order()
    }

    /// The modulus of an extension field, whether it was given or not.
    pub fn modulus(&self) -> Option<Integer> {
        let spec = self.spec();
        if spec.degree() == 1 {
            return None;
        }
        let x = spec.characteristic().into();
        let overflow = self.compute(Operation::Pow(&x, spec.degree().into()));
        let lower_terms = self.compute(Operation::Sub(&Number::ZERO, &overflow));
        format!("{}+{lower_terms}", self.order()).parse().ok()
    }

    /// The bits of the largest number of an element.
    pub fn bits(&self) -> usize {
        let words = self.0.largest.words();
        64 * words.len() - words[words.len() - 1].leading_zeros() as usize
    }

    /// Whether an element has this number.
    #[inline]
    pub fn contains(&self, number: &Number) -> bool {
        *number <= self.0.largest
    }

    /// `a + b`.
    ///
    /// # Errors
    /// If one is not an element, as for all arithmetic.
    pub fn add(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        self.checked([a, b], Operation::Add(a, b))
    }

    /// `a − b`.
    ///
    /// # Errors
    /// As [`add`](Self::add).
    pub fn sub(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        self.checked([a, b], Operation::Sub(a, b))
    }

    /// `a · b`.
    ///
    /// # Errors
    /// As [`add`](Self::add).
    pub fn mul(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        self.checked([a, b], Operation::Mul(a, b))
    }

    /// `a` to the power `exponent`.
    ///
    /// # Errors
    /// As [`add`](Self::add).
    pub fn pow(&self, a: &Number, exponent: u64) -> Result<Number, Error> {
        self.checked([a, a], Operation::Pow(a, exponent))
    }

    /// The plan that a decoder over this field follows. It is immediate.
    ///
    /// # Errors
    /// As [`Options::plan`].
    pub fn plan(&self, options: &Options, dimensions: Dimensions) -> Result<Plan, Error> {
        Ok(self.typed().plan(options, dimensions)?)
    }

    pub(crate) fn typed(&self) -> &dyn AnyField {
        &*self.0.typed
    }

    pub(crate) fn largest(&self) -> &Number {
        &self.0.largest
    }

    /// On numbers that are known to be elements.
    pub(crate) fn compute(&self, operation: Operation<'_>) -> Number {
        self.typed().compute(operation)
    }

    /// Whether the powers of x are known to be all the non-zero elements of an extension field.
    pub(crate) fn x_is_primitive(&self) -> bool {
        *self.0.x_is_primitive.get_or_init(|| {
            let x = self.spec().characteristic().into();
            self.largest().to_u64().is_some_and(|units| {
                let mut primes = prime_factors(units).into_iter();
                primes.all(|prime| self.compute(Operation::Pow(&x, units / prime)) != Number::ONE)
            })
        })
    }

    /// Whether the modulus is known to be the Conway polynomial. Above 2^64 the default is not.
    pub(crate) fn has_conway_modulus(&self) -> bool {
        let default = || FieldSpec::new(self.order()).ok().and_then(|spec| Self::new(spec).ok());
        let compare = || self.spec().modulus().is_none() || default().as_ref() == Some(self);
        self.bits() <= 64 && *self.0.has_default_modulus.get_or_init(compare)
    }

    /// Checks that the symbols are elements, but for those at `ignored` positions.
    #[inline]
    pub(crate) fn check(
        &self,
        list: &'static str,
        symbols: Slice<'_>,
        ignored: &[usize],
    ) -> Result<(), Error> {
        if symbols.is_within(self.largest()) { Ok(()) } else { self.refuse(list, symbols, ignored) }
    }

    fn refuse(
        &self,
        list: &'static str,
        symbols: Slice<'_>,
        ignored: &[usize],
    ) -> Result<(), Error> {
        let mut ignored = ignored.to_vec();
        ignored.sort_unstable();
        let is_wrong = |(position, symbol): &(usize, Number)| {
            !self.contains(symbol) && ignored.binary_search(position).is_err()
        };
        symbols.iter().enumerate().find(is_wrong).map_or(Ok(()), |(position, symbol)| {
            Err(Error::NotAnElement { list, position, symbol, order: Box::new(self.order()) })
        })
    }

    fn checked(&self, operands: [&Number; 2], operation: Operation<'_>) -> Result<Number, Error> {
        if !operands.iter().all(|operand| self.contains(operand)) {
            let operands: crate::Symbols = operands.into_iter().cloned().collect();
            self.refuse("operands", operands.as_slice(), &[])?;
        }
        Ok(self.compute(operation))
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(order: &str) -> Result<Self, Error> {
        Self::new(FieldSpec::new(Self::parse_order(order)?)?)
    }
}

/// By the order and the modulus, on whichever back end.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.modulus() == other.modulus()
    }
}

impl Eq for Field {}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field")
            .field("order", &self.order())
            .field("modulus", &self.modulus())
            .finish()
    }
}
