//! Results on standard output, and everything else on standard error.

mod decoded;
mod explain;
mod numbers;
mod progress;
mod radii;
mod reduced;
mod refusal;
mod streams;

pub(crate) use decoded::{Report, Subject};
pub(crate) use explain::explain;
pub(crate) use numbers::{OutputFormat, Style};
use numbers::{json_string, polynomial};
pub(crate) use progress::Progress;
pub(crate) use radii::{params_json, params_text};
pub(crate) use reduced::{reduced_json, reduced_text};
pub(crate) use refusal::{json_error, refuse};
pub(crate) use streams::{Page, Status, Tally, is_closed_pipe, write_out};
