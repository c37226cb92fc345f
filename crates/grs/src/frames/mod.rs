//! Streams of bytes: a marker, then interleaved words, under a mask.

mod byte_order;
mod deframer;
mod encode;
mod format;
mod framing;
mod symbols;
mod view;
mod weave;

pub use byte_order::ByteOrder;
pub use deframer::{Deframer, Piece};
pub use format::FrameFormat;
pub use framing::Framing;
