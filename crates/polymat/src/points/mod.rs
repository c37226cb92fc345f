//! Evaluation and interpolation at a fixed set of points.

mod chirp;
mod geometric;
mod horner;
mod set;
mod subspace;
mod table;
mod tree;

pub use set::Points;
pub use table::Table;
