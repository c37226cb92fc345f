//! A field whose type is chosen at run time.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use multitrial::gf::{FieldSpec, Integer, ParseIntegerError, prime_factors};
use multitrial::{Dimensions, Options, Plan};

use crate::typed::{self, AnyField, Operation};
use crate::{Error, Matrix, Number, Slice};

/// Any built-in field. Clones share its tables.
///
/// It parses from its order: `17`, `2^8`, `GF(2^8)`, `F_257`, `0x101`, `2^64-2^32+1` or
/// `(2^31-1)^2`.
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
    /// The largest number of an element, q − 1.
    largest: Number,
    /// Whether the field holds the symbols of a subfield subcode.
    is_subfield: bool,
    x_is_primitive: OnceLock<bool>,
    has_default_modulus: OnceLock<bool>,
}

impl Field {
    /// Makes the field, as the fastest type that holds it.
    ///
    /// # Errors
    /// If no built-in type holds the field, the modulus is reducible, none was given and there is
    /// no default, or the processor lacks the back end.
    pub fn new(spec: FieldSpec) -> Result<Self, Error> {
        Self::open(spec, false)
    }

    /// The prime field, as the field of a subfield subcode's symbols.
    pub(crate) fn prime_subfield(&self) -> Result<Self, Error> {
        Self::open(FieldSpec::new(self.spec().characteristic())?, true)
    }

    fn open(spec: FieldSpec, is_subfield: bool) -> Result<Self, Error> {
        let typed = typed::open(&spec)?;
        let largest = format!("{}-1", spec.order()).parse::<Integer>()?.into();
        Ok(Self(Arc::new(Shared {
            spec,
            typed,
            largest,
            is_subfield,
            x_is_primitive: OnceLock::new(),
            has_default_modulus: OnceLock::new(),
        })))
    }

    /// Reads an order without making its field, and without checking that it is a prime power.
    ///
    /// The text is an [`Integer`] such as `257`, `0x101` or `2^64-2^32+1`. It may stand inside
    /// `GF(…)`, `gf(…)` or `F(…)`, or after `F_`.
    ///
    /// ```
    /// use multitrial_dyn::Field;
    ///
    /// assert_eq!(Field::parse_order("GF(2^8)")?, 256.into());
    /// assert_eq!(Field::parse_order("F_6")?, 6.into());
    /// assert!(Field::parse_order("GF(").is_err());
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text has none of these forms, or its value is negative or too large for an
    /// [`Integer`].
    pub fn parse_order(text: &str) -> Result<Integer, ParseIntegerError> {
        let text = text.trim();
        let names = ["GF(", "gf(", "F("];
        let unwrapped = names.iter().find_map(|name| text.strip_prefix(name)?.strip_suffix(')'));
        unwrapped.or_else(|| text.strip_prefix("F_")).unwrap_or(text).parse()
    }

    /// The description that the field was made from.
    pub fn spec(&self) -> &FieldSpec {
        &self.0.spec
    }

    /// The number of elements, q.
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
        // The modulus is monic and is zero in the field, so its lower terms add up to −x^degree.
        let leading_term = self.compute(Operation::Pow(&x, spec.degree().into()));
        let lower_terms = self.compute(Operation::Sub(&Number::ZERO, &leading_term));
        format!("{}+{lower_terms}", self.order()).parse().ok()
    }

    /// The number of bits in q − 1, which is the largest number of an element.
    pub fn bits(&self) -> usize {
        let words = self.0.largest.words();
        64 * words.len() - words[words.len() - 1].leading_zeros() as usize
    }

    /// Whether this is the [`symbol_field`](crate::Code::symbol_field) of a subfield subcode. Only the
    /// wording of refusals depends on it.
    pub fn is_subfield(&self) -> bool {
        self.0.is_subfield
    }

    /// Whether an element has this number.
    #[inline]
    pub fn contains(&self, number: &Number) -> bool {
        *number <= self.0.largest
    }

    /// `a + b`.
    ///
    /// # Errors
    /// If `a` or `b` is not an element.
    pub fn add(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        self.compute_checked([a, b], Operation::Add(a, b))
    }

    /// `a − b`.
    ///
    /// # Errors
    /// If `a` or `b` is not an element.
    pub fn sub(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        self.compute_checked([a, b], Operation::Sub(a, b))
    }

    /// `a · b`.
    ///
    /// # Errors
    /// If `a` or `b` is not an element.
    pub fn mul(&self, a: &Number, b: &Number) -> Result<Number, Error> {
        self.compute_checked([a, b], Operation::Mul(a, b))
    }

    /// `a` to the power `exponent`.
    ///
    /// # Errors
    /// If `a` is not an element.
    pub fn pow(&self, a: &Number, exponent: u64) -> Result<Number, Error> {
        self.compute_checked([a, a], Operation::Pow(a, exponent))
    }

    /// The plan that a decoder over this field follows. Planning builds nothing, and takes no
    /// noticeable time.
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or the given steps cannot be followed.
    pub fn plan(&self, options: &Options, dimensions: Dimensions) -> Result<Plan, Error> {
        Ok(self.typed().plan(options, dimensions)?)
    }

    pub(crate) fn typed(&self) -> &dyn AnyField {
        &*self.0.typed
    }

    pub(crate) fn largest(&self) -> &Number {
        &self.0.largest
    }

    /// Carries out an operation whose operands are known to be elements.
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

    /// Whether the modulus is known to be the Conway polynomial. That is the default modulus only
    /// for small fields.
    pub(crate) fn has_conway_modulus(&self) -> bool {
        let default = || FieldSpec::new(self.order()).ok().and_then(|spec| Self::new(spec).ok());
        let compare = || self.spec().modulus().is_none() || default().as_ref() == Some(self);
        self.spec().defaults_to_conway() && *self.0.has_default_modulus.get_or_init(compare)
    }

    /// Checks that the symbols are elements, except at the `ignored` positions. `list` is the name
    /// that the error gives them.
    #[inline]
    pub(crate) fn check(
        &self,
        list: &'static str,
        symbols: Slice<'_>,
        ignored: &[usize],
    ) -> Result<(), Error> {
        if symbols.is_within(self.largest()) {
            Ok(())
        } else {
            self.check_each(list, symbols, ignored)
        }
    }

    /// Checks that the coefficients of a matrix are elements.
    pub(crate) fn check_matrix(&self, matrix: &Matrix) -> Result<(), Error> {
        for (index, row) in matrix.rows.iter().enumerate() {
            for entry in row {
                self.check("coefficients", entry.as_slice(), &[])
                    .map_err(|error| error.in_row(index))?;
            }
        }
        Ok(())
    }

    /// The slow half of [`check`](Self::check), which looks for the symbol to name in the error.
    fn check_each(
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
        symbols
            .iter()
            .enumerate()
            .find(is_wrong)
            .map_or(Ok(()), |(position, symbol)| Err(self.refusal(list, position, symbol)))
    }

    /// The error for a symbol that is no element.
    pub(crate) fn refusal(&self, list: &'static str, position: usize, symbol: Number) -> Error {
        let order = Box::new(self.order());
        match self.is_subfield() {
            true => Error::NotInSubfield { list, position, symbol, order },
            false => Error::NotAnElement { list, position, symbol, order },
        }
    }

    fn compute_checked(
        &self,
        operands: [&Number; 2],
        operation: Operation<'_>,
    ) -> Result<Number, Error> {
        if !operands.iter().all(|operand| self.contains(operand)) {
            let operands: crate::Symbols = operands.into_iter().cloned().collect();
            self.check_each("operands", operands.as_slice(), &[])?;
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

/// Two fields are equal if they have the same order and modulus. Their back ends may differ.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.spec() == other.spec()
            || self.order() == other.order() && self.modulus() == other.modulus()
    }
}

impl Eq for Field {}

/// Writes `GF(17)`, or `GF(256) with the modulus 0x11d`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())?;
        self.modulus().map_or(Ok(()), |modulus| write!(f, " with the modulus {modulus:#x}"))
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field")
            .field("order", &self.order())
            .field("modulus", &self.modulus())
            .finish()
    }
}
