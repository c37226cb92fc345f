//! Taking the pieces of a stream, and choosing how its frames are found.

use std::collections::VecDeque;

use gf::Integer;
use grs::{Deframer, FrameFormat, Piece, PossibleFrame};
use multitrial_word::Reliabilities;

use super::bits::BitFinder;
use super::coded::CodedFinder;
use super::context::{Context, Flow, Judge, add_skipped};
use super::marks::Marks;
use super::values::{Origin, Values};
use crate::error::Error;
use crate::frames::{Body, DecodedFrame, VALUES_PER_BYTE};
use crate::stream::misreading::Samples;
use crate::stream::summary::StreamSummary;

/// The logarithm of the chance below which the complement of a body is taken to decode.
const CONVINCING_COMPLEMENT: f64 = -2.0;

#[derive(Debug)]
pub(in crate::stream) struct Cutter {
    format: FrameFormat,
    order: Integer,
    pub(in crate::stream) marks: Marks,
    pub(in crate::stream) summary: StreamSummary,
    content: Content,
    flow: Flow,
    /// They are given up when the stream has ended.
    samples: Option<Samples>,
    trial: DecodedFrame,
}

/// What the stream is made of, which its first piece decides.
#[derive(Debug)]
enum Content {
    Unknown,
    Bytes(Box<Deframer>),
    Values(Values, Finder),
    Reliabilities(VecDeque<(u64, Reliabilities)>),
}

#[derive(Debug)]
enum Finder {
    Bits(Box<BitFinder>),
    Coded(Box<CodedFinder>),
}

impl Cutter {
    pub(in crate::stream) fn new(format: FrameFormat, order: Integer) -> Result<Self, Error> {
        // A framing that cannot be decoded is refused now, and not at the first piece.
        format.inner_code().map(|code| CodedFinder::new(code, &format)).transpose()?;
        Ok(Self {
            summary: StreamSummary::new(&format, &order),
            samples: (!format.marker().is_empty()).then(Samples::default),
            format,
            order,
            marks: Marks::default(),
            content: Content::Unknown,
            flow: Flow::Running,
            trial: DecodedFrame::default(),
        })
    }

    pub(in crate::stream) fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if self.format.is_unaligned() {
            let levels = |&byte: &u8| (0..8).map(move |bit| level(byte << bit & 0x80));
            self.push_values(
                Origin::Bytes,
                "bytes",
                &Vec::from_iter(bytes.iter().flat_map(levels)),
            )?;
        } else {
            self.check_open("bytes")?;
            if let Content::Unknown = self.content {
                self.content =
                    Content::Bytes(Box::new(Deframer::new(self.format.clone()).follow_slips(true)));
            }
            let Content::Bytes(deframer) = &mut self.content else { return Err(mixed("bytes")) };
            self.marks.forget_before(deframer.earliest());
            deframer.push(bytes);
            self.samples.iter_mut().for_each(|samples| samples.add_bytes(bytes));
        }
        self.summary.add_input(bytes.len());
        Ok(())
    }

    pub(in crate::stream) fn push_bits(&mut self, bits: &[u8]) -> Result<(), Error> {
        self.push_values(Origin::Bits, "bits", &Vec::from_iter(bits.iter().copied().map(level)))?;
        self.summary.add_input(bits.len());
        Ok(())
    }

    pub(in crate::stream) fn push_ratios(&mut self, ratios: &[f32]) -> Result<(), Error> {
        if matches!(self.content, Content::Unknown) && self.format.inner_code().is_none() {
            // This refuses a field whose symbols are not made of bits.
            Reliabilities::bits::<f32>(&self.order, &[])?;
        }
        self.push_values(Origin::Ratios, "ratios", ratios)?;
        self.summary.add_input(ratios.len());
        Ok(())
    }

    fn push_values(
        &mut self,
        origin: Origin,
        given: &'static str,
        piece: &[f32],
    ) -> Result<(), Error> {
        self.check_open(given)?;
        if let Content::Unknown = self.content {
            let finder = match self.format.inner_code() {
                Some(code) => Finder::Coded(Box::new(CodedFinder::new(code, &self.format)?)),
                None => Finder::Bits(Box::new(BitFinder::new(&self.format))),
            };
            self.summary.count_per_byte(if self.format.inner_code().is_some() {
                VALUES_PER_BYTE as u64
            } else {
                8
            });
            self.content = Content::Values(Values::new(origin), finder);
        }
        let (values, finder) = match &mut self.content {
            Content::Values(values, finder) if values.origin == origin => (values, finder),
            _ => return Err(mixed(given)),
        };
        let earliest = match finder {
            Finder::Bits(finder) => {
                finder.push(&self.format, piece);
                finder.earliest(&self.format)
            }
            Finder::Coded(finder) => finder.earliest(),
        };
        values.forget_before(earliest, &mut self.marks);
        values.push(piece);
        self.samples.iter_mut().for_each(|samples| samples.add_values(piece));
        self.flow = Flow::Running;
        Ok(())
    }

    pub(in crate::stream) fn push_reliabilities(
        &mut self,
        frame: Reliabilities,
    ) -> Result<(), Error> {
        let given = "reliabilities of whole symbols";
        self.check_open(given)?;
        if !self.format.marker().is_empty() || !self.format.mask().is_empty() {
            return Err(Error::Stream { given, reason: "its marker or mask works on bits" });
        }
        if self.format.has_line_code() {
            return Err(Error::Stream { given, reason: "its NRZ-M works on bits" });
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
        if self.flow == Flow::Ended {
            Err(Error::Stream { given, reason: "it has ended" })
        } else {
            Ok(())
        }
    }

    pub(in crate::stream) fn pause(&mut self) {
        if self.flow == Flow::Running {
            self.flow = Flow::Paused;
        }
        self.deframer().into_iter().for_each(Deframer::pause);
    }

    pub(in crate::stream) fn end(&mut self) {
        self.flow = Flow::Ended;
        self.deframer().into_iter().for_each(Deframer::end);
    }

    fn deframer(&mut self) -> Option<&mut Deframer> {
        match &mut self.content {
            Content::Bytes(deframer) => Some(deframer),
            Content::Values(_, Finder::Bits(finder)) => finder.deframer(),
            _ => None,
        }
    }

    /// Gives `frame` the next body, and says whether one has arrived.
    pub(in crate::stream) fn next(
        &mut self,
        frame: &mut DecodedFrame,
        judge: &mut Judge<'_>,
    ) -> Result<bool, Error> {
        let Self { format, order, marks, summary, content, flow, trial, .. } = self;
        let is_soft = matches!(
            content,
            Content::Values(Values { origin: Origin::Ratios, .. }, _) | Content::Reliabilities(_)
        );
        if is_soft && marks.has_alternatives() {
            return Err(multitrial_word::SoftError::Alternatives.into());
        }
        frame.body.clear();
        frame.index = summary.frames();
        let body = &mut frame.body;
        let context = Context { format, order, marks, flow: *flow, summary, trial, judge };
        let offset = match content {
            Content::Unknown => None,
            Content::Bytes(deframer) => next_bytes(deframer, context, body)?,
            Content::Values(values, Finder::Bits(finder)) => finder.next(values, context, body)?,
            Content::Values(values, Finder::Coded(finder)) => finder.next(values, context, body),
            Content::Reliabilities(frames) => frames.pop_front().map(|(offset, frame)| {
                body.erasures.extend(marks.erased(offset, frame.len()).flatten());
                body.reliabilities = Some(Box::new(frame));
                offset
            }),
        };
        let Some(offset) = offset else {
            if self.flow == Flow::Ended {
                self.summary.end(&self.format, self.samples.take());
            }
            return Ok(false);
        };
        frame.offset = offset;
        frame.marker_offset =
            offset.saturating_sub(self.summary.per_byte() * self.format.marker().len() as u64);
        self.summary.add_frame();
        Ok(true)
    }
}

/// The value of a hard bit.
fn level(bit: u8) -> f32 {
    if bit == 0 { 1.0 } else { -1.0 }
}

/// Gives an empty `body` the next frame of a stream of bytes, and returns its offset if one has arrived.
fn next_bytes(
    deframer: &mut Deframer,
    context: Context<'_, '_>,
    body: &mut Body,
) -> Result<Option<u64>, Error> {
    let Context { format, marks, summary, trial, judge, .. } = context;
    let width = format.symbol_len();
    let fill = |offset: u64, bytes: &[u8], is_marked: bool, body: &mut Body| {
        body.is_unmarked = !is_marked;
        body.bytes.extend_from_slice(bytes);
        for erased in marks.erased(offset, bytes.len()) {
            body.erasures.extend(erased.start / width..erased.end.div_ceil(width));
        }
        if marks.has_alternatives() {
            body.alternatives.extend(marks.alternatives(offset, bytes.len()));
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
            Some(Piece::Frame { offset, body: bytes, is_marked, is_inverted, .. }) => {
                fill(offset, bytes, is_marked, body);
                if is_inverted {
                    trial.body.clone_from(body);
                    trial.body.invert();
                    if judge(trial) < CONVINCING_COMPLEMENT {
                        summary.add_inverted(offset);
                    }
                }
                return Ok(Some(offset));
            }
            Some(skipped) => add_skipped(summary, &skipped),
        }
    }
}

fn mixed(given: &'static str) -> Error {
    Error::Stream { given, reason: "it began with another kind of input" }
}
