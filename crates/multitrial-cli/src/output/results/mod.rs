//! The result of each command, in each format.

mod decoded;
mod identified;
mod joint;
mod likely;
mod radii;
mod reduced;
mod refusal;
mod secrets;

pub(crate) use decoded::{Fitted, Report, Subject};
pub(crate) use identified::identified;
pub(crate) use joint::{Joint, suggest_joint, suggest_joint_radius};
pub(crate) use likely::SoftReport;
pub(crate) use radii::{params_json, params_text};
pub(crate) use reduced::{reduced_json, reduced_text};
pub(crate) use refusal::{json_error, no_dimension, refuse};
pub(crate) use secrets::write_secrets;
