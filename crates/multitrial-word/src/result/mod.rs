//! The result for one word: its candidates, and what they prove.

mod candidate;
mod decoding;
mod evidence;
mod outcome;
mod packed;
#[cfg(feature = "serde")]
mod stored;

pub use candidate::{Candidate, CandidateParts};
pub use decoding::Decoding;
pub use evidence::{Evidence, Grounds, Reason, Together};
pub use outcome::Outcome;
