//! The built-in fields.

mod binary;
mod extension;
mod logarithms;
mod medium;
mod methods;
mod odd;
mod prime;
mod wide;

pub(crate) use binary::least_pentanomial;
pub use binary::{Binary8, Binary16, Binary64};
pub use extension::Extension;
pub(crate) use extension::Modulus;
pub(crate) use medium::Medium;
pub use odd::OddExtension;
pub use prime::{BigPrime, Prime16, Prime32, Prime64, Prime256, Prime576, Residue};
pub use wide::Wide;
