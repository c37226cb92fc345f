//! The trial by guesses, on as many threads as there are.

mod curves;
mod guesser;
mod shared;
mod threads;

pub(super) use threads::run;
