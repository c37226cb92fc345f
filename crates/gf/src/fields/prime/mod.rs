//! Prime fields, by the size of an element.

mod big;
mod inverse;
mod prime64;
mod residue;
mod word;

pub use big::{BigPrime, Prime256, Prime576};
pub use prime64::Prime64;
pub use residue::Residue;
pub use word::{Prime16, Prime32};
