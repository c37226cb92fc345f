//! The native part of `multitrial.polymat`, and `reduce`.

mod class;
mod entries;
mod functions;
mod options;
mod printing;
pub(crate) mod reduce;

pub(crate) use class::Matrix;
pub(crate) use functions::{interpolant_basis, matrix_generator, pade, roots};
