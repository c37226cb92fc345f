//! Streams of frames. A frame is a marker, and then words in some layout, under a mask.

mod byte_order;
mod deframer;
mod encode;
mod format;
mod framing;
mod layout;
mod line;
mod mask_check;
mod symbols;

pub use byte_order::ByteOrder;
pub use deframer::{Deframer, Piece, PossibleFrame};
pub use format::FrameFormat;
pub use framing::{Framing, InnerCode};
pub use layout::Layout;
pub use line::LineEncoder;
pub use mask_check::MaskCheck;
