//! Fields from other crates' element types.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Sub};

use num_traits::{One, Zero};

use crate::finite::pow_wide;
use crate::primes::require_prime;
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
        if self.reduce(&self.prime) == self.zero {
            Ok(self)
        } else {
            let supported = "the order of the element type";
            Err(FieldError::UnsupportedOrder { order: self.prime.to_string(), supported })
        }
    }

    /// The residue of `number`, by Horner's rule over its 64-bit words.
    fn reduce(&self, number: &Integer) -> T {
        let words = number.words()[..number.bits().div_ceil(64)].iter().rev();
        let residues = words.map(|&word| self.embed(word));
        residues
            .reduce(|high, low| high * (self.embed(u64::MAX) + self.one) + low)
            .unwrap_or(self.zero)
    }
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
        let by_fermat = || pow_wide(self, a, &Integer(self.prime.0 - Integer::from(2).0));
        (a != self.zero).then(|| self.invert.map_or_else(by_fermat, |invert| invert(a)))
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
        (*number < self.prime).then(|| self.reduce(number))
    }

    fn number(&self, a: T) -> Integer {
        (self.number)(a)
    }
}
