//! The generic crates, behind traits that name no field.
//!
//! This folder is compiled once for every field type, so its code only converts and calls. Its
//! callers have already checked their input. An argument named `largest` is always q − 1, the
//! largest number of an element, which sets the width of the [`Symbols`](crate::Symbols) that are
//! written.

#[cfg(feature = "polymat")]
mod algebra;
mod code;
mod decoder;
mod elements;
mod field;
mod frames;
mod soft;

#[cfg(feature = "polymat")]
pub(crate) use algebra::{AnyMatrix, Hidden, Module};
pub(crate) use code::{AnyCode, AnyEncoder, CodeParts, Subcode};
pub(crate) use decoder::{AnyDecoder, AnyWorker};
pub(crate) use field::{AnyField, Operation, open};
pub(crate) use frames::AnyFrameWorker;
pub(crate) use soft::AnySoftDecoder;
