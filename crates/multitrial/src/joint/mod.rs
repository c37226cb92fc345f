//! Joint decoding: interleaved words whose errors share their positions, the *columns*.
//!
//! Once the wrong columns are known they are erasures, so every trial only seeks their locator.

mod attempts;
mod decoder;
mod decoding;
mod exponents;
mod frame;
mod powers;
mod shared_locator;
mod solver;

pub use decoding::{JointDecoding, Together};

pub(crate) use attempts::union;
pub(crate) use solver::{Solver, Word};
