//! From the pieces of a stream to the bodies of its frames.

use std::collections::VecDeque;

use gf::Integer;
use grs::{Deframer, FrameFormat, Piece, PossibleFrame};
use multitrial_word::Reliabilities;

use super::marks::Marks;
use super::summary::StreamSummary;
use crate::error::Error;
use crate::frames::{Body, DecodedFrame, SymbolBits};

/// The logarithm of the chance below which the complement of a body is taken to decode.
const CONVINCING_COMPLEMENT: f64 = -2.0;

/// Gives the logarithm of the chance that noise would decode as well as a frame's body, which it uses up.
pub(super) type Judge<'a> = dyn FnMut(&mut DecodedFrame) -> f64 + 'a;

#[derive(Debug)]
pub(super) struct Cutter {
    pub(super) format: FrameFormat,
    order: Integer,
    pub(super) marks: Marks,
    pub(super) summary: StreamSummary,
    content: Content,
    has_ended: bool,
    /// The frame that the judge is shown.
    trial: DecodedFrame,
}

/// What the stream is made of, which its first piece decides.
#[derive(Debug)]
enum Content {
    Unknown,
    Bytes(Deframer),
    /// The deframer seeks the markers among the signs of the ratios. Without a marker there is none.
    Ratios(Ratios, Option<Deframer>),
    Reliabilities(VecDeque<(u64, Reliabilities)>),
}

/// The ratios from some offset on.
#[derive(Debug)]
struct Ratios {
    values: Vec<f32>,
    base: u64,
    /// No frame that is yet to be given out starts before this offset.
    earliest: u64,
}

impl Cutter {
    pub(super) fn new(format: FrameFormat, order: Integer) -> Self {
        Self {
            summary: StreamSummary::new(&format, &order),
            format,
            order,
            marks: Marks::default(),
            content: Content::Unknown,
            has_ended: false,
            trial: DecodedFrame::default(),
        }
    }

    pub(super) fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.check_open("bytes")?;
        if let Content::Unknown = self.content {
            self.content = Content::Bytes(Deframer::new(self.format.clone()).follow_slips(true));
        }
        let Content::Bytes(deframer) = &mut self.content else { return Err(mixed("bytes")) };
        self.marks.forget_before(deframer.earliest());
        deframer.push(bytes);
        self.summary.add_input(bytes.len());
        Ok(())
    }

    pub(super) fn push_ratios(&mut self, ratios: &[f32]) -> Result<(), Error> {
        self.check_open("ratios")?;
        if let Content::Unknown = self.content {
            // This refuses a field whose symbols are not made of bits.
            Reliabilities::bits::<f32>(&self.order, &[])?;
            let has_marker = !self.format.marker().is_empty();
            let deframer = || Deframer::for_bits(self.format.clone()).follow_slips(true);
            let none_yet = Ratios { values: Vec::new(), base: 0, earliest: 0 };
            self.content = Content::Ratios(none_yet, has_marker.then(deframer));
            self.summary.count_in_bits();
        }
        let Content::Ratios(kept, deframer) = &mut self.content else {
            return Err(mixed("ratios"));
        };
        if let Some(deframer) = deframer {
            kept.earliest = deframer.earliest();
            deframer.push(&Vec::from_iter(ratios.iter().map(|&ratio| u8::from(ratio < 0.0))));
        }
        self.marks.forget_before(kept.earliest);
        kept.push(ratios);
        self.summary.add_input(ratios.len());
        Ok(())
    }

    pub(super) fn push_reliabilities(&mut self, frame: Reliabilities) -> Result<(), Error> {
        let given = "reliabilities of whole symbols";
        self.check_open(given)?;
        if !self.format.marker().is_empty() || !self.format.mask().is_empty() {
            return Err(Error::Stream { given, reason: "its marker or mask works on bits" });
        }
        if *frame.order() != self.order {
            return Err(Error::Stream { given, reason: "they are for another field" });
        }
        if self.format.check_body(frame.len() * self.format.symbol_len()).is_err() {
            let expected = self.format.body_len() / self.format.symbol_len();
            return Err(Error::TruncatedFrame { len: frame.len(), expected, unit: "symbols" });
        }
        if let Content::Unknown = self.content {
            self.content = Content::Reliabilities(VecDeque::new());
        }
        let Content::Reliabilities(frames) = &mut self.content else { return Err(mixed(given)) };
        let offset = self.summary.input_len();
        self.marks.forget_before(frames.front().map_or(offset, |first| first.0));
        self.summary.add_input(frame.len());
        frames.push_back((offset, frame));
        Ok(())
    }

    fn check_open(&self, given: &'static str) -> Result<(), Error> {
        if self.has_ended { Err(Error::Stream { given, reason: "it has ended" }) } else { Ok(()) }
    }

    pub(super) fn pause(&mut self) {
        self.deframer().into_iter().for_each(Deframer::pause);
    }

    pub(super) fn end(&mut self) {
        self.has_ended = true;
        self.deframer().into_iter().for_each(Deframer::end);
    }

    fn deframer(&mut self) -> Option<&mut Deframer> {
        match &mut self.content {
            Content::Bytes(deframer) => Some(deframer),
            Content::Ratios(_, deframer) => deframer.as_mut(),
            Content::Unknown | Content::Reliabilities(_) => None,
        }
    }

    /// Gives `frame` the next body, and says whether one has arrived.
    pub(super) fn next(
        &mut self,
        frame: &mut DecodedFrame,
        judge: &mut Judge<'_>,
    ) -> Result<bool, Error> {
        let is_soft = matches!(self.content, Content::Ratios(..) | Content::Reliabilities(_));
        if is_soft && self.marks.has_alternatives() {
            return Err(multitrial_word::SoftError::Alternatives.into());
        }
        frame.body.clear();
        frame.index = self.summary.frames();
        let offset = match self.content {
            Content::Unknown => None,
            Content::Bytes(_) | Content::Ratios(_, Some(_)) => {
                self.deframe(&mut frame.body, judge)?
            }
            Content::Ratios(_, None) => self.next_ratios(&mut frame.body)?,
            Content::Reliabilities(_) => self.next_reliabilities(&mut frame.body),
        };
        let Some(offset) = offset else {
            if self.has_ended {
                self.summary.end();
            }
            return Ok(false);
        };
        frame.offset = offset;
        self.summary.add_frame();
        Ok(true)
    }

    fn deframe(&mut self, body: &mut Body, judge: &mut Judge<'_>) -> Result<Option<u64>, Error> {
        let Self { format, marks, summary, content, trial, .. } = self;
        let (deframer, ratios) = match content {
            Content::Bytes(deframer) => (deframer, None),
            Content::Ratios(ratios, Some(deframer)) => (deframer, Some(&*ratios)),
            _ => return Ok(None),
        };
        let fill = |offset: u64, cells: &[u8], is_marked: bool, body: &mut Body| {
            body.is_unmarked = !is_marked;
            match ratios {
                Some(ratios) => ratios.fill(offset, cells.len(), marks, body),
                None => fill_bytes(offset, cells, format.symbol_len(), marks, body),
            }
        };
        let mut log10_chance = |frame: PossibleFrame<'_>| {
            trial.body.clear();
            fill(frame.offset, frame.body, frame.is_marked, &mut trial.body);
            judge(trial)
        };
        loop {
            match deframer.next_piece_with(&mut log10_chance)? {
                None => return Ok(None),
                Some(Piece::Frame { offset, body: cells, is_marked, is_inverted, .. }) => {
                    fill(offset, cells, is_marked, body);
                    if is_inverted {
                        trial.body.clone_from(body);
                        trial.body.invert();
                        if judge(trial) < CONVINCING_COMPLEMENT {
                            summary.add_inverted(offset);
                        }
                    }
                    return Ok(Some(offset));
                }
                Some(Piece::Skipped { offset, len, cut: true, .. }) => summary.add_cut(offset, len),
                Some(Piece::Skipped { offset, len, is_doubtful, .. }) => {
                    summary.add_gap(offset, len, is_doubtful);
                }
            }
        }
    }

    /// Without a marker, frames of ratios follow each other from the start.
    fn next_ratios(&mut self, body: &mut Body) -> Result<Option<u64>, Error> {
        let Content::Ratios(ratios, _) = &mut self.content else { return Ok(None) };
        let per_symbol = SymbolBits::new(&self.format, &self.order).sent;
        let width = self.format.symbol_len();
        let expected = self.format.body_len() / width * per_symbol;
        let offset = ratios.earliest;
        let len = (self.summary.input_len() - offset).min(expected as u64) as usize;
        if len == 0 || len < expected && !self.has_ended {
            return Ok(None);
        }
        if !len.is_multiple_of(per_symbol)
            || self.format.check_body(len / per_symbol * width).is_err()
        {
            return Err(Error::TruncatedFrame { len, expected, unit: "ratios" });
        }
        ratios.fill(offset, len, &self.marks, body);
        ratios.earliest += len as u64;
        Ok(Some(offset))
    }

    fn next_reliabilities(&mut self, body: &mut Body) -> Option<u64> {
        let Content::Reliabilities(frames) = &mut self.content else { return None };
        let (offset, frame) = frames.pop_front()?;
        body.erasures.extend(self.marks.erased(offset, frame.len()).flatten());
        body.reliabilities = Some(Box::new(frame));
        Some(offset)
    }
}

impl Ratios {
    fn push(&mut self, ratios: &[f32]) {
        // To drop values moves the others, so that waits until they are the smaller part.
        let spent = (self.earliest - self.base) as usize;
        if 2 * spent >= self.values.len() {
            self.values.drain(..spent);
            self.base = self.earliest;
        }
        self.values.extend_from_slice(ratios);
    }

    /// Gives an empty `body` so many ratios from `offset`. An erased ratio becomes zero.
    fn fill(&self, offset: u64, len: usize, marks: &Marks, body: &mut Body) {
        body.ratios.extend_from_slice(&self.values[(offset - self.base) as usize..][..len]);
        marks.erased(offset, len).for_each(|erased| body.ratios[erased].fill(0.0));
    }
}

/// Gives an empty `body` the `bytes` from `offset`. An erased byte erases its symbol of `width` bytes.
fn fill_bytes(offset: u64, bytes: &[u8], width: usize, marks: &Marks, body: &mut Body) {
    body.bytes.extend_from_slice(bytes);
    for erased in marks.erased(offset, bytes.len()) {
        body.erasures.extend(erased.start / width..erased.end.div_ceil(width));
    }
    if marks.has_alternatives() {
        body.alternatives.extend(marks.alternatives(offset, bytes.len()));
    }
}

fn mixed(given: &'static str) -> Error {
    Error::Stream { given, reason: "it began with another kind of input" }
}
