//! From a request to the steps that a word takes. Nothing here needs more than n, k and the size
//! of the field.

mod arithmetic;
mod climb;
mod cost;
mod entry;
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

pub use arithmetic::Arithmetic;
pub use cost::line_groups;
pub use guesses::{Guess, Search, Side};
pub use request::Request;
pub use step::prefers_rational;

use planner::Planner;
