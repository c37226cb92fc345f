#![doc = include_str!("../README.md")]

mod algebra;
mod attempts;
mod chance;
mod exponents;
mod frame;
mod powers;
mod shared_locator;
mod solver;

pub use chance::log10_chance_of_errors;
pub use solver::JointSolver;
