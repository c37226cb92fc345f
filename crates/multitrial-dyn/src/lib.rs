#![doc = include_str!("../README.md")]

mod batch;
mod builder;
mod code;
mod decoder;
mod decoding;
mod elements;
mod encoder;
mod error;
mod event;
mod field;
mod fit;
mod frames;
mod joint;
mod matrix;
mod notation;
mod params;
mod recovery;
mod soft;
mod threads;
mod typed;

pub use batch::Batch;
pub use builder::CodeBuilder;
pub use code::Code;
pub use decoder::{Decoder, Worker};
pub use decoding::{Candidate, Decoding};
pub use elements::{Number, Slice, Symbols};
pub use encoder::Encoder;
pub use error::Error;
pub use event::{Event, Shape};
pub use field::Field;
pub use fit::{fit, fit_shares, least_dimension};
pub use frames::FrameWorker;
pub use joint::JointDecoding;
pub use matrix::{Matrix, Reduced, reduce};
pub use notation::{Notation, NotationError};
pub use params::{Params, Reach, joint_params, params};
pub use soft::{SoftDecoder, SoftDecoding};
pub use threads::Threads;

pub use multitrial::polymat::{Interrupt, Interrupted};
pub use multitrial::{
    self, Chances, Cyclic, DecodedFrame, DecodedStream, Dimensions, Framing, Identified, JointPlan,
    Limits, Method, Mode, Options, Plan, Radius, Reliabilities, Secret, Secrets, ShareFormat,
    Shares, SoftError, SoftMethod, SoftOptions, Standard, Together, WordOutcome, gf, identify,
    minimise,
};
