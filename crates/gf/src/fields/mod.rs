//! The built-in fields.

mod big_prime;
mod binary16;
mod binary64;
mod binary8;
mod binary_modulus;
mod logarithms;
mod long_binary;
mod methods;
mod odd_extension;
mod odd_modulus;
mod prime64;
mod residue;
mod wide;
mod word_inverse;
mod word_prime;

pub use big_prime::{BigPrime, Prime256, Prime576};
pub use binary8::Binary8;
pub use binary16::Binary16;
pub use binary64::Binary64;
pub(crate) use long_binary::least_pentanomial;
pub use odd_extension::OddExtension;
pub use prime64::Prime64;
pub use residue::Residue;
pub use wide::Wide;
pub use word_prime::{Prime16, Prime32};
