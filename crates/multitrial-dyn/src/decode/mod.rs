//! Each way to decode, and its result.

mod batch;
mod decoder;
mod fit;
mod frames;
mod joint;
mod shares;
mod soft;

pub use batch::Batch;
#[cfg(feature = "polymat")]
pub(crate) use decoder::check_word;
pub use decoder::{Decoder, Worker};
pub use fit::{fit, fit_shares, least_dimension};
pub use frames::FrameWorker;
pub use joint::JointDecoding;
pub use soft::{SoftDecoder, SoftDecoding};
