//! What follows from reducing a matrix: its module, its defect, its right kernel and its Smith
//! form, and Padé approximants and generators of sequences.

mod basis;
mod defect;
mod generator;
mod pade;
mod right_kernel;
mod smith;

pub use basis::ReducedBasis;
pub use defect::orthogonality_defect;
pub use generator::matrix_generator;
pub use pade::{PadeFinder, pade};
pub use right_kernel::right_kernel;
pub use smith::invariant_factors;
