//! Results on standard output, and everything else on standard error.

mod decoded;
mod explain;
mod hints;
mod identified;
mod joint;
mod likely;
mod numbers;
mod progress;
mod radii;
mod reduced;
mod refusal;
mod secrets;
mod streams;

pub(crate) use decoded::{Fitted, Report, Subject};
pub(crate) use explain::explain;
pub(crate) use hints::{Hints, suggest_identify, suggest_search};
pub(crate) use identified::identified;
pub(crate) use joint::{Joint, suggest_joint};
pub(crate) use likely::SoftReport;
pub(crate) use numbers::{OutputFormat, Style};
use numbers::{chance_line, json_chance, json_string, polynomial};
pub(crate) use progress::Progress;
pub(crate) use radii::{params_json, params_text};
pub(crate) use reduced::{reduced_json, reduced_text};
pub(crate) use refusal::{json_error, no_dimension, refuse};
pub(crate) use secrets::write_secrets;
pub(crate) use streams::{Page, Status, Tally, is_closed_pipe, write_out};
