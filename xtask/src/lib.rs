//! The task runner's checks, and what it shares with the measuring programs.

pub mod circles;
pub mod fuzz;
pub mod process;
pub mod python;
#[cfg(feature = "measure")]
pub mod results;
pub mod semver;
