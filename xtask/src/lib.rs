//! What the task runner shares with the measuring programs.

pub mod process;
pub mod python;
