//! Finds circles of imports between the files of a crate.
//!
//! A file imports another if it names an item that the other file defines, in a `use` or in a path.
//! Re-exports are followed to the defining file, so a `mod.rs` that only lists its children is in
//! no circle. Test code is left out.

mod graph;
mod modules;
mod paths;
mod report;

pub use graph::{Circle, Import, circles};
pub use report::check_workspace;
