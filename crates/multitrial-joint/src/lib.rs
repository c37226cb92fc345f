#![doc = include_str!("../README.md")]

mod attempts;
mod exponents;
mod frame;
mod powers;
mod shared_locator;
mod solver;

pub use solver::JointSolver;
