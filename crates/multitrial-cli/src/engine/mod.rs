//! The library behind traits that name no field, so that the rest of the command is compiled once.

mod codec;
mod field;
mod matrix;
mod symbols;

pub(crate) use codec::{CodeKind, CodeSpec, Codec, Found, Moment, Session, Shape, Verdict};
pub(crate) use field::{AnyField, Operation};
pub(crate) use matrix::{Matrix, Reduced, SparseMatrix, SparsePoly};
pub(crate) use symbols::{Number, Symbols};
