//! What a stream of frames is made of.

use crate::args::DecodeArgs;
use crate::input::{InputFormat, SoftForm};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Byte,
    /// A hard bit.
    Bit,
    Ratio,
    /// A symbol with its reliabilities.
    Symbol,
}

impl Unit {
    /// The unit in which the input is read.
    pub(super) fn of(args: &DecodeArgs) -> Self {
        match (args.soft.soft, args.stream.spelling().format) {
            (Some(SoftForm::Bits), _) => Self::Ratio,
            (Some(_), _) => Self::Symbol,
            (None, InputFormat::Unpacked) => Self::Bit,
            (None, InputFormat::Bits) if args.frames.bit_flag().is_some() => Self::Bit,
            (None, _) => Self::Byte,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Byte => "byte",
            Self::Bit => "bit",
            Self::Ratio => "ratio",
            Self::Symbol => "symbol",
        }
    }
}
