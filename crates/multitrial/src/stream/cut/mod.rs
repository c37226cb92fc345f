//! From the pieces of a stream to the bodies of its frames.
//!
//! `cutter.rs` takes the pieces, and `marks.rs` keeps their erasures and alternatives. Bits and ratios wait in
//! `values.rs`. `bits.rs` finds the frames among those, and `coded/` finds them under an inner code.

mod bits;
mod coded;
mod context;
mod cutter;
mod marks;
mod values;

pub(super) use cutter::Cutter;
