//! From a request to the steps that a word takes. Nothing here needs more than n, k and the size
//! of an element.

mod cost;
mod planner;
mod request;
mod steps;

pub use cost::{Cost, Limits};
pub use request::{Method, Mode, Radius};
pub use steps::{Plan, PlannedStep, Step};

pub(crate) use cost::{Arithmetic, line_groups};
pub(crate) use planner::Planner;
pub(crate) use request::Request;
