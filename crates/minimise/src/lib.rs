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
mod reversal;

pub use algorithm::Algorithm;
#[doc(hidden)] // For `gs-interp` and `rootfind`, which must not allocate for each word.
pub use approximant::PadeFinder;
pub use approximant::{approximant_basis, pade};
pub use derived::{ReducedBasis, determinant, left_kernel, orthogonality_defect};
pub use error::MinimiseError;
pub use form::Form;
pub use interpolant::Conditions;
pub use packed::PackedReducer;
pub use reduction::{Reduced, Reduction};
