//! Decoding frames: all the words of one together, and whole streams.

mod decoded;
mod stream;
mod worker;

pub use decoded::{DecodedFrame, WordOutcome};
pub use stream::DecodedStream;
pub use worker::FrameWorker;
