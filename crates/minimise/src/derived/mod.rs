//! What follows from reducing a matrix: its module, its determinant, its kernels and its Smith
//! form, and Padé approximants and generators of sequences.

mod basis;
mod determinant;
mod generator;
mod kernel;
mod pade;
mod right_kernel;
mod smith;

pub use basis::ReducedBasis;
pub use determinant::{determinant, orthogonality_defect};
pub use generator::matrix_generator;
pub use kernel::left_kernel;
pub use pade::{PadeFinder, pade};
pub use right_kernel::right_kernel;
pub use smith::invariant_factors;
