#![doc = include_str!("../README.md")]

mod error;
mod file;
mod format;
mod line;
mod share;
mod structured;
mod token;

pub use error::ShareError;
pub use file::ShareFile;
pub use format::ShareFormat;
