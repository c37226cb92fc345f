#![doc = include_str!("../README.md")]

mod builder;
mod channel;
mod code;
mod cyclic;
mod dual_basis;
mod error;
mod standard;
#[cfg(feature = "serde")]
mod stored;

pub use builder::CodeBuilder;
pub use channel::Channel;
pub use code::Code;
pub use cyclic::Cyclic;
pub use error::CodeError;
pub use standard::Standard;
