//! The two output streams, and the exit status.

use std::fmt::{self, Write as _};
use std::io::{self, Write as _};

use anyhow::{Context, Result};
use multitrial_dyn::{Evidence, Outcome};

use crate::note::note;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    Undecoded = 1,
    Failure = 2,
}

/// Counts of what became of the words. Each word is in exactly one of the first six counts. The
/// other counts overlap with those six.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    /// The words whose answer has no errors.
    pub(crate) clean: u64,
    /// The words whose answer has errors.
    pub(crate) corrected: u64,
    /// The words with an answer that random data would fit about as well.
    pub(crate) unchecked: u64,
    /// The words with a list of several candidates.
    pub(crate) several: u64,
    /// The words with neither an answer nor such a list.
    pub(crate) none: u64,
    /// The words that were refused as bad input.
    pub(crate) bad: u64,
    /// The words without an answer, when the format can hold only a single answer.
    pub(crate) unwritten: u64,
    /// The words whose evidence is unchecked, however many candidates they have.
    unproven: u64,
    /// The answers that are doubtful but not unchecked, when the format cannot show their doubt.
    doubtful: u64,
}

impl Tally {
    pub(crate) fn add(&mut self, other: Self) {
        self.clean += other.clean;
        self.corrected += other.corrected;
        self.unchecked += other.unchecked;
        self.unproven += other.unproven;
        self.doubtful += other.doubtful;
        self.several += other.several;
        self.none += other.none;
        self.bad += other.bad;
        self.unwritten += other.unwritten;
    }

    pub(crate) fn words(self) -> u64 {
        self.clean + self.corrected + self.unchecked + self.several + self.none + self.bad
    }

    /// Whether there were no words, or most were left without a candidate.
    pub(crate) fn has_mostly_failed(self) -> bool {
        2 * (self.none + self.bad) >= self.words()
    }

    /// Counts a word. `is_bare` says that the output format shows neither a chance nor a
    /// probability.
    #[inline]
    pub(crate) fn count(&mut self, outcome: &Outcome, is_bare: bool) {
        let is_unchecked = outcome.evidence() == Evidence::Unchecked;
        let has_answer = outcome.has_answer();
        self.unproven += u64::from(is_unchecked);
        self.doubtful += u64::from(is_bare && has_answer && !is_unchecked && outcome.is_doubtful());
        match has_answer {
            true if is_unchecked => self.unchecked += 1,
            true if outcome.distance() == Some(0) => self.clean += 1,
            true => self.corrected += 1,
            false if outcome.count() > 1 && outcome.probability().is_none() => self.several += 1,
            false => self.none += 1,
        }
    }

    /// Gives one warning for all the results that prove little or nothing.
    pub(crate) fn warn(self) {
        let which = match self.words() {
            1 => "the result".to_owned(),
            words => format!("{} of {words} results", self.unproven + self.doubtful),
        };
        if self.doubtful > 0 {
            note(format_args!(
                "warning: {which} may be wrong, with a chance above 1/1000; --to text shows how sure each is"
            ));
        } else if self.unproven > 0 {
            note(format_args!(
                "warning: {which} could not be checked, as random data would fit about as well"
            ));
        }
    }

    pub(crate) fn status(self) -> Status {
        match self {
            Self { bad: 1.., .. } => Status::Failure,
            Self { none: 0, unwritten: 0, .. } => Status::Success,
            _ => Status::Undecoded,
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds = [
            (self.clean, "without errors"),
            (self.corrected, "corrected"),
            (self.unchecked, "unchecked"),
            (self.several, "with several candidates"),
            (self.none, "with no candidate"),
            (self.bad, "refused"),
        ];
        let parts: Vec<_> = kinds
            .iter()
            .filter(|kind| kind.0 > 0)
            .map(|(count, kind)| format!("{count} {kind}"))
            .collect();
        write!(f, "{} words: {}", self.words(), parts.join(", "))
    }
}

/// The output for some words, which is held until the output for all earlier words has been
/// written.
#[derive(Default)]
pub(crate) struct Page {
    pub(crate) out: Vec<u8>,
    pub(crate) notes: String,
    pub(crate) tally: Tally,
}

impl Page {
    pub(crate) fn print(&mut self, text: fmt::Arguments<'_>) {
        // Writing to memory cannot fail.
        _ = self.out.write_fmt(text);
    }

    pub(crate) fn note(&mut self, text: fmt::Arguments<'_>) {
        _ = writeln!(self.notes, "{text}");
    }

    pub(crate) fn write(&self) -> Result<()> {
        _ = io::stderr().write_all(self.notes.as_bytes());
        write_out(&self.out)
    }
}

pub(crate) fn write_out(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).context("cannot write the output")
}

pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
