//! The parity checks of a code's words over the prime field. Nothing here depends on the type of the
//! code's field.

mod binary;
mod checks;
mod modulus;
mod odd;

pub use checks::Subfield;
pub use modulus::{bch_degree, least_primitive_modulus};
