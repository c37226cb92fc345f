#![doc = include_str!("../README.md")]

mod decoding;
mod error;
mod event;
mod frames;
mod hard;
mod identify;
mod interpolation;
mod joint;
mod least_dimension;
mod received;
mod shares;
mod soft;
#[cfg(feature = "serde")]
mod stored;

pub use decoding::{Candidate, Decoding};
pub use error::Error;
pub use event::{Event, Stage};
pub use frames::{DecodedFrame, DecodedStream, FrameWorker, WordOutcome};
pub use hard::{Decoder, Options, Worker, fit};
pub use identify::{Identified, identify};
pub use joint::{JointDecoding, Together};
pub use least_dimension::least_dimension;
pub use multitrial_identify::{FoundCode, IdentifyError};
pub use multitrial_plan::{
    Cost, JointPlan, Limits, Method, Mode, Plan, PlannedStep, Radius, SearchReach, Spread, Step,
};
pub use multitrial_word::{Chances, log10_chance_codewords};
pub use shares::{Secret, Secrets, ShareError, ShareFormat, Shares, fit_shares};
pub use soft::{Reliabilities, SoftDecoder, SoftDecoding, SoftError, SoftMethod, SoftOptions};

pub use grs::{Channel, Code, CodeBuilder, CodeError, Cyclic, Framing, Standard};
pub use gs_interp::{BasisView, Dimensions};
pub use {gf, grs, gs_interp, minimise, polymat, rootfind};
