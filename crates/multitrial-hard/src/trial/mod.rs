//! The trials that interpolate: the paper's Algorithm 2, and the shortcuts around it.

mod algorithm;
mod few_checks;
mod frequent_values;
mod interpolator;
mod one_more;
mod roots;
mod settings;

pub(crate) use algorithm::{TrialReport, Trials, conclude, settles};
pub(crate) use frequent_values::FrequentValues;
pub(crate) use settings::Settings;
