#![doc = include_str!("../README.md")]

mod chance;
mod decoder;
mod decoding;
mod error;
mod event;
mod fit;
mod limits;
mod options;
mod plan;
#[cfg(feature = "serde")]
mod stored;
mod trial;
mod workspace;

pub use chance::log10_chance_codewords;
pub use decoder::{Decoder, Worker};
pub use decoding::{Candidate, Decoding};
pub use error::Error;
pub use event::{Event, Stage};
pub use fit::fit;
pub use limits::{Cost, Limits};
pub use options::Options;
pub use plan::{Method, Mode, Plan, PlannedStep, Radius, Step};

pub use grs::{Channel, Code, CodeBuilder, CodeError, Cyclic, Standard};
pub use gs_interp::{BasisView, Dimensions};
pub use {gf, grs, gs_interp, minimise, polymat, rootfind};
