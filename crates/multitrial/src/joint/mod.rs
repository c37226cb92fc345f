//! Joint decoding: interleaved words whose errors share their positions, the *columns*.
//!
//! Once the wrong columns are known they are erasures, so every trial only seeks their locator.

mod attempts;
mod decoder;
mod decoding;
mod exponents;
mod frame;
mod plan;
mod powers;
mod shared_locator;
mod solver;

pub use decoding::{JointDecoding, Together};
pub use plan::JointPlan;

pub(crate) use attempts::union;
pub(crate) use plan::JointPlanner;
pub(crate) use solver::{Solver, Word};
