#![doc = include_str!("../README.md")]

mod bch;
mod error;
mod evidence;
mod found;
mod recurrence;
mod round;
mod search;
mod spectrum;
mod trial;
mod wall;

pub use bch::{BitLayout, FoundBch, find_bch};
pub use error::IdentifyError;
pub use found::FoundCode;
pub use search::find_codes;
