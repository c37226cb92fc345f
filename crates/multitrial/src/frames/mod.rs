//! Decoding one frame: its [`Body`] is taken apart into words, each word is decoded, and the results
//! are put together again as a [`DecodedFrame`].

mod body;
mod decoded;
mod dropout;
mod elements;
mod packed;
mod parts;
mod retried;
mod signal;
mod worker;

pub(crate) use body::{Body, SymbolBits};
pub(crate) use decoded::LEAST_DOUBT;
pub use decoded::{DecodedFrame, WordOutcome};
pub(crate) use packed::frame_order;
pub(crate) use retried::is_sure;
pub(crate) use signal::{Marker, Signal, VALUES_PER_BYTE};
pub use worker::FrameWorker;
