//! Which markers of a coded stream start a frame.
//!
//! A frame is *due* right after another. A frame that is due and has a marker on both sides is given out at once.
//! Any other must show a signal, and is then weighed against the markers inside it or near its end.

use std::collections::VecDeque;

use convolutional::{Code, Convention, Synchroniser};
use grs::FrameFormat;

use super::bodies::{Bodies, Shape, Stretch};
use super::contest::{Contest, Ruling};
use super::markers::{Markers, Place, SURE};
use super::signal_test::SignalTest;
use crate::error::Error;
use crate::frames::{Body, Marker, VALUES_PER_BYTE};
use crate::stream::cut::context::{Context, Flow};
use crate::stream::cut::values::Values;

/// The logarithm of the odds from which two markers a frame apart count as a frame, whatever lies between them.
/// Noise has those once in 10^11 values.
const SURE_PAIR: f64 = 28.0;

/// At most this many frames without a marker are recovered from the end of a gap.
const UNMARKED_FRAMES: u64 = 2;

/// A frame's values are held several times over, so its bytes are limited.
const MAX_BODY_BYTES: usize = 1 << 16;

/// A shorter marker fixes too few coded bits to be found.
const MIN_MARKER_BYTES: usize = 2;

/// Lengths and offsets count values.
#[derive(Debug)]
pub(in crate::stream::cut) struct CodedFinder {
    markers: Markers,
    signal_test: SignalTest,
    shape: Shape,
    /// No body that starts before this offset is left to be considered.
    scanned: u64,
    /// Where the last frame ended. The values from there on are a gap so far.
    reported: u64,
    /// The convention of the last frame, while another is due.
    due: Option<Convention>,
    /// Whether the run of frames that ends with the last is known to be no run of markers inside the data.
    is_locked: bool,
    /// While the stream runs, nothing is decided until it reaches this offset.
    awaited: u64,
    /// The body that a pause has had decoded in vain.
    tried_in_pause: Option<u64>,
    /// The frames that have been decided on, and have not been given out.
    ready: VecDeque<Stretch>,
}

/// A place where a frame may start.
#[derive(Clone, Copy)]
struct Candidate {
    place: Place,
    /// The logarithm of the odds of its marker, if it has one.
    ln_odds: Option<f64>,
    is_due: bool,
}

impl CodedFinder {
    pub(in crate::stream::cut) fn new(code: Code, format: &FrameFormat) -> Result<Self, Error> {
        let refusal = |reason| Err(Error::Stream { given: "an inner code", reason });
        if format.marker().len() < MIN_MARKER_BYTES {
            return refusal(
                "the values' order and signs are found by a marker of at least two bytes",
            );
        }
        if format.body_len() > MAX_BODY_BYTES {
            return refusal("its frames have over 65,536 bytes");
        }
        Ok(Self {
            markers: Markers::new(code, format.marker(), VALUES_PER_BYTE * format.body_len()),
            signal_test: SignalTest::new(code),
            shape: Shape::of(format),
            scanned: 0,
            reported: 0,
            due: None,
            is_locked: false,
            awaited: 0,
            tried_in_pause: None,
            ready: VecDeque::new(),
        })
    }

    /// No value before this offset will be read again.
    pub(in crate::stream::cut) fn earliest(&self) -> u64 {
        let first =
            self.ready.front().map_or(self.scanned, |frame| frame.place.body.min(self.scanned));
        first.saturating_sub(
            (UNMARKED_FRAMES + 1) * self.shape.frame_len() + self.markers.reach_behind(),
        )
    }

    /// Gives an empty `body` the next frame, and returns its offset if one has arrived.
    pub(in crate::stream::cut) fn next(
        &mut self,
        values: &Values,
        context: Context<'_, '_>,
        body: &mut Body,
    ) -> Option<u64> {
        let mut bodies = Bodies { values, context };
        let is_waiting = bodies.context.flow == Flow::Running && values.end() < self.awaited;
        while self.ready.is_empty() {
            let candidate = if is_waiting { None } else { self.candidate(&bodies) };
            if candidate.and_then(|candidate| self.decide(candidate, &mut bodies)).is_none() {
                if bodies.context.flow == Flow::Ended {
                    self.report_gap(values.end(), &mut bodies);
                }
                return None;
            }
        }
        let frame = self.ready.pop_front()?;
        self.report_gap(frame.place.body.saturating_sub(self.shape.marker_len), &mut bodies);
        self.reported = frame.end();
        bodies.fill(frame, body);
        Some(frame.place.body)
    }

    /// The next place to decide on. There is none until more values arrive, or after the last.
    fn candidate(&mut self, bodies: &Bodies<'_, '_>) -> Option<Candidate> {
        let Bodies { values, context: Context { marks, .. } } = *bodies;
        let body = self.reported + self.shape.marker_len;
        if let Some(convention) =
            self.due.filter(|_| body < values.end() || bodies.context.flow != Flow::Ended)
        {
            self.wait(body + Synchroniser::MARGIN as u64, bodies)?;
            let (marker, ln_odds) = self.markers.at(Place { body, convention }, values, marks);
            if marker != Marker::Missing {
                let convention =
                    if marker == Marker::Inverted { convention.inverted() } else { convention };
                return Some(Candidate {
                    place: Place { body, convention },
                    ln_odds: Some(ln_odds),
                    is_due: true,
                });
            }
            let near = self.scanned..body + self.shape.max_slip;
            self.wait(self.markers.horizon(near.end), bodies)?;
            if self.markers.within(near, values, marks).is_empty() {
                return Some(Candidate {
                    place: Place { body, convention },
                    ln_odds: None,
                    is_due: true,
                });
            }
            self.due = None;
        }
        while self.scanned < values.end() {
            let chunk = self.scanned..self.markers.chunk_end(self.scanned);
            self.wait(self.markers.horizon(chunk.end), bodies)?;
            if let Some(found) = self.markers.within(chunk.clone(), values, marks).first() {
                return Some(Candidate {
                    place: found.place,
                    ln_odds: Some(found.ln_odds),
                    is_due: false,
                });
            }
            self.scanned = chunk.end;
        }
        None
    }

    /// Accepts, cuts or rejects a candidate. It is `None` if that must wait for more values.
    fn decide(&mut self, candidate: Candidate, bodies: &mut Bodies<'_, '_>) -> Option<()> {
        let Bodies { values, context: Context { marks, .. } } = *bodies;
        let mut own = self.stretch(candidate);
        // A last frame may lack a few values, as after a dropped symbol.
        if bodies.context.flow == Flow::Ended && own.end() >= values.end() + VALUES_PER_BYTE as u64
        {
            self.decide_on_part(candidate, bodies);
            return Some(());
        }
        let next = Place { body: own.end() + self.shape.marker_len, ..own.place };
        if self.wait(next.body + Synchroniser::MARGIN as u64, bodies).is_none() {
            return self.decide_in_pause(candidate, bodies);
        }
        let (after, next_ln_odds) = self.markers.at(next, values, marks);
        own.after = after;
        let is_marked_when_due = candidate.is_due && candidate.ln_odds.is_some();
        if is_marked_when_due && after != Marker::Missing && self.is_locked {
            self.accept(own, bodies);
            return Some(());
        }

        let ln_odds = candidate.ln_odds.unwrap_or(0.0);
        let is_sure = is_marked_when_due || ln_odds + next_ln_odds >= SURE_PAIR;
        let has_signal = if is_sure { Some(true) } else { self.signal_test.run(own, bodies) };
        if has_signal == Some(false) {
            self.reject(own);
            return Some(());
        }
        let rivals_end =
            if after == Marker::Missing { next.body + self.shape.max_slip } else { own.end() };
        let horizon = self.markers.horizon(rivals_end).max(next.body + self.shape.max_slip);
        if self.wait(horizon, bodies).is_none() {
            return self.decide_in_pause(candidate, bodies);
        }
        let has_both_markers = candidate.ln_odds.is_some() && after != Marker::Missing;
        let is_expected =
            is_sure || has_signal == Some(true) && (ln_odds >= SURE || has_both_markers);
        if own.before == Marker::Missing && after == Marker::Inverted {
            own = Stretch {
                place: Place { convention: next.convention.inverted(), ..own.place },
                after: Marker::Upright,
                ..own
            };
        }
        let rivals = self.markers.within(own.place.body + 1..rivals_end, values, marks);
        match (Contest { shape: self.shape, own, ln_odds, is_expected }).settle(rivals, bodies) {
            Ruling::Frame { stretch, is_doubtful } => {
                self.is_locked = true;
                self.accept(stretch, bodies);
                if is_doubtful {
                    bodies.context.summary.add_doubt(stretch.end());
                }
            }
            Ruling::Failed => {
                self.is_locked = false;
                self.accept(own, bodies);
                if own.after == Marker::Missing {
                    self.scanned = own.place.body + 1;
                }
            }
            Ruling::Cut(end) => self.cut(own, end, bodies),
            Ruling::NoFrame => self.reject(own),
        }
        Some(())
    }

    /// A frame that has arrived whole does not wait for its rivals in a pause, if it decodes beyond doubt.
    fn decide_in_pause(&mut self, candidate: Candidate, bodies: &mut Bodies<'_, '_>) -> Option<()> {
        let own = self.stretch(candidate);
        let has_arrived = bodies.context.flow == Flow::Paused && bodies.values.end() >= own.end();
        if !has_arrived
            || candidate.ln_odds.is_none()
            || self.tried_in_pause.replace(own.place.body) == Some(own.place.body)
        {
            return None;
        }
        if !candidate.is_due && self.signal_test.run(own, bodies) == Some(false) {
            return None;
        }
        bodies
            .judge(own, candidate.is_due)
            .filter(|verdict| !verdict.may_have_slipped && !verdict.may_be_inverted)?;
        self.accept(own, bodies);
        Some(())
    }

    /// Decides on a frame that the end of the stream interrupts, and that may be a short last frame.
    fn decide_on_part(&mut self, candidate: Candidate, bodies: &mut Bodies<'_, '_>) {
        let len = bodies.values.end().saturating_sub(candidate.place.body) as usize;
        let own = Stretch { len, ..self.stretch(candidate) };
        let is_expected = candidate.ln_odds.is_some_and(|ln_odds| {
            candidate.is_due || ln_odds >= SURE && self.signal_test.run(own, bodies) == Some(true)
        });
        let is_short_frame = candidate.ln_odds.is_some()
            && len.is_multiple_of(VALUES_PER_BYTE)
            && bodies.context.format.check_body(len / VALUES_PER_BYTE).is_ok();
        if is_short_frame && (is_expected || bodies.judge(own, false).is_some()) {
            self.accept(own, bodies);
            self.scanned = own.end();
        } else if is_expected {
            self.cut(own, own.end(), bodies);
        } else {
            self.reject(own);
        }
    }

    /// Queues a frame, after those that have lost their markers in the gap before it.
    fn accept(&mut self, frame: Stretch, bodies: &mut Bodies<'_, '_>) {
        self.ready.push_back(frame);
        let mut later = frame;
        for _ in 0..UNMARKED_FRAMES {
            let Some(earlier) = self
                .shape
                .ending_at(later.place)
                .filter(|earlier| earlier.place.body >= self.reported)
            else {
                break;
            };
            later = Stretch { after: later.before, ..earlier };
            if self.signal_test.run(later, bodies) == Some(false)
                || bodies.judge(later, false).is_none()
            {
                break;
            }
            self.ready.push_front(later);
        }
        self.scanned = (frame.end() + self.shape.marker_len
            - self.shape.max_slip.min(frame.len as u64))
        .max(self.scanned);
        let convention = frame.place.convention;
        self.due =
            Some(if frame.after == Marker::Inverted { convention.inverted() } else { convention });
    }

    /// Reports a frame as interrupted at `end`.
    fn cut(&mut self, frame: Stretch, end: u64, bodies: &mut Bodies<'_, '_>) {
        self.report_gap(frame.place.body.saturating_sub(self.shape.marker_len), bodies);
        bodies.context.summary.add_cut(self.reported, end.saturating_sub(self.reported));
        self.reported = self.reported.max(end);
        self.reject(frame);
        self.scanned = self.scanned.max(end);
    }

    fn reject(&mut self, frame: Stretch) {
        self.scanned = frame.place.body + 1;
        self.due = None;
        self.is_locked = false;
    }

    fn report_gap(&mut self, end: u64, bodies: &mut Bodies<'_, '_>) {
        if end > self.reported {
            bodies.context.summary.add_gap(self.reported, end - self.reported, false);
            self.reported = end;
        }
    }

    /// The whole body of a candidate, before the next marker has been looked at.
    fn stretch(&self, candidate: Candidate) -> Stretch {
        let before = if candidate.ln_odds.is_some() { Marker::Upright } else { Marker::Missing };
        Stretch {
            place: candidate.place,
            len: self.shape.body_len as usize,
            before,
            after: Marker::Missing,
        }
    }

    /// It is `None` unless the values before `end` have arrived, or never will.
    fn wait(&mut self, end: u64, bodies: &Bodies<'_, '_>) -> Option<()> {
        self.awaited = end;
        (end <= bodies.values.end() || bodies.context.flow == Flow::Ended).then_some(())
    }
}
