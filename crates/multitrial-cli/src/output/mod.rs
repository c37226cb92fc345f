//! Results on standard output, and everything else on standard error.

mod duration;
mod explain;
mod hints;
mod numbers;
mod progress;
mod results;
mod streams;

pub(crate) use duration::note_long_search;
pub(crate) use explain::explain;
pub(crate) use hints::{
    Hints, LARGEST_IDENTIFIED_ORDER, suggest_identify, suggest_search, warn_of_unsigned_ratios,
};
pub(crate) use numbers::{OutputFormat, Style};
use numbers::{chance_line, json_chance, json_string, polynomial};
pub(crate) use progress::Progress;
pub(crate) use results::{
    Fitted, Label, Origin, Report, count_frames, identified, json_error, no_dimension, note_gaps,
    note_misreading, params_json, params_text, reduced_json, reduced_text, refuse, suggest_joint,
    suggest_joint_radius, warn_of_mask, write_secrets,
};
pub(crate) use streams::{Page, Status, Tally, is_closed_pipe, write_out};
