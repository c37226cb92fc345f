//! Hard-decision decoding: the complete list of codewords within a radius of one word.

mod decoder;
mod fit;
mod options;
mod plan;
mod recovery;
mod search;
mod trial;
mod workspace;

pub use decoder::{Decoder, Worker};
pub use fit::fit;
pub use options::Options;
pub use plan::{Method, Mode, Plan, PlannedStep, Radius, Spread, Step};
