#![doc = include_str!("../README.md")]

mod arrival;
mod bytes;
mod elements;
mod error;
mod fault;
mod format;
mod list;
mod matrices;
mod packing;
mod place;
mod points;
mod shares;
mod soft;
mod tokens;
mod words;

pub use arrival::Arrival;
pub use bytes::{Sniffer, Source};
pub use elements::parse_modulus;
pub use error::ReadError;
pub use format::{InputFormat, Spelling};
pub use list::{read_offsets, read_shift, read_symbol, read_symbol_list};
pub use matrices::read_matrix;
pub use packing::Packing;
pub use place::Place;
pub use points::{PointList, read_points};
pub use shares::read_shares;
pub use soft::{HARD_BIT_RATIO, RatioSummary, SoftForm, SoftReader, read_ratios};
pub use words::{BytePiece, Coefficients, Lengths, ParsedWord, WordReader};
