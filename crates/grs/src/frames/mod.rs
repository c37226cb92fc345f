//! Streams of bytes: a marker, then interleaved words, under a mask.

mod deframer;
mod encode;
mod format;
mod framing;
mod symbols;
mod view;
mod weave;

pub use deframer::{Deframer, Piece};
pub use format::FrameFormat;
pub use framing::Framing;
