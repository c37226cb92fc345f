//! How symbols and reliabilities are written.

/// The format of an input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Numbers and expressions, with a word on each line or in each bracket.
    #[default]
    Text,
    /// Bare hexadecimal digits, or a dump by `xxd` or `hexdump -C`.
    Hex,
    /// The fewest whole bytes for each symbol.
    Raw,
    /// Binary digits, high bit first. As reliabilities they are equally reliable, and `?` is a lost bit.
    Bits,
    /// Bare octal digits.
    Octal,
    /// The raw format in base64.
    Base64,
    /// Reliabilities as little-endian floats of 32 bits.
    F32,
    /// Reliabilities in a NumPy file.
    Npy,
    /// Bit ratios as signed bytes. A positive byte means 0.
    I8,
    /// Bit ratios as unsigned bytes: 0 is a sure 0, 255 is a sure 1, and 128 is no knowledge.
    U8,
    /// A hard bit in each byte, as GNU Radio writes them. As reliabilities they are equally reliable.
    Unpacked,
}

impl InputFormat {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Text,
        Self::Hex,
        Self::Raw,
        Self::Bits,
        Self::Octal,
        Self::Base64,
        Self::F32,
        Self::Npy,
        Self::I8,
        Self::U8,
        Self::Unpacked,
    ];

    /// The format's name after `--from`.
    pub fn name(self) -> &'static str {
        self.name_and_summary().0
    }

    /// A line of help on the format.
    pub fn summary(self) -> &'static str {
        self.name_and_summary().1
    }

    fn name_and_summary(self) -> (&'static str, &'static str) {
        match self {
            Self::Text => ("text", "Numbers, a word a line or a bracket; ? is an erasure"),
            Self::Hex => ("hex", "Bare hexadecimal, a word a line; or a dump by xxd or hexdump -C"),
            Self::Raw => ("raw", "The fewest whole bytes a symbol, high byte first"),
            Self::Bits => ("bits", "Binary digits, spaced or not, high bit first"),
            Self::Octal => ("octal", "Bare octal, a word a line"),
            Self::Base64 => ("base64", "The raw format in base64"),
            Self::F32 => ("f32", "For --soft: little-endian floats of 32 bits"),
            Self::Npy => ("npy", "For --soft: a NumPy file"),
            Self::I8 => ("i8", "For --soft bits: signed bytes; positive means 0"),
            Self::U8 => ("u8", "For --soft bits: 0 is a sure 0, 255 a sure 1, and 128 unknown"),
            Self::Unpacked => {
                ("unpacked", "For decode: a hard bit in each byte, as GNU Radio writes them")
            }
        }
    }

    /// Whether the format holds symbols as a stream of bytes, and not as lines of cells.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Raw | Self::Base64)
    }

    /// Whether the format can hold only reliabilities.
    pub fn is_soft(self) -> bool {
        matches!(self, Self::F32 | Self::Npy | Self::I8 | Self::U8)
    }

    /// Whether the format is an array of machine numbers, each of which stands for a bit or a weight.
    pub(crate) fn is_array(self) -> bool {
        self.is_soft() || self == Self::Unpacked
    }
}

/// A format, and the settings that vary it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spelling {
    /// The format.
    pub format: InputFormat,
    /// Whether −128 to −1 in text are the bytes 128 to 255.
    pub signed: bool,
    /// Whether a raw symbol has its low byte first.
    pub little_endian: bool,
    /// Whether line ends mean nothing, so that words follow one another.
    pub wrap: bool,
}

impl From<InputFormat> for Spelling {
    fn from(format: InputFormat) -> Self {
        Self { format, ..Self::default() }
    }
}
