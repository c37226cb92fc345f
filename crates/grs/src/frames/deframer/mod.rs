//! Finding the frames in a stream that may have junk, cuts, slips and damaged markers.
//!
//! A stream is made of *cells*, which are its bytes or its bits. `pattern.rs` knows what a frame looks
//! like in cells. `ahead.rs` judges what comes next, `behind.rs` searches the gap that a frame leaves
//! before it, and `stream.rs` turns their verdicts into pieces.

mod ahead;
mod behind;
mod pattern;
mod piece;
mod stream;

pub use piece::{Piece, PossibleFrame};
pub use stream::Deframer;
