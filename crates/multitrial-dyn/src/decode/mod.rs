//! Each way to decode, and its result.

mod batch;
mod decoder;
mod decoding;
mod event;
mod fit;
mod frames;
mod joint;
mod recovery;
mod soft;

pub use batch::Batch;
pub use decoder::{Decoder, Worker};
pub use decoding::{Candidate, Decoding};
pub use event::{Event, Shape};
pub use fit::{fit, fit_shares, least_dimension};
pub use frames::FrameWorker;
pub use joint::JointDecoding;
pub use soft::{SoftDecoder, SoftDecoding};
