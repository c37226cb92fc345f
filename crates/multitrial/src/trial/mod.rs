//! The work on one word.

mod algorithm;
mod forney;
mod one_more;
mod received;
mod select;
mod tally;

pub(crate) use algorithm::Trials;
pub(crate) use received::Received;
