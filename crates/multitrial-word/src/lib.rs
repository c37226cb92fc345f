#![doc = include_str!("../README.md")]

mod chance;
mod reliabilities;
mod result;
mod word;

pub use chance::{Chances, ln_sum, log10_chance_codewords};
pub use reliabilities::{Effort, Reliabilities, SoftError};
pub use result::{
    Candidate, CandidateParts, Decoding, Evidence, Grounds, Outcome, Reason, Together,
};
pub use word::Word;
