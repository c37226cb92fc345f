//! Decoding streams of frames: `Code.decode_frames` and the class `StreamDecoder`.
//!
//! `piece.rs` reads what the caller gives, `feed.rs` hands it to the library's one driver, and
//! `result.rs` makes Python's `DecodedStream`. `class.rs` keeps a feed from call to call.

mod class;
mod feed;
mod piece;
mod result;

pub(crate) use class::StreamDecoder;
pub(super) use feed::Feed;
pub(super) use piece::Given;
