//! How symbols are written.

use clap::ValueEnum;

use crate::input::bytes::Source;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum InputFormat {
    /// Numbers, a word a line or a bracket; ? is an erasure
    #[default]
    Text,
    /// Bare hexadecimal, a word a line; or a dump by xxd or hexdump -C
    Hex,
    /// The fewest whole bytes a symbol, high byte first
    Raw,
    /// Binary digits, spaced or not, high bit first
    Bits,
    /// Bare octal, a word a line
    Octal,
    /// The raw format in base64
    Base64,
    /// For --soft: little-endian floats of 32 bits
    F32,
    /// For --soft: a NumPy file
    Npy,
}

impl InputFormat {
    /// Whether it stands for a stream of bytes, and not for lines of cells.
    pub(crate) fn is_binary(self) -> bool {
        matches!(self, Self::Raw | Self::Base64)
    }
}

/// A format, and the flags that vary it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spelling {
    pub(crate) format: InputFormat,
    /// Whether −128 to −1 are the bytes 128 to 255.
    pub(crate) signed: bool,
    pub(crate) little_endian: bool,
    /// Whether line ends mean nothing.
    pub(crate) wrap: bool,
}

impl Spelling {
    /// The bytes that a binary format stands for.
    pub(crate) fn bytes(self, source: Source, max_line: usize) -> Source {
        if self.format == InputFormat::Base64 { source.base64(max_line, self.wrap) } else { source }
    }
}
