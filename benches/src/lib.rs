//! The workloads that Criterion and `cargo xtask bench` both time. Each workload checks what it
//! computes.

mod matrices;
mod rows;
mod soft;
mod words;
mod workload;

pub use matrices::{Minimisation, dense_matrix, lattice};
pub use rows::{BABY_BEAR, ROWS, Row, Task};
pub use soft::{Link, Losses, Receiver, SOFT_ROWS, SoftRow};
pub use words::Words;
pub use workload::Workload;

/// The manual's Rust examples run as tests here, as a published crate cannot reach outside itself.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
