//! The algebra of polynomial matrices. It is behind the feature `polymat`, since it is compiled for
//! every field type and a decoder needs none of it.

mod matrix;
mod polynomials;

pub use matrix::PolyMatrix;
pub use polynomials::{pade, roots};
