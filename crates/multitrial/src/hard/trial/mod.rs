//! The work on one word.

mod algorithm;
mod frequent_values;
mod one_more;

pub(crate) use algorithm::Trials;
