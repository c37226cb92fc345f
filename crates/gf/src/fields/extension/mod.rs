//! Extensions F_p[x]/(f) of any odd prime, on the kernels and transforms of the prime field.
//!
//! A slice of elements is taken apart into *planes*: plane j has the coefficients of x^j of all the
//! elements. A plane is a slice over the prime field, so that field's kernels work on it.
//!
//! [`ring`] and [`planes`] compute on coefficients, and [`layout`] finds the coefficients in an
//! element. [`arithmetic`] joins them into a field, whose long products go through [`transform`] or
//! [`digits`]. [`erased`] chooses the types for a prime and hides them.

mod arithmetic;
mod digits;
mod erased;
mod layout;
mod modulus;
mod packed;
mod planes;
mod radix;
mod ring;
mod transform;

pub(crate) use erased::AnyExtension;
pub(crate) use modulus::Modulus;
pub use packed::Extension;
