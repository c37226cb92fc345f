//! Hard-decision decoding: the complete list of codewords within a radius of one word.

mod decoder;
#[cfg(test)]
mod every_guess;
mod fit;
mod options;
mod recovery;
mod search;
mod trial;
mod workspace;

pub use decoder::{Decoder, Worker};
pub use fit::fit;
pub use options::Options;
