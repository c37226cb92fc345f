//! What a result rests on, and what it therefore proves.

use std::fmt;

/// How far a result can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Evidence {
    /// The candidates are all the codewords that were asked for within a radius. The list may be
    /// empty, or a tie.
    Complete,
    /// There is a likely answer, from reliabilities or from other words. A better one may exist.
    Likely,
    /// There is a candidate, but noise would have one as good more often than not.
    Unchecked,
    /// There is neither an answer nor a complete list.
    None,
}

impl Evidence {
    /// The name that `Display` writes, and that JSON and Python use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Complete => "complete",
            Self::Likely => "likely",
            Self::Unchecked => "unchecked",
            Self::None => "none",
        }
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How a result's candidates were found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Grounds {
    /// They are a complete list for this radius.
    List(usize),
    /// They are the likeliest codewords that the trials met, by the word's reliabilities.
    Reliabilities,
    /// The one candidate was found with the help of other words.
    Together(Together),
    /// The one candidate is made of interleaved words that each had one closest codeword, though
    /// their errors together pass the radius.
    EachSymbol,
    /// There are no candidates, for this reason.
    None(Reason),
}

impl Default for Grounds {
    fn default() -> Self {
        Self::None(Reason::Unknown)
    }
}

/// Why a word has no candidates, and no list that is complete either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The result is new, its word was refused, or it was stored without its reason.
    Unknown,
    /// More than n − k symbols are erased.
    TooManyErasures,
    /// The word has too many alternatives for any list to be complete.
    TooManyAlternatives,
    /// The word's frame would have been sent as one repeated byte, so the signal has probably dropped
    /// out. Such a frame can decode without errors, but it holds no data.
    Dropout,
    /// The dimension k was sought, and none fits far better than chance.
    NoDimension,
}

/// The evidence for a codeword that was found with the help of other words. It is a likely answer,
/// and no complete list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Together {
    columns: usize,
    log10_chance: f64,
}

impl Together {
    /// The evidence with these [`columns`](Self::columns) and this
    /// [`log10_chance`](Self::log10_chance).
    pub fn new(columns: usize, log10_chance: f64) -> Self {
        Self { columns, log10_chance }
    }

    /// In how many columns the word and the words that helped it are wrong: at most the radius.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The logarithm of a bound on the chance that noise in the place of the words that were found
    /// would decode as well. It says nothing of errors that someone has chosen.
    pub fn log10_chance(&self) -> f64 {
        self.log10_chance
    }
}
