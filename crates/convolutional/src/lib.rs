#![doc = include_str!("../README.md")]

mod code;
#[cfg(feature = "decode")]
mod decode;
mod encoder;

pub use code::Code;
#[cfg(feature = "decode")]
pub use decode::{Convention, ForwardBackward, Sighting, Synchroniser, Viterbi};
pub use encoder::Encoder;
