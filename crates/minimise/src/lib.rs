#![doc = include_str!("../README.md")]

mod alekhnovich;
mod algorithm;
mod approximant;
mod basis;
mod determinant;
mod error;
mod form;
mod input;
mod interpolant;
mod kernel;
mod layout;
mod minimiser;
mod mulders_storjohann;
mod packed;
mod pade;
mod reduction;
mod remainder;
mod reversal;

pub use algorithm::Algorithm;
pub use approximant::approximant_basis;
pub use basis::ReducedBasis;
pub use determinant::{determinant, orthogonality_defect};
pub use error::MinimiseError;
pub use form::Form;
pub use interpolant::Conditions;
pub use kernel::left_kernel;
pub use packed::PackedReducer;
#[doc(hidden)] // For `gs-interp` and `rootfind`, which must not allocate for each word.
pub use pade::PadeFinder;
pub use pade::pade;
pub use reduction::{Reduced, Reduction};
