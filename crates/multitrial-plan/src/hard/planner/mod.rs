//! The planner. Each file adds a stage to `Planner`, and calls only the stages listed before it.
//!
//! | File | Stage |
//! |---|---|
//! | `context`, `route` | The request with its code and field, and the description of a route |
//! | `direct` | The cheapest route to a radius without guesses |
//! | `guesses` | The cheapest guesses for a radius |
//! | `cheapest` | The choice between the direct route and the guesses |
//! | `climb`, `build` | The steps of a route |
//! | `radius` | The largest radius within the limits, and refusals |
//! | `given` | The plan for steps that the caller gave |
//! | `subcode` | The radius and the further steps of a subfield subcode |
//! | `entry` | The public calls |

mod build;
mod cheapest;
mod climb;
mod context;
mod direct;
mod entry;
mod given;
mod guesses;
mod radius;
mod route;
mod subcode;
#[cfg(test)]
mod tests;
