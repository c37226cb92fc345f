//! From a request to the steps that a word takes. Nothing here needs more than n, k and the size
//! of the field.

mod arithmetic;
mod climb;
mod cost;
mod given;
mod guesses;
mod planner;
mod request;
mod route;
mod schedule;
mod step;

pub use request::{Method, Mode, Radius, Spread};
pub use schedule::{Plan, PlannedStep};
pub use step::Step;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use cost::line_groups;
pub(crate) use guesses::{Covering, Guess, Search, Side};
pub(crate) use planner::Planner;
pub(crate) use request::Request;
pub(crate) use step::prefers_rational;
