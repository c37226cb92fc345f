//! Finding the cyclic code that some words belong to.
//!
//! A word's *spectrum* is its values at the powers of a primitive element. At the n − k roots of its
//! code, those are the syndromes of its e errors, and so obey a linear recurrence of length e. The
//! search looks for such stretches under each modulus and each step, and weighs each on all words.

mod error;
mod evidence;
mod identified;
mod recurrence;
mod search;
mod spectrum;
mod trial;
mod wall;

pub use error::IdentifyError;
pub use identified::Identified;
pub use search::identify;
