//! Fields from other crates' element types.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Sub};
use std::sync::Arc;

use num_traits::{One, Zero};
use ruint::aliases::U1024;

use crate::finite::pow_wide;
use crate::primes::{extension_order, require_prime};
use crate::{Field, FieldError, FiniteField, Integer};

macro_rules! ring_operators {
    () => {
        fn add(&self, a: T, b: T) -> T {
            a + b
        }

        fn sub(&self, a: T, b: T) -> T {
            a - b
        }

        fn mul(&self, a: T, b: T) -> T {
            a * b
        }
    };
}

/// An element type whose operators are those of a field. Every type that meets the bounds
/// implements this trait.
pub trait Operators:
    Zero + One + Sub<Output = Self> + Div<Output = Self> + Copy + Eq + Debug + Send + Sync + 'static
{
}

impl<T> Operators for T where
    T: Zero + One + Sub<Output = T> + Div<Output = T> + Copy + Eq + Debug + Send + Sync + 'static
{
}

/// An element type with `+`, `−` and `·`, which is all that a prime field needs. Every type that
/// meets the bounds implements this trait.
pub trait RingOperators:
    Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Copy
    + Eq
    + Debug
    + Send
    + Sync
    + 'static
{
}

impl<T> RingOperators for T where
    T: Add<Output = T>
        + Sub<Output = T>
        + Mul<Output = T>
        + Copy
        + Eq
        + Debug
        + Send
        + Sync
        + 'static
{
}

/// The field of a type with operators, finite or not. The type's own limits, such as overflow in
/// a fixed-size rational, stay as they are.
///
/// ```
/// use gf::{Adapter, Field};
/// use num_rational::Ratio;
///
/// let rationals = Adapter::<Ratio<i128>>::new();
/// assert_eq!(rationals.inv(Ratio::new(2, 3)), Some(Ratio::new(3, 2)));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Adapter<T>(PhantomData<T>);

impl<T: Operators> Adapter<T> {
    /// The field of `T`.
    pub fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T: Operators> Default for Adapter<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Operators> Field for Adapter<T> {
    type Elem = T;
    ring_operators!();

    fn zero(&self) -> T {
        T::zero()
    }

    fn one(&self) -> T {
        T::one()
    }

    fn inv(&self, a: T) -> Option<T> {
        (!a.is_zero()).then(|| T::one() / a)
    }
}

/// An [`Adapter`] for a prime field, which is enough for the decoder.
///
/// ```
/// use gf::{FiniteField, PrimeAdapter};
/// use p3_baby_bear::BabyBear;
/// use p3_field::{PrimeCharacteristicRing, PrimeField64};
///
/// let field = PrimeAdapter::from_one(BabyBear::ONE, |a| a.as_canonical_u64().into())?;
/// assert_eq!(field.order(), 2013265921.into());
/// # Ok::<(), gf::FieldError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PrimeAdapter<T> {
    prime: Integer,
    zero: T,
    one: T,
    number: fn(T) -> Integer,
    /// The type's own inverse of a non-zero element, if it has `/`.
    invert: Option<fn(T) -> T>,
}

impl<T: Operators> PrimeAdapter<T> {
    /// The field of `T`, whose order is `prime`. `number` gives an element's least residue.
    ///
    /// # Errors
    /// If `prime` is not a prime, or not the order of `T`.
    pub fn new(prime: Integer, number: fn(T) -> Integer) -> Result<Self, FieldError> {
        let zero = T::zero();
        let one = T::one();
        Self { prime, zero, one, number, invert: Some(|a| T::one() / a) }.checked()
    }
}

impl<T: RingOperators> PrimeAdapter<T> {
    /// The field whose 1 is `one`, for types without the traits of `num-traits`, such as those of
    /// Plonky3 and `ff`. `number` gives an element's least residue, and so the order too. An
    /// inverse costs O(log p) multiplications.
    ///
    /// # Errors
    /// If `one` is not 1 under `number`, or the order is not a prime.
    pub fn from_one(one: T, number: fn(T) -> Integer) -> Result<Self, FieldError> {
        #[expect(clippy::eq_op, reason = "the type names no zero")]
        let zero = one - one;
        let prime = Integer(number(zero - one).0.wrapping_add(Integer::from(1).0));
        if number(one) != 1.into() {
            let supported = "the type's 1, and a function that gives an element's least residue";
            return Err(FieldError::UnsupportedOrder { order: prime.to_string(), supported });
        }
        Self { prime, zero, one, number, invert: None }.checked()
    }

    /// Checks that `prime` is a prime, and that it is the characteristic of the element type.
    fn checked(self) -> Result<Self, FieldError> {
        require_prime(self.prime)?;
        if reduce(&self, &self.prime) == self.zero {
            Ok(self)
        } else {
            let supported = "the order of the element type";
            Err(FieldError::UnsupportedOrder { order: self.prime.to_string(), supported })
        }
    }
}

/// The sum of `number` ones, by Horner's rule over its 64-bit words.
fn reduce<F: Field>(field: &F, number: &Integer) -> F::Elem {
    let words = number.words()[..number.bits().div_ceil(64)].iter().rev();
    let shift = |high| field.mul(high, field.add(field.embed(u64::MAX), field.one()));
    let residues = words.map(|&word| field.embed(word));
    residues.reduce(|high, low| field.add(shift(high), low)).unwrap_or(field.zero())
}

impl<T: RingOperators> Field for PrimeAdapter<T> {
    type Elem = T;
    ring_operators!();

    fn zero(&self) -> T {
        self.zero
    }

    fn one(&self) -> T {
        self.one
    }

    fn inv(&self, a: T) -> Option<T> {
        inverse(self, a, self.invert)
    }
}

impl<T: RingOperators> FiniteField for PrimeAdapter<T> {
    fn order(&self) -> Integer {
        self.prime
    }

    fn characteristic(&self) -> Integer {
        self.prime
    }

    fn element(&self, number: &Integer) -> Option<T> {
        (*number < self.prime).then(|| reduce(self, number))
    }

    fn number(&self, a: T) -> Integer {
        (self.number)(a)
    }
}

/// An [`Adapter`] for a finite field of any degree, which is enough for the decoder.
///
/// The field is described by a basis over its prime field, so a tower of extensions will do too. An
/// element's number has its coordinates as its base-p digits. For the basis 1, x, x², … those are
/// the numbers of the built-in field with the same modulus.
///
/// ```
/// use gf::{ExtensionAdapter, FiniteField};
/// use p3_baby_bear::BabyBear;
/// use p3_field::extension::BinomialExtensionField;
/// use p3_field::{BasedVectorSpace, Field, PrimeField64};
///
/// type Quartic = BinomialExtensionField<BabyBear, 4>;
/// let basis = (0..4).flat_map(<Quartic as BasedVectorSpace<BabyBear>>::ith_basis_element);
/// let field = ExtensionAdapter::new(basis, |a: Quartic, index| {
///     let coordinates: &[BabyBear] = a.as_basis_coefficients_slice();
///     coordinates[index].as_canonical_u64().into()
/// })?
/// .with_inverse(|a| a.inverse());
/// assert_eq!(field.order(), "2013265921^4".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtensionAdapter<T> {
    prime: Integer,
    order: Integer,
    zero: T,
    basis: Arc<[T]>,
    coordinate: fn(T, usize) -> Integer,
    /// The type's own inverse of a non-zero element, if it was given.
    invert: Option<fn(T) -> T>,
}

impl<T: RingOperators> ExtensionAdapter<T> {
    /// The field with this `basis`, whose first element is 1. `coordinate(a, i)` gives the least
    /// residue of the coordinate of `a` for the i-th element of the basis.
    ///
    /// # Errors
    /// If the coordinates do not agree with the basis and the arithmetic, the characteristic is not
    /// a prime, or the order has over 1024 bits.
    pub fn new(
        basis: impl IntoIterator<Item = T>,
        coordinate: fn(T, usize) -> Integer,
    ) -> Result<Self, FieldError> {
        let basis = Arc::<[T]>::from_iter(basis);
        let one = *basis.first().ok_or(FieldError::NotABasis)?;
        let is_unit_vector = |(i, &a): (usize, &T)| {
            (0..basis.len()).all(|j| coordinate(a, j) == u64::from(i == j).into())
        };
        if !basis.iter().enumerate().all(is_unit_vector) || basis.iter().any(|&a| a * one != a) {
            return Err(FieldError::NotABasis);
        }
        #[expect(clippy::eq_op, reason = "the type names no zero")]
        let zero = one - one;
        let prime = Integer(coordinate(zero - one, 0).0.wrapping_add(U1024::ONE));
        require_prime(prime)?;
        let order = extension_order(prime, basis.len() as u32)?;
        let field = Self { prime, order, zero, basis, coordinate, invert: None };

        // A basis that lacks an element does not span the products of the others.
        let is_spanned = |a: T| field.element(&field.number(a)) == Some(a);
        let is_closed = field.basis.iter().all(|&a| field.basis.iter().all(|&b| is_spanned(a * b)));
        if is_closed && reduce(&field, &prime) == zero {
            Ok(field)
        } else {
            Err(FieldError::NotABasis)
        }
    }

    /// Uses the type's own inverse, which is never called for zero. Without it an inverse costs
    /// O(log q) multiplications.
    #[must_use]
    pub fn with_inverse(self, invert: fn(T) -> T) -> Self {
        Self { invert: Some(invert), ..self }
    }
}

impl<T: RingOperators> Field for ExtensionAdapter<T> {
    type Elem = T;

    ring_operators!();

    fn zero(&self) -> T {
        self.zero
    }

    fn one(&self) -> T {
        self.basis[0]
    }

    fn inv(&self, a: T) -> Option<T> {
        inverse(self, a, self.invert)
    }
}

impl<T: RingOperators> FiniteField for ExtensionAdapter<T> {
    fn order(&self) -> Integer {
        self.order
    }

    fn characteristic(&self) -> Integer {
        self.prime
    }

    fn element(&self, number: &Integer) -> Option<T> {
        let mut rest = number.0;
        let element = self.basis.iter().fold(self.zero, |sum, &unit| {
            let (quotient, digit) = rest.div_rem(self.prime.0);
            rest = quotient;
            sum + unit * reduce(self, &Integer(digit))
        });
        rest.is_zero().then_some(element)
    }

    fn number(&self, a: T) -> Integer {
        Integer((0..self.basis.len()).rfold(U1024::ZERO, |high, index| {
            high.wrapping_mul(self.prime.0).wrapping_add((self.coordinate)(a, index).0)
        }))
    }
}

/// The inverse of `a` by the type's own function if there is one, and otherwise as a^(q − 2).
fn inverse<F: FiniteField>(
    field: &F,
    a: F::Elem,
    invert: Option<fn(F::Elem) -> F::Elem>,
) -> Option<F::Elem> {
    let by_fermat = || pow_wide(field, a, &Integer(field.order().0 - U1024::from(2)));
    (!field.is_zero(a)).then(|| invert.map_or_else(by_fermat, |invert| invert(a)))
}
