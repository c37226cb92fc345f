//! The words of `decode`, and the messages of `encode`.

mod batch;
mod filler;
mod polynomial;
mod reader;

pub(crate) use batch::{Batch, Entry, Extra, Sink};
pub(crate) use polynomial::Coefficients;
pub(crate) use reader::{Lengths, WordReader};
