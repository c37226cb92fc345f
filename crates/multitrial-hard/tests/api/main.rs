//! Tests of the public API against exhaustive search on tiny codes.

mod erasure_decoder;
mod exhaustive;
mod interpolation;
mod list_decoder;
mod refusals;
