//! The work on one word.

mod algorithm;
mod few_checks;
mod frequent_values;
mod one_more;
mod roots;

pub(crate) use algorithm::{Settings, Trials, conclude};
pub(crate) use frequent_values::FrequentValues;
