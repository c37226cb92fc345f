//! What a stream of frames is made of.

use anyhow::anyhow;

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

    /// The error for an offset of `--erasures` in an input of only `len` units.
    pub(super) fn erasure_past_end(self, offset: u64, len: u64) -> anyhow::Error {
        anyhow!(
            "--erasures has the offset {offset}, but the input has {len} {}s, counted from 0",
            self.name()
        )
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
