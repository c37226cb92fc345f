//! Points (x, y) to fit a polynomial to.

mod columns;
mod reader;
mod totals;

pub use reader::{PointList, read_points};
