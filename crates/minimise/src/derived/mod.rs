//! What follows from reducing a matrix: its module, its determinant, its kernel, and Padé
//! approximants.

mod basis;
mod determinant;
mod kernel;
mod pade;

pub use basis::ReducedBasis;
pub use determinant::{determinant, orthogonality_defect};
pub use kernel::left_kernel;
pub use pade::{PadeFinder, pade};
