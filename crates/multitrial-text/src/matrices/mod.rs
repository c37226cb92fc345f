//! Matrices of polynomials.

mod layout;
mod reader;

pub use reader::read_matrix;
