//! How symbols are written.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum InputFormat {
    /// Numbers, a word a line or a bracket; ? is an erasure
    #[default]
    Text,
    /// Bare hexadecimal, a word a line; or a dump by xxd or hexdump -C
    Hex,
    /// A byte a symbol
    Raw,
}
