//! The (x, y) points of `fit`.

mod columns;
mod reader;
mod totals;

pub(crate) use reader::read_points;
