//! Checks that the libraries still serve programs that were written against an earlier revision.
//!
//! cargo-semver-checks reads the rustdoc JSON of one crate, so it takes a type that has moved to
//! another crate for a type that is gone, even if the old path re-exports it. This check therefore
//! splices the workspace's crates into one description, for the revision and for the working tree,
//! and hands the two descriptions to that tool.

mod check;
mod splice;
mod workspace;

pub use check::check;
pub use splice::splice;
