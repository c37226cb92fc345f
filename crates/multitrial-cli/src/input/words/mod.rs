//! The words of `decode`, and the messages of `encode`.

mod batch;
mod reader;

pub(crate) use batch::{Batch, Entry, Sink};
pub(crate) use reader::WordReader;
