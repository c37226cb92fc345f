//! The polynomial-matrix library: its goals, and a search for cliffs in every operation.

pub(crate) mod cliffs;
pub(crate) mod goals;
mod operations;
