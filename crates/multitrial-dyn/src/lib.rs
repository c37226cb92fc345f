#![doc = include_str!("../README.md")]

mod code;
mod decode;
mod elements;
mod error;
mod field;
mod matrix;
mod notation;
mod params;
mod threads;
mod typed;

pub use code::{Code, CodeBuilder, Encoder};
pub use decode::{
    Batch, Candidate, Decoder, Decoding, Event, FrameWorker, JointDecoding, Shape, SoftDecoder,
    SoftDecoding, Worker, fit, fit_shares, least_dimension,
};
pub use elements::{Number, Slice, Symbols};
pub use error::Error;
pub use field::Field;
pub use matrix::{Matrix, Reduced, reduce};
pub use notation::{Notation, NotationError};
pub use params::{Params, Reach, joint_params, params};
pub use threads::Threads;

pub use multitrial::polymat::{Interrupt, Interrupted};
pub use multitrial::{
    self, Chances, Cyclic, DecodedFrame, DecodedStream, Dimensions, Framing, Identified, JointPlan,
    Limits, Method, Mode, Options, Plan, Radius, Reliabilities, Secret, Secrets, ShareFormat,
    Shares, SoftError, SoftMethod, SoftOptions, Standard, Together, WordOutcome, gf, identify,
    minimise,
};
