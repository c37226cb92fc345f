//! Results on standard output, and everything else on standard error.

mod decoded;
mod explain;
mod numbers;
mod progress;
mod streams;

pub(crate) use decoded::{Report, Subject};
pub(crate) use explain::explain;
pub(crate) use numbers::{OutputFormat, Style, json_string, polynomial};
pub(crate) use progress::Progress;
pub(crate) use streams::{Page, Status, Tally, is_closed_pipe, note, write_out};
