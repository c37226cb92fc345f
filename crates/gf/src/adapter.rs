//! Fields from other crates' element types.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Div, Sub};

use num_traits::{One, Zero};

use crate::order::require_prime;
use crate::{Field, FieldError, FiniteField, Integer};

/// An element type whose operators are those of a field. Every type with the bounds has it.
pub trait Operators:
    Zero + One + Sub<Output = Self> + Div<Output = Self> + Copy + Eq + Debug + Send + Sync + 'static
{
}

impl<T> Operators for T where
    T: Zero + One + Sub<Output = T> + Div<Output = T> + Copy + Eq + Debug + Send + Sync + 'static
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

/// An [`Adapter`] for a prime field, which is enough for the decoder.
#[derive(Clone, Copy, Debug)]
pub struct PrimeAdapter<T> {
    prime: Integer,
    number: fn(T) -> Integer,
}

impl<T: Operators> PrimeAdapter<T> {
    /// The field of `T`, whose order is `prime`. `number` gives an element's least residue.
    ///
    /// # Errors
    /// If `prime` is not a prime, or not the order of `T`.
    pub fn new(prime: Integer, number: fn(T) -> Integer) -> Result<Self, FieldError> {
        require_prime(prime)?;
        let field = Self { prime, number };
        if field.reduce(&prime).is_zero() {
            Ok(field)
        } else {
            let supported = "the order of the element type";
            Err(FieldError::UnsupportedOrder { order: prime.to_string(), supported })
        }
    }

    fn reduce(&self, number: &Integer) -> T {
        let radix = self.embed(u64::MAX) + T::one();
        let words = number.words()[..number.bits().div_ceil(64)].iter().rev();
        words.fold(T::zero(), |high, &word| high * radix + self.embed(word))
    }
}

macro_rules! field_by_operators {
    ($adapter:ident) => {
        impl<T: Operators> Field for $adapter<T> {
            type Elem = T;

            fn zero(&self) -> T {
                T::zero()
            }
            fn one(&self) -> T {
                T::one()
            }
            fn add(&self, a: T, b: T) -> T {
                a + b
            }
            fn sub(&self, a: T, b: T) -> T {
                a - b
            }
            fn mul(&self, a: T, b: T) -> T {
                a * b
            }
            fn inv(&self, a: T) -> Option<T> {
                (!a.is_zero()).then(|| T::one() / a)
            }
        }
    };
}

field_by_operators!(Adapter);
field_by_operators!(PrimeAdapter);

impl<T: Operators> FiniteField for PrimeAdapter<T> {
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
