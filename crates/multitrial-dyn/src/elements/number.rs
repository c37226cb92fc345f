//! One element.

use std::fmt;

use multitrial::gf::{FiniteField, Integer};

/// The number of an element. It is an [`Integer`] that takes little room when it is small.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(Size);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Size {
    Small(u64),
    /// The value is at least 2^64, so that every number has one form and the derived order holds.
    Large(Box<Integer>),
}

impl Number {
    /// 0.
    pub const ZERO: Self = Self(Size::Small(0));
    /// 1.
    pub const ONE: Self = Self(Size::Small(1));

    /// The value, if it is below 2^64.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Size::Small(small) => Some(small),
            Size::Large(_) => None,
        }
    }

    /// The value.
    pub fn to_integer(&self) -> Integer {
        match &self.0 {
            Size::Small(small) => (*small).into(),
            Size::Large(large) => **large,
        }
    }

    /// The base-2^64 digits, lowest first, without leading zeros. Zero has a single digit.
    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        match &self.0 {
            Size::Small(small) => std::slice::from_ref(small),
            Size::Large(large) => &large.words()[..large.bits().div_ceil(64)],
        }
    }

    /// The element with this number. A number outside the field gives zero, so callers check first.
    pub(crate) fn element<F: FiniteField>(&self, field: &F) -> F::Elem {
        let element = match &self.0 {
            Size::Small(small) => field.element_u64(*small),
            Size::Large(large) => field.element(large),
        };
        element.unwrap_or(field.zero())
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u64> for Number {
    #[inline]
    fn from(number: u64) -> Self {
        Self(Size::Small(number))
    }
}

impl From<Integer> for Number {
    fn from(number: Integer) -> Self {
        Self(number.to_u64().map_or_else(|| Size::Large(Box::new(number)), Size::Small))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Size::Small(small) => small.fmt(f),
            Size::Large(large) => large.fmt(f),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
