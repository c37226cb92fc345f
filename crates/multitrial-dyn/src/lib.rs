#![doc = include_str!("../README.md")]

#[cfg(feature = "polymat")]
mod algebra;
mod code;
mod decode;
mod decoding;
mod elements;
mod error;
mod field;
mod fork;
mod matrix;
mod notation;
mod params;
mod reduce;
mod threads;
mod typed;
mod word;

#[cfg(feature = "polymat")]
pub use algebra::{PolyMatrix, pade, roots};
pub use code::{Code, CodeBuilder, Encoder, bch_field};
pub use decode::{
    Batch, Decoder, FrameWorker, JointDecoding, SoftDecoder, SoftDecoding, Worker, fit, fit_shares,
    least_dimension,
};
pub use decoding::{Candidate, Decoding};
pub use elements::{Number, Slice, Symbols};
pub use error::Error;
pub use field::Field;
pub use fork::ForkGuard;
pub use matrix::{Matrix, Reduced};
pub use notation::{Notation, NotationError};
pub use params::{Params, Reach, code_params, joint_params, params};
pub use reduce::reduce;
pub use threads::Threads;
pub use word::Word;

pub use multitrial::polymat::{Interrupt, Interrupted};
pub use multitrial::{
    self, BitLayout, Chances, Cyclic, DecodedFrame, DecodedStream, Dimensions, Evidence, FoundBch,
    Framing, Grounds, Identified, Incidents, InnerCode, JointPlan, Limits, Method,
    Milestone as Event, Misreading, Mode, Options, Outcome, Plan, Radius, Reason, Reliabilities,
    Secret, Secrets, Shape, ShareFormat, Shares, SoftError, SoftMethod, SoftOptions, Standard,
    StreamDecoder, StreamSummary, Together, WordOutcome, find_bch, gf, identify, minimise,
};
