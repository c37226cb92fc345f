//! Reading and judging the bodies of a coded stream.

use grs::FrameFormat;

use super::markers::Place;
use crate::frames::{Body, Marker, VALUES_PER_BYTE, WordOutcome};
use crate::stream::cut::context::Context;
use crate::stream::cut::values::Values;

/// The logarithms of the chance below which a body that decodes is a frame, if one is expected there and if not.
const CONVINCING: f64 = -2.0;
const CONVINCING_ALONE: f64 = -8.0;

/// The lengths of a frame's parts, in values.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) marker_len: u64,
    pub(super) body_len: u64,
    pub(super) symbol_len: u64,
    /// No body decodes that has slipped by more than this.
    pub(super) max_slip: u64,
}

/// A stretch of values that may be a frame's body.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub(super) place: Place,
    pub(super) len: usize,
    pub(super) before: Marker,
    pub(super) after: Marker,
}

/// How well a stretch has decoded.
#[derive(Clone, Copy)]
pub(super) struct Verdict {
    /// The symbols in which the words differ from the first run of Viterbi's algorithm.
    pub(super) errors: usize,
    /// How many bytes at the start of the body were right, and how many at its end.
    pub(super) intact_start: usize,
    pub(super) intact_end: usize,
    /// Whether a run of bytes next to the body's only marker was wrong.
    pub(super) may_have_slipped: bool,
    pub(super) may_be_inverted: bool,
}

pub(super) struct Bodies<'a, 'j> {
    pub(super) values: &'a Values,
    pub(super) context: Context<'a, 'j>,
}

impl Shape {
    pub(super) fn of(format: &FrameFormat) -> Self {
        let values = |bytes: usize| (VALUES_PER_BYTE * bytes) as u64;
        let parity_len = format.body_len() - format.data_len();
        Self {
            marker_len: values(format.marker().len()),
            body_len: values(format.body_len()),
            symbol_len: values(format.symbol_len()),
            max_slip: values(parity_len.clamp(1, format.body_len().div_ceil(2))),
        }
    }

    pub(super) fn frame_len(self) -> u64 {
        self.marker_len + self.body_len
    }

    /// The body that ends at the marker before `next`, if the stream has room for it.
    pub(super) fn ending_at(self, next: Place) -> Option<Stretch> {
        let place = Place { body: next.body.checked_sub(self.frame_len())?, ..next };
        Some(Stretch {
            place,
            len: self.body_len as usize,
            before: Marker::Missing,
            after: Marker::Upright,
        })
    }
}

impl Stretch {
    pub(super) fn end(&self) -> u64 {
        self.place.body + self.len as u64
    }
}

impl Bodies<'_, '_> {
    /// Gives `body` the signal of a stretch.
    pub(super) fn fill(&self, stretch: Stretch, body: &mut Body) {
        let marker_len = VALUES_PER_BYTE * self.context.format.marker().len();
        let signal = &mut body.signal;
        self.values.read(
            marker_len,
            stretch.place.body,
            stretch.len + marker_len,
            self.context.marks,
            &mut signal.values,
        );
        stretch.place.convention.standardise(&mut signal.values);
        signal.before = stretch.before;
        signal.after = stretch.after;
        body.is_unmarked = stretch.before == Marker::Missing;
    }

    /// Decodes a stretch. There is a verdict only if every word has a convincing answer. Where no frame
    /// `is_expected`, there is none either for a body that looks as if it had slipped.
    pub(super) fn judge(&mut self, stretch: Stretch, is_expected: bool) -> Option<Verdict> {
        let mut body = std::mem::take(&mut self.context.trial.body);
        body.clear();
        self.fill(stretch, &mut body);
        let trial = &mut *self.context.trial;
        trial.body = body;
        let log10_chance = (self.context.judge)(trial);
        let is_convincing = match is_expected {
            true => log10_chance < CONVINCING,
            false => log10_chance < CONVINCING_ALONE && !trial.may_have_slipped,
        };
        if !trial.is_recovered() || !is_convincing {
            return None;
        }
        let sent = trial.repaired_body(self.context.format);
        let are_right = sent.iter().zip(&trial.body.bytes).map(|(sent, received)| sent == received);
        Some(Verdict {
            errors: trial.outcomes().iter().filter_map(WordOutcome::distance).sum(),
            intact_start: are_right.clone().take_while(|&is_right| is_right).count(),
            intact_end: are_right.rev().take_while(|&is_right| is_right).count(),
            may_have_slipped: trial.may_have_slipped,
            may_be_inverted: trial.may_be_inverted,
        })
    }
}
