#![doc = include_str!("../README.md")]

mod binary;
mod decoder;
mod erasure_decoder;
mod error;
mod event;
#[cfg(test)]
mod every_guess;
mod interpolation;
mod milestone;
mod received;
mod recovery;
mod search;
mod subcode;
mod trial;
mod workspace;

pub use decoder::{ListDecoder, ListWorker};
pub use erasure_decoder::ErasureDecoder;
pub use error::TrialError;
pub use event::{Callback, Event, Stage};
pub use interpolation::{codewords_through, interpolate};
pub use milestone::{Milestone, Shape};
