//! Other faces of [`Decoder`](crate::Decoder) and of its one result, [`Decoding`](crate::Decoding).
//! They hold no logic of their own.

mod joint;
mod soft;

pub use joint::JointDecoding;
pub use soft::{SoftDecoder, SoftDecoding};
