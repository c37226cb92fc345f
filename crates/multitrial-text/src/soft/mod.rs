//! Reliabilities: words of them, and streams of bit ratios.

mod array;
mod cells;
mod form;
mod machine;
mod npy;
mod ratios;
mod reader;
mod text;

pub use cells::HARD_BIT_RATIO;
pub use form::{RatioSummary, SoftForm};
pub use ratios::read_ratios;
pub use reader::SoftReader;
