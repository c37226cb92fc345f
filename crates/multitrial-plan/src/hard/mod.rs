//! From a request to the steps that a word takes. Nothing here needs more than n, k and the size
//! of the field.

mod binary;
mod cost;
mod covering;
mod plan;
mod planner;
mod request;
mod step;

pub use binary::{BinaryTrial, Subcode};
pub use cost::{Arithmetic, line_groups};
pub use covering::{Guess, Side};
pub use plan::{Plan, PlannedStep, Search};
pub use request::{Method, Mode, Radius, Request, Spread};
pub use step::{Step, prefers_rational};
