//! Soft-decision decoding: the likeliest codeword, from the probability of each symbol.
//!
//! The hard decision comes first. Then each level of effort runs the trials again with four times
//! the work, until a codeword is likely enough.

mod decoder;
mod decoding;
mod error;
mod met;
mod options;
mod ranking;
mod reliabilities;
mod search;
mod trials;

pub use decoder::SoftDecoder;
pub use decoding::SoftDecoding;
pub use error::SoftError;
pub use options::{SoftMethod, SoftOptions};
pub use reliabilities::Reliabilities;
