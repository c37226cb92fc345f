//! The search for a binary BCH code.
//!
//! [`spectra`] evaluates the words once for each size of field, which serves for every modulus.
//! [`proposal`] finds the moduli and the values of t under which a word's [`locator`] stops growing.
//! [`weighing`] tries each proposal on all the words, and [`search`] goes through the fields.

mod found;
mod locator;
mod proposal;
mod search;
mod spectra;
mod weighing;

pub use found::FoundBch;
pub use search::{BitLayout, find_bch};
