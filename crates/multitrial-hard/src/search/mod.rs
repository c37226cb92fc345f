//! The trial by guesses, which reaches any radius up to n − k.
//!
//! A guess takes a few positions to be wrong or right, which leaves an easier word to decode. The
//! planner chooses the guesses so that every error pattern within the radius makes some guess true.

mod curves;
mod guesser;
mod shared;
mod threads;

pub(crate) use threads::GuessingTrial;
