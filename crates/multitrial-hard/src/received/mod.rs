//! A word as it was received, and the candidates that are made from it. Every way to decode
//! starts and ends here.

mod forney;
mod matching_positions;
mod word;

pub(crate) use word::Received;
