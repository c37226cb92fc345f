//! What follows from reducing a matrix: its module, its determinant and its kernel.

mod basis;
mod determinant;
mod kernel;

pub use basis::ReducedBasis;
pub use determinant::{determinant, orthogonality_defect};
pub use kernel::left_kernel;
