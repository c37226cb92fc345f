//! How much the errors of a joint result prove.
//!
//! I words are I pieces of evidence only if their errors are independent. Suppose that the errors
//! lie in t columns, and have the rank m on w of those columns. The combinations of the words that
//! vanish there would do so wherever the w columns lay, so only m words speak for them. Noise in the
//! place of those m words would find w columns that fit as well
//!
//! C(n − t + w, w) / q^(m(n − k − t))
//!
//! times, on average. A result is only as sure as its weakest set of columns.

mod values;
mod weakest;

pub use values::log10_chance_of_errors;
pub(crate) use values::weakest_columns;
pub(crate) use weakest::{Weakness, WordErasures};
