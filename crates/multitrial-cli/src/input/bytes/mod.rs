//! The first stage: bytes as they arrive, cut into blocks or into lines of text.

mod base64;
mod blocks;
mod lines;
mod source;

pub(crate) use blocks::read_blocks;
pub(crate) use lines::read_lines;
pub(crate) use source::{Arrival, Notes, Source};
