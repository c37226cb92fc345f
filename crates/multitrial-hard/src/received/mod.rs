//! A word as it was received, and the candidates that are made from it. Every trial starts from the
//! word's syndromes, and ends by correcting the word.

mod candidates;
mod forney;
mod matching_positions;
mod word;

pub(crate) use word::Received;
