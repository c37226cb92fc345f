//! The classes that decoding returns.

mod batch;
mod candidate;
mod decoding;
mod origin;
mod pickle;
mod repr;

pub(crate) use batch::Batch;
pub(crate) use candidate::Candidate;
pub(crate) use decoding::Decoding;
pub(crate) use origin::Origin;
pub(crate) use pickle::reduce_to_keywords;
pub(crate) use repr::abridged;
