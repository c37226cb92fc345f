#![doc = include_str!("../README.md")]

mod alekhnovich;
mod algorithm;
mod approximant;
mod derived;
mod determinant;
mod echelon;
mod error;
mod form;
mod fractions;
mod input;
mod interpolant;
mod kernel;
mod layout;
mod minimiser;
mod mulders_storjohann;
mod packed;
mod part;
mod quotient;
mod reduction;
mod remainder;
mod request;
mod reversal;
mod route;
mod sarkar_storjohann;

pub use algorithm::Algorithm;
pub use approximant::approximant_basis;
pub use derived::{
    PadeFinder, ReducedBasis, invariant_factors, matrix_generator, orthogonality_defect, pade,
    right_kernel,
};
pub use determinant::determinant;
pub use error::MinimiseError;
pub use form::Form;
pub use fractions::{right_divmod, solve_left};
pub use interpolant::Conditions;
pub use kernel::left_kernel;
pub use packed::PackedReducer;
pub use reduction::{Reduced, Reduction, hermite, popov, weak_popov};
pub use request::BasisRequest;
