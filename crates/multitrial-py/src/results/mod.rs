//! The classes that decoding returns.

mod batch;
mod candidate;
mod decoding;
mod pickle;
mod repr;
mod verdict;

pub(crate) use batch::Batch;
pub(crate) use candidate::{Candidate, ValueAt};
pub(crate) use decoding::Decoding;
pub(crate) use pickle::reduce_to_keywords;
pub(crate) use repr::abridged;
pub(crate) use verdict::{Verdict, evidence_names};
