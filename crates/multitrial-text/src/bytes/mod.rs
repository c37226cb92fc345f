//! The first stage: bytes as they arrive, cut into blocks or into lines of text.

mod base64;
mod feed;
mod lines;
mod sniffer;
mod source;

pub(crate) use feed::{Feed, read_blocks, read_lines};
pub use sniffer::Sniffer;
pub(crate) use source::Notes;
pub use source::Source;
