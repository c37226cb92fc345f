#![doc = include_str!("../README.md")]

mod alekhnovich;
mod algorithm;
mod approximant;
mod derived;
mod error;
mod form;
mod fractions;
mod input;
mod interpolant;
mod layout;
mod minimiser;
mod mulders_storjohann;
mod packed;
mod reduction;
mod remainder;
mod request;
mod reversal;

pub use algorithm::Algorithm;
pub use approximant::approximant_basis;
pub use derived::{
    PadeFinder, ReducedBasis, determinant, invariant_factors, left_kernel, matrix_generator,
    orthogonality_defect, pade, right_kernel,
};
pub use error::MinimiseError;
pub use form::Form;
pub use fractions::{right_divmod, solve_left};
pub use interpolant::Conditions;
pub use packed::PackedReducer;
pub use reduction::{Reduced, Reduction, hermite, popov, weak_popov};
pub use request::BasisRequest;
