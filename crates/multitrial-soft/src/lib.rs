#![doc = include_str!("../README.md")]

mod coordinates;
mod decoder;
mod found;
mod odds;
mod options;
mod ordered;
mod ranking;
mod search;
mod trials;

pub use decoder::LikelihoodDecoder;
pub use options::{SoftMethod, SoftOptions};
