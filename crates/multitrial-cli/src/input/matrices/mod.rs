//! The matrix of `reduce`.

mod layout;
mod reader;

pub(crate) use reader::read_matrix;
