//! Why shares cannot be used.

use std::str::FromStr;

use crate::format::ShareFormat;

/// Why shares cannot be used. Lines count from 1. No error holds any part of a share.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShareError {
    /// No format has this name.
    #[error("there is no such format of shares; choose vault, bytes or ssss")]
    UnknownFormat,
    /// A line is no share.
    #[error("line {line} is not a share: {reason}; write it as {}, or put a # before it", format.shape())]
    #[non_exhaustive]
    Malformed {
        /// The line.
        line: usize,
        /// The format expected.
        format: ShareFormat,
        /// What is wrong with it.
        reason: &'static str,
    },
    /// The shares differ in length.
    #[error(
        "the share on line {line} has {len} bytes, but that on line {other} has {expected}; mend it, or leave it out"
    )]
    #[non_exhaustive]
    Length {
        /// The line of a share whose length is unusual.
        line: usize,
        /// Its bytes, without x.
        len: usize,
        /// The line of a share of the commonest length.
        other: usize,
        /// The commonest length.
        expected: usize,
    },
    /// Two shares have the same x.
    #[error("the share on line {line} has the same x as that on line {first}; keep one of them")]
    #[non_exhaustive]
    RepeatedX {
        /// The later line.
        line: usize,
        /// The earlier line.
        first: usize,
    },
    /// A share does not fit the field.
    #[error("the share on line {line} does not fit the field: {reason}")]
    #[non_exhaustive]
    OutsideField {
        /// The line.
        line: usize,
        /// What does not fit.
        reason: &'static str,
    },
    /// Shares of `ssss` are wider than any field.
    #[error("the shares have {bits} bits, and at most 512 can be fitted")]
    #[non_exhaustive]
    TooWide {
        /// The bits of each share.
        bits: usize,
    },
    /// There are fewer shares than the threshold.
    #[error("too few shares: there are {count}, and {needed} are needed")]
    #[non_exhaustive]
    TooFew {
        /// The number of shares.
        count: usize,
        /// The least number that would do.
        needed: usize,
    },
}

impl ShareError {
    /// The error for a share that was read, but is not made of elements of the field that it is fitted over.
    pub fn outside_field(line: usize, reason: &'static str) -> Self {
        Self::OutsideField { line, reason }
    }
}

impl FromStr for ShareFormat {
    type Err = ShareError;

    fn from_str(name: &str) -> Result<Self, ShareError> {
        let found = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.copied().ok_or(ShareError::UnknownFormat)
    }
}
