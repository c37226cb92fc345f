//! The elements of prime fields of several words.

use std::fmt;

use ruint::Uint;

use crate::Integer;

/// An element of a [`BigPrime`](crate::BigPrime) or a [`Wide`](crate::Wide) field.
/// [`FiniteField::element`](crate::FiniteField::element) makes one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Residue<const BITS: usize, const LIMBS: usize>(pub(crate) Uint<BITS, LIMBS>);

impl<const BITS: usize, const LIMBS: usize> Residue<BITS, LIMBS> {
    pub(crate) fn from_integer(number: &Integer) -> Option<Self> {
        Uint::checked_from_limbs_slice(number.words()).map(Self)
    }
}

impl<const BITS: usize, const LIMBS: usize> fmt::Display for Residue<BITS, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const BITS: usize, const LIMBS: usize> fmt::Debug for Residue<BITS, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
