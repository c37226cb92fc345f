#![doc = include_str!("../README.md")]

mod decoder;
mod met;
mod options;
mod ranking;
mod search;
mod trials;

pub use decoder::LikelihoodDecoder;
pub use options::{SoftMethod, SoftOptions};
