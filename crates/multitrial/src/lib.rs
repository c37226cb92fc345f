#![doc = include_str!("../README.md")]

mod decoder;
mod error;
mod fit;
mod frames;
mod identify;
mod least_dimension;
mod options;
mod shares;
mod stream;
mod views;

pub use decoder::{Decoder, Worker};
pub use error::Error;
pub use fit::fit;
pub use frames::{DecodedFrame, FrameWorker, WordOutcome};
pub use identify::{Identified, identify};
pub use least_dimension::least_dimension;
pub use multitrial_hard::{Event, Milestone, Shape, Stage, TrialError, interpolate};
pub use multitrial_identify::{BitLayout, FoundBch, FoundCode, IdentifyError, find_bch};
pub use multitrial_plan::{
    Cost, JointPlan, Limits, Method, Mode, Plan, PlannedStep, Radius, SearchReach, Spread, Step,
};
pub use multitrial_soft::{SoftMethod, SoftOptions};
pub use multitrial_word::{
    Candidate, Chances, Decoding, Evidence, Grounds, Outcome, Reason, Reliabilities, SoftError,
    Together, Word, log10_chance_codewords,
};
pub use options::Options;
pub use shares::{Secret, Secrets, ShareError, ShareFormat, Shares, fit_shares};
pub use stream::{DecodedStream, Incidents, Misreading, StreamDecoder, StreamSummary};
pub use views::{JointDecoding, SoftDecoder, SoftDecoding};

pub use grs::{
    Channel, Code, CodeBuilder, CodeError, Cyclic, Framing, InnerCode, Standard, Subfield,
};
pub use gs_interp::{BasisView, Dimensions};
pub use {convolutional, gf, grs, gs_interp, minimise, polymat, rootfind};
