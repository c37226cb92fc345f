//! Structured damage against every way to decode. A result must be right, or say that it may not be.
//!
//! `model.rs` makes the data and the damage, `verdict.rs` judges a result, and `ways.rs` has a test for
//! each way to decode. The environment variable `DAMAGE_ROUNDS` multiplies the number of trials.

mod model;
mod verdict;
mod ways;
