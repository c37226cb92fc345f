//! Decoding the body of one frame.
//!
//! `receiver.rs` chooses the steps. `iteration.rs` passes between an inner code and the words, `polarity.rs`
//! checks a frame that lacks a marker on one side, and `workers.rs` hides the field's type from both.

mod iteration;
mod polarity;
mod receiver;
mod workers;

pub(super) use receiver::Link;
pub(super) use workers::{Observer, Task};
