//! Words and messages, and the streams of bytes that frames are cut from.

mod filler;
mod parsed;
mod polynomial;
mod reader;
mod settings;

pub use parsed::{BytePiece, ParsedWord};
pub use polynomial::Coefficients;
pub use reader::WordReader;
pub use settings::Lengths;
