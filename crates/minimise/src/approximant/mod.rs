//! Approximant bases, after Giorgi, Jeannerod and Villard.
//!
//! The approximants of a matrix F of power series in Z, at order σ, are the rows p with
//! p · F ≡ 0 mod Z^σ. Both algorithms raise the order from 0, and keep a reduced basis.

mod basis;
pub(crate) mod iterative;
mod progress;
pub(crate) mod recursive;

pub use basis::approximant_basis;
pub(crate) use progress::Progress;
