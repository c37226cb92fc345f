//! The workloads that Criterion and `cargo xtask bench` both time. Each checks what it computes.

mod matrices;
mod rows;
mod words;

pub use matrices::{Minimisation, dense_matrix, lattice};
pub use rows::{BABY_BEAR, ROWS, Row, Task, Workload};
pub use words::Words;

/// The manual's Rust examples run as tests here, as a published crate cannot reach outside itself.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
