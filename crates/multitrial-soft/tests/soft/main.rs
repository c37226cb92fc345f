//! The soft decoder against exhaustive search, hard decoding and simulated damage.

mod bursts;
mod erasures;
mod link;
mod noise;
mod scale;
mod void;
