//! The cost model of hard decoding.
//!
//! An [`Estimate`] has three parts. Its multiplications and bytes are what the limits apply to. Its
//! time ranks the routes to one radius: the time follows the steps that are really taken, and knows
//! that a vector kernel multiplies faster than a plain loop. Its expected time is that time corrected
//! for the kind of field, and only informs the user.
//!
//! Times are about nanoseconds on a processor with 512-bit vectors, and `slowdowns.rs` says how far
//! they are from measured times. They depend on no back end, so a request has the same plan on every machine. The README
//! says where the constants come from, and which of them may change.

mod arithmetic;
mod binary;
mod estimate;
mod guesses;
mod interpolation;
mod slowdowns;
mod stages;

pub use arithmetic::Arithmetic;
pub(super) use estimate::Estimate;
pub use guesses::line_groups;
pub(super) use interpolation::Path;
