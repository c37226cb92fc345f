//! The generic crates behind traits that name no field. This folder is compiled for every field
//! type, so it only converts and calls. The layer above has checked all that it is given.

mod code;
mod decoder;
mod elements;
mod field;
mod frames;
mod soft;

pub(crate) use code::{AnyCode, AnyEncoder, CodeParts};
pub(crate) use decoder::{AnyDecoder, AnyWorker};
pub(crate) use field::{AnyField, Operation, open};
pub(crate) use frames::AnyFrameWorker;
pub(crate) use soft::AnySoftDecoder;
