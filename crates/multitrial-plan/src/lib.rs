#![doc = include_str!("../README.md")]

mod error;
mod hard;
mod interpolation;
mod joint;
mod limits;
mod list;
mod recovery;
mod soft;

pub use error::PlanError;
pub use hard::{
    Arithmetic, BinaryTrial, Guess, Method, Mode, Plan, PlannedStep, Radius, Request, Search, Side,
    Spread, Step, Subcode, line_groups, prefers_rational,
};
pub use joint::{JointPlan, JointPlanner};
pub use limits::{Cost, Limits, SearchReach};
pub use list::max_candidates;
pub use recovery::{RecoveryPlanner, RecoveryShape};
pub use soft::SoftPrices;
