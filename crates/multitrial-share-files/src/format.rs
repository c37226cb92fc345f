//! The ways in which tools write shares.

use std::fmt;

/// How a share is written on its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ShareFormat {
    /// As HashiCorp Vault does: in hexadecimal or base64, a byte for each byte of the secret and then x.
    Vault,
    /// `x-HEX`, with x in decimal and a polynomial for each symbol.
    Bytes,
    /// `[token-]x-HEX`, as `ssss-split` does. A share is one element, and the polynomial has a further
    /// term x^k.
    Ssss,
}

impl ShareFormat {
    /// Every format.
    pub const ALL: &'static [Self] = &[Self::Vault, Self::Bytes, Self::Ssss];

    /// The name that `Display` writes and `FromStr` reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Vault => "vault",
            Self::Bytes => "bytes",
            Self::Ssss => "ssss",
        }
    }

    pub(crate) fn shape(self) -> &'static str {
        match self {
            Self::Vault => "hex or base64",
            Self::Bytes => "x-HEX",
            Self::Ssss => "[token-]x-HEX",
        }
    }
}

impl fmt::Display for ShareFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
