//! What root finding and I/O need beyond arithmetic.

use std::cmp::Ordering;

use crate::{BitKernels, Field, Integer};

/// A field of q = p^m elements, which are numbered 0 to q − 1.
///
/// The base-p digits of an element's number are its coordinates over the prime field, with 1 as
/// the first basis vector. So the numbers below p name the prime field's own elements.
pub trait FiniteField: Field + Clone + Send + Sync {
    /// The number of elements, q.
    fn order(&self) -> Integer;

    /// The characteristic, p.
    fn characteristic(&self) -> Integer;

    /// The element with this number, or `None` if the number is not below the order.
    fn element(&self, number: &Integer) -> Option<Self::Elem>;

    /// The number of `a`.
    fn number(&self, a: Self::Elem) -> Integer;

    /// [`element`](FiniteField::element) for a small number.
    fn element_u64(&self, number: u64) -> Option<Self::Elem> {
        self.element(&number.into())
    }

    /// The low 64 bits of the number of `a`.
    fn number_u64(&self, a: Self::Elem) -> u64 {
        self.number(a).words()[0]
    }

    /// Compares the numbers of two elements.
    fn compare(&self, a: Self::Elem, b: Self::Elem) -> Ordering {
        self.number(a).cmp(&self.number(b))
    }

    /// The kernels for work on the elements' bits. A built-in binary field of up to 64 bits gives
    /// those of its own back end, and any other field the fastest.
    fn bit_kernels(&self) -> BitKernels {
        BitKernels::best()
    }
}

/// `a` to a power of any size.
pub(crate) fn pow_wide<F: Field>(field: &F, a: F::Elem, exponent: &Integer) -> F::Elem {
    (0..exponent.bits()).rev().fold(field.one(), |half, bit| {
        let even = field.mul(half, half);
        if exponent.bit(bit) { field.mul(even, a) } else { even }
    })
}
