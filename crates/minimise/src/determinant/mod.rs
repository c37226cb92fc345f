//! The determinant: each algorithm under its name, behind one chooser.

mod chooser;
mod minors;
mod mulders_storjohann;
mod triangular;

pub use chooser::determinant;
