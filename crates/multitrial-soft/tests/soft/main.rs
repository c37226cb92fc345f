//! The soft decoder against exhaustive search, hard decoding and simulated damage.
//!
//! The environment variable `SOFT_ROUNDS` multiplies the number of words in the statistical tests.

mod bits;
mod bursts;
mod erasures;
mod likeliest;
mod link;
mod lost;
mod noise;
mod scale;
mod void;
