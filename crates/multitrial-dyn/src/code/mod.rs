//! A code, the ways to describe one, and encoding.

mod builder;
mod built;
mod encoder;

pub use builder::{CodeBuilder, bch_field};
pub use built::Code;
pub use encoder::Encoder;
