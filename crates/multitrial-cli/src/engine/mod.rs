//! The library behind traits that name no field, so that the rest of the command is compiled once.

mod codec;
mod field;
mod matrix;
mod moment;
mod symbols;

pub(crate) use codec::{CodeKind, CodeSpec, Codec, Found, Session, Verdict};
pub(crate) use field::{AnyField, Operation};
pub(crate) use matrix::{Matrix, Reduced, SparseMatrix, SparsePoly};
pub(crate) use moment::{Moment, Shape};
pub(crate) use symbols::{Number, Symbols};
