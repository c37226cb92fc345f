#![doc = include_str!("../README.md")]

mod chance;
mod decoding;
mod error;
mod event;
mod hard;
mod limits;
mod received;
#[cfg(feature = "serde")]
mod stored;

pub use chance::log10_chance_codewords;
pub use decoding::{Candidate, Decoding};
pub use error::Error;
pub use event::{Event, Stage};
pub use hard::{Decoder, Method, Mode, Options, Plan, PlannedStep, Radius, Step, Worker, fit};
pub use limits::{Cost, Limits};

pub use grs::{Channel, Code, CodeBuilder, CodeError, Cyclic, Standard};
pub use gs_interp::{BasisView, Dimensions};
pub use {gf, grs, gs_interp, minimise, polymat, rootfind};
