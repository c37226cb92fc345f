//! Finding frames under an inner code.
//!
//! Each frame is found by its own marker, which also shows the order and the signs of its values. So a slip of
//! the receiver needs no tracking, and a lone packet is found as well as a frame of a steady stream.
//! `markers.rs` seeks the markers, and `signal_test.rs` and `bodies.rs` judge what lies between them. `finder.rs`
//! takes the markers in turn, and `contest.rs` settles those that overlap.

mod bodies;
mod contest;
mod finder;
mod markers;
mod signal_test;

pub(super) use finder::CodedFinder;
