#![doc = include_str!("../README.md")]

mod alekhnovich;
mod algorithm;
mod approximant;
mod derived;
mod error;
mod form;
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
pub use derived::{PadeFinder, ReducedBasis, determinant, left_kernel, orthogonality_defect, pade};
pub use error::MinimiseError;
pub use form::Form;
pub use interpolant::Conditions;
pub use packed::PackedReducer;
pub use reduction::{Reduced, Reduction, hermite, popov, weak_popov};
pub use request::BasisRequest;
