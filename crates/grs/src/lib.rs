#![doc = include_str!("../README.md")]

mod builder;
mod channel;
mod checks;
mod code;
mod cyclic;
mod derived;
mod dual_basis;
mod encoder;
mod error;
mod frames;
mod packed;
mod parity;
mod soft_channel;
mod standard;
#[cfg(feature = "serde")]
mod stored;
mod subcode;
mod subfield;
mod symbols;

pub use builder::CodeBuilder;
pub use channel::Channel;
pub use code::Code;
pub use cyclic::Cyclic;
pub use error::CodeError;
pub use frames::{
    ByteOrder, Deframer, FrameFormat, Framing, InnerCode, Layout, LineEncoder, MaskCheck, Piece,
    PossibleFrame,
};
pub use standard::Standard;
pub use subfield::{Subfield, bch_degree, least_primitive_modulus};
