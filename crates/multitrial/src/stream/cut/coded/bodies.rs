//! Reading and judging the bodies of a coded stream.

use super::markers::Place;
use crate::frames::{Body, Marker, WordOutcome};
use crate::stream::cut::context::Context;
use crate::stream::cut::values::Values;

/// The values that are sent for a byte.
pub(super) const VALUES_PER_BYTE: usize = 16;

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
    /// How many bytes at the end of the body were right. It is zero if the first byte was wrong.
    pub(super) intact_end: usize,
    pub(super) is_doubtful: bool,
}

pub(super) struct Bodies<'a, 'j> {
    pub(super) values: &'a Values,
    pub(super) context: Context<'a, 'j>,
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

    /// Decodes a stretch. There is a verdict only if every word has an answer, and the logarithm of their
    /// chance is below `convincing`.
    pub(super) fn judge(&mut self, stretch: Stretch, convincing: f64) -> Option<Verdict> {
        let mut body = std::mem::take(&mut self.context.trial.body);
        body.clear();
        self.fill(stretch, &mut body);
        let trial = &mut *self.context.trial;
        trial.body = body;
        let log10_chance = (self.context.judge)(trial);
        (trial.is_recovered() && log10_chance < convincing).then(|| Verdict {
            errors: trial.outcomes().iter().filter_map(WordOutcome::distance).sum(),
            intact_end: intact_end(&trial.repaired_body(self.context.format), &trial.body.bytes),
            is_doubtful: trial.may_be_inverted || trial.may_have_slipped,
        })
    }
}

fn intact_end(sent: &[u8], received: &[u8]) -> usize {
    let right_bytes =
        sent.iter().zip(received).rev().take_while(|(sent, received)| sent == received);
    if sent.first() == received.first() { right_bytes.count() } else { 0 }
}
