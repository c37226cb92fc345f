//! The output for decoded frames.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use anyhow::{Context, Result};
use multitrial_dyn::{DecodedFrame, Decoding};

use super::unit::Unit;
use crate::command::run::Run;
use crate::command::wire::Wire;
use crate::input::Place;
use crate::output::{Label, Origin, OutputFormat, Page, refuse};

pub(super) struct Pages<'a> {
    run: &'a Run<'a>,
    wire: &'a Wire<'a>,
    /// What the offsets of the frames count.
    unit: Unit,
    /// The rows that have been refused so far. Each took the word numbers of a frame.
    refused: AtomicU64,
}

/// What the input has said of a batch of frames.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    /// Where each frame starts. It is empty if the stream decoder has found the frames.
    pub(super) places: &'a VecDeque<Place>,
    pub(super) has_alternatives: bool,
}

impl<'a> Pages<'a> {
    pub(super) fn new(run: &'a Run<'a>, wire: &'a Wire<'a>, unit: Unit) -> Self {
        Self { run, wire, unit, refused: AtomicU64::new(0) }
    }

    /// The number, from 1, of a word of the frame with this index.
    pub(super) fn number(&self, frame: u64, word: usize) -> u64 {
        let earlier_frames = frame + self.refused.load(Ordering::Relaxed);
        earlier_frames * self.wire.format.interleave() as u64 + word as u64 + 1
    }

    /// The output for a row that was refused in the place of a frame.
    pub(super) fn refusal(&self, place: Place, fault: &str) -> Page {
        self.refused.fetch_add(1, Ordering::Relaxed);
        let report = &self.run.report;
        let format = &self.wire.format;
        let zeros = match report.emits_codeword {
            _ if report.drops_failed => 0,
            true => format.marker().len() + format.body_len(),
            false => format.data_len(),
        };
        let mut page = Page::default();
        refuse(&mut page, report.style, format.interleave(), zeros, place, fault);
        page
    }

    /// The output for a batch. Raw bytes take less time to write than the threads take to wake.
    pub(super) fn of(&self, frames: &[DecodedFrame], position: Position<'_>) -> Result<Vec<Page>> {
        let write = |range: Range<usize>| {
            let mut page = Page::default();
            let mut found = Decoding::default();
            let mut bytes = Vec::new();
            for index in range {
                let label = self.label(&frames[index], index, position);
                self.write_words(&mut page, &frames[index], label, &mut found);
                self.write_bare(&mut page, &frames[index], &mut bytes);
            }
            page
        };
        match self.run.report.style.format {
            OutputFormat::Raw => Ok(vec![write(0..frames.len())]),
            _ => self.run.threads.map(frames.len(), write).context("--threads"),
        }
    }

    /// The label of the first word of a frame, which has this `index` in its batch.
    fn label(&self, frame: &DecodedFrame, index: usize, position: Position<'_>) -> Label {
        let origin = match position.places.get(index) {
            Some(&place) => Origin::Place(place),
            None if self.unit == Unit::Byte => Origin::Place(Place::Byte(frame.offset())),
            None => Origin::Offset(self.unit.name(), frame.offset()),
        };
        let marker_bit = frame.marker_offset() * if self.unit == Unit::Byte { 8 } else { 1 };
        Label {
            number: self.number(frame.index(), 0),
            origin,
            frame: (!self.wire.format.marker().is_empty()).then(|| (frame.index(), marker_bit)),
            has_alternatives: position.has_alternatives,
        }
    }

    /// Counts each word, and lists its candidates unless the format is bare.
    fn write_words(
        &self,
        page: &mut Page,
        frame: &DecodedFrame,
        first: Label,
        found: &mut Decoding,
    ) {
        let report = &self.run.report;
        for (index, word) in frame.outcomes().iter().enumerate() {
            let label = Label { number: first.number + index as u64, ..first };
            if let Some(fault) = word.fault() {
                refuse(
                    page,
                    report.style,
                    1,
                    0,
                    label.origin,
                    &format!("word {}: {fault}", label.number),
                );
                continue;
            }
            report.count(page, &label, word.outcome());
            if let Some(decoding) = frame.decodings().get(index) {
                found.read_from_frame(decoding, &self.wire.format);
                if self.wire.format.is_packed() {
                    found.unpack_bits(report.code.length() - report.code.dimension());
                }
                report.list(page, &label, found);
            }
        }
    }

    /// Writes the frame's data, or the repaired frame, if the format is bare.
    fn write_bare(&self, page: &mut Page, frame: &DecodedFrame, bytes: &mut Vec<u8>) {
        let report = &self.run.report;
        if !report.style.is_bare() || report.drops_failed && !frame.is_recovered() {
            return;
        }
        bytes.clear();
        if report.emits_codeword {
            self.wire.format.write_frame(frame.words(), bytes);
            self.wire.write_frame(report.style, bytes, &mut page.out);
        } else if self.wire.is_raw_in(report.style) {
            self.wire.format.write_data(frame.messages(), &mut page.out);
        } else {
            self.wire.format.write_data(frame.messages(), bytes);
            self.wire.write_symbols(report.style, bytes, &mut page.out);
        }
    }
}
