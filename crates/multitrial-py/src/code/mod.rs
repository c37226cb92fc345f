//! The class `Code`. Its signatures and docstrings are in `class.rs`, and the other files do the
//! work of its methods.

mod class;
mod description;
mod frames;
mod galois;
mod joint;
mod prepared;
mod reliabilities;
mod rows;
mod soft;
mod stream;
mod words;

pub(crate) use class::Code;
pub(crate) use joint::joint_class;
pub(crate) use stream::StreamDecoder;
