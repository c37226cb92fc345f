//! Elements and polynomials, as SageMath and `galois` print them.

mod error;
mod expression;
mod modulus;
mod terms;

pub use error::NotationError;
pub use expression::Notation;
