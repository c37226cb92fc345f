//! What a reader of words expects.

use multitrial_dyn::Field;

use super::polynomial::Coefficients;
use crate::format::Spelling;

/// Which lengths a word may have, besides the reader's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lengths {
    /// Every word has the reader's length.
    Exact {
        /// Whether the message for a truncated last word should suggest `--short-last`.
        may_shorten: bool,
    },
    /// The last word may be shorter.
    ShortLast {
        /// The least length of the last word.
        shortest: usize,
        /// The number that its length is a multiple of.
        step: usize,
    },
    /// Each row of text is a word, whatever its length. Only input without rows is cut to the
    /// reader's length.
    Any,
}

impl Lengths {
    /// Whether the input may end with a word of this length, which is below the reader's.
    pub(super) fn may_end(self, len: usize) -> bool {
        match self {
            Self::Exact { .. } => false,
            Self::ShortLast { shortest, step } => len >= shortest && len.is_multiple_of(step),
            Self::Any => true,
        }
    }
}

/// The settings of a [`WordReader`](super::WordReader), whose methods describe them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings<'a> {
    pub(super) field: &'a Field,
    pub(super) spelling: Spelling,
    pub(super) len: usize,
    pub(super) lengths: Lengths,
    pub(super) noun: &'static str,
    pub(super) coefficients: Option<Coefficients>,
    pub(super) alternatives: bool,
}
