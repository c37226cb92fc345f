//! The result for one frame.

use grs::FrameFormat;
use multitrial_word::{Decoding, Evidence, Grounds, Outcome, Reason, Together};

use super::body::Body;
use crate::error::Error;

/// The logarithm of the least doubt that a probability can show as an `f64`.
pub(crate) const LEAST_DOUBT: f64 = -15.0;

/// What became of one word of a frame: its [`Outcome`], or the fault that kept it from having one.
#[derive(Clone, Debug, PartialEq)]
pub struct WordOutcome {
    pub(super) outcome: Outcome,
    pub(super) fault: Option<Box<Error>>,
}

impl WordOutcome {
    /// All that the word's result says, apart from its symbols.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// How far the result can be trusted.
    pub fn evidence(&self) -> Evidence {
        self.outcome.evidence()
    }

    /// The number of the word's symbols, which is less than n in a short frame.
    pub fn length(&self) -> usize {
        self.outcome.length()
    }

    /// The number of erased symbols.
    pub fn erasures(&self) -> usize {
        self.outcome.erasures()
    }

    /// The radius that the list is complete for, if the result is a complete list.
    pub fn radius(&self) -> Option<usize> {
        self.outcome.radius()
    }

    /// The number of candidates. The word is repaired only if it [has an answer](Outcome::has_answer).
    pub fn count(&self) -> usize {
        self.outcome.count()
    }

    /// The distance of the first candidate.
    pub fn distance(&self) -> Option<usize> {
        self.outcome.distance()
    }

    /// The logarithm of the first candidate's [chance](crate::Chances).
    pub fn log10_chance(&self) -> Option<f64> {
        self.outcome.log10_chance()
    }

    /// The columns that the frame's words were tried together for, if they were.
    pub fn joint_radius(&self) -> Option<usize> {
        self.outcome.joint_radius()
    }

    /// The evidence for the candidate, if finding it needed the other words. The result then has no
    /// [`radius`](Self::radius).
    pub fn together(&self) -> Option<Together> {
        self.outcome.together()
    }

    /// Why the word could not be decoded at all, such as a symbol outside the field or a limit.
    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_deref()
    }
}

/// The words of one frame. To decode into the same one again reuses its memory.
#[derive(Clone, Debug, Default)]
pub struct DecodedFrame {
    pub(crate) index: u64,
    pub(crate) offset: u64,
    pub(crate) marker_offset: u64,
    /// Whether the complement of the frame decodes too, and the markers do not tell which was sent.
    pub(crate) may_be_inverted: bool,
    /// Whether the errors look as if symbols were dropped or added next to the frame's only marker.
    pub(crate) may_have_slipped: bool,
    pub(crate) body: Body,
    pub(crate) decodings: Vec<Decoding<u8>>,
    pub(super) outcomes: Vec<WordOutcome>,
    pub(super) words: Vec<u8>,
    pub(super) messages: Vec<u8>,
}

impl DecodedFrame {
    /// How many frames a [`StreamDecoder`](crate::StreamDecoder) gave before this one.
    pub fn index(&self) -> u64 {
        self.index
    }

    /// Where the frame's body starts in its stream. It counts what the stream is made of: bytes, ratios,
    /// or symbols with reliabilities. Among [unaligned](FrameFormat::is_unaligned) bytes it counts bits.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Where the frame's marker starts, in the unit of [`offset`](Self::offset). It is 0 if the stream
    /// starts inside that marker.
    pub fn marker_offset(&self) -> u64 {
        self.marker_offset
    }

    /// The outcome of each word. A frame with fewer data symbols than words has none for the words that
    /// hold no data.
    pub fn outcomes(&self) -> &[WordOutcome] {
        &self.outcomes
    }

    /// The candidates for each of the outcomes, if the stream
    /// [keeps them](crate::StreamDecoder::keep_candidates). Their symbols are written as the frame's
    /// bytes are. So a binary code's are packed, while its errors still count bits.
    pub fn decodings(&self) -> &[Decoding<u8>] {
        &self.decodings
    }

    /// The words, for [`FrameFormat::write_frame`]. A word with an answer
    /// is repaired, and any other is as it was received.
    pub fn words(&self) -> &[u8] {
        &self.words
    }

    /// The messages, for [`FrameFormat::write_data`]. A word without an
    /// answer gives its received data, or zeros if the code is not systematic.
    pub fn messages(&self) -> &[u8] {
        &self.messages
    }

    /// Whether every word has an answer.
    #[inline]
    pub fn is_recovered(&self) -> bool {
        self.outcomes.iter().all(|word| word.outcome.has_answer())
    }

    /// The [`words`](Self::words) in the order of the frame, without its mask.
    pub(crate) fn repaired_body(&self, format: &FrameFormat) -> Vec<u8> {
        let mut body = vec![0; self.words.len()];
        format.layout().join(&self.words, format.symbol_len(), &mut body);
        body
    }

    /// Whether every word has an answer within half its distance, which any decoder would have found.
    #[inline]
    pub(crate) fn is_within_unique_radius(&self) -> bool {
        self.outcomes.iter().all(|word| word.outcome.has_answer() && !word.outcome.is_past_half())
    }

    /// Whether the frame is a [dropout](Reason::Dropout), and so has no data.
    pub fn is_dropout(&self) -> bool {
        let dropout = Grounds::None(Reason::Dropout);
        self.outcomes.first().is_some_and(|word| word.outcome.grounds() == dropout)
    }

    /// The logarithm of the chance that noise would decode as well as this frame has.
    pub fn log10_chance(&self) -> f64 {
        let mut alone = 0.0;
        // Words that were found together share one chance.
        let mut together = 0.0f64;
        for WordOutcome { outcome, .. } in &self.outcomes {
            match (outcome.log10_chance(), outcome.probability()) {
                (Some(chance), _) if outcome.together().is_some() => {
                    together = together.min(chance)
                }
                (Some(chance), _) => alone += chance.min(0.0),
                // Noise reaches odds of x to 1 at most once in x tries.
                (None, Some(right)) => alone += (1.0 / right - 1.0).log10().clamp(LEAST_DOUBT, 0.0),
                (None, None) => {}
            }
        }
        alone + together
    }
}
