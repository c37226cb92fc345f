//! From a request to the steps that a word takes. Nothing here needs more than n, k and the size
//! of an element.

mod climb;
mod cost;
mod given;
mod planner;
mod request;
mod schedule;
mod step;

pub use request::{Method, Mode, Radius};
pub use schedule::{Plan, PlannedStep};
pub use step::Step;

pub(crate) use cost::{Arithmetic, line_groups};
pub(crate) use planner::Planner;
pub(crate) use request::Request;
