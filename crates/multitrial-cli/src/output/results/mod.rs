//! The result of each command, in each format.

mod candidate;
mod decoded;
mod identified;
mod joint;
mod label;
mod radii;
mod reduced;
mod refusal;
mod secrets;
mod stream;

pub(crate) use decoded::{Fitted, Report};
pub(crate) use identified::identified;
pub(crate) use joint::{suggest_joint, suggest_joint_radius};
pub(crate) use label::{Label, Origin};
pub(crate) use radii::{params_json, params_text};
pub(crate) use reduced::{reduced_json, reduced_text};
pub(crate) use refusal::{json_error, no_dimension, refuse};
pub(crate) use secrets::write_secrets;
pub(crate) use stream::{count_frames, note_gaps, note_misreading, warn_of_mask};
