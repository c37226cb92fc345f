//! The choices that shape a soft decoder.

use std::fmt;

use multitrial_plan::{Limits, Mode};
use multitrial_word::Effort;

/// Which trials follow the hard decision.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SoftMethod {
    /// All kinds, each with the share of the work that suits the word.
    #[default]
    MultiTrial,
    /// Kötter–Vardy alone, with a growing list size.
    KoetterVardy,
}

impl SoftMethod {
    /// Every method.
    pub const ALL: &'static [Self] = &[Self::MultiTrial, Self::KoetterVardy];

    /// The name that `Display` writes, and the command takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::MultiTrial => "multi-trial",
            Self::KoetterVardy => "koetter-vardy",
        }
    }
}

impl fmt::Display for SoftMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The choices that shape a soft decoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct SoftOptions {
    pub(crate) effort: usize,
    pub(crate) mode: Mode,
    pub(crate) method: SoftMethod,
    pub(crate) limits: Limits,
}

impl Default for SoftOptions {
    fn default() -> Self {
        Self {
            effort: Effort::default().level(),
            mode: Mode::default(),
            method: SoftMethod::default(),
            limits: Limits::default(),
        }
    }
}

impl SoftOptions {
    /// The likeliest codeword, at effort 5.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most work for a word, from 0 to 9. At 0 only the hard decision is decoded, and each
    /// level is about four times the last. Work is counted and not timed, so results repeat.
    pub fn effort(self, effort: usize) -> Self {
        Self { effort, ..self }
    }

    /// [`Mode::Closest`] gives the likeliest codeword found, if its probability is above a half.
    /// [`Mode::All`] gives every codeword found, up to the likeliest thousand.
    pub fn mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    /// Sets the method.
    pub fn method(self, method: SoftMethod) -> Self {
        Self { method, ..self }
    }

    /// Sets the limits. The hard decision must fit them, and later trials stay within them.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}
