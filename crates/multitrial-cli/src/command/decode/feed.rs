//! Hands what the readers give to the library's stream decoder, and writes its frames in batches.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use anyhow::Result;
use multitrial_dyn::{Number, Reliabilities, StreamDecoder, StreamSummary, Symbols};
use multitrial_text::{Arrival, BytePiece, Packing, ParsedWord, Place};

use super::pages::{Pages, Position};
use super::unit::Unit;
use crate::command::pipeline::{Pace, write_pages};
use crate::command::run::Run;
use crate::command::wire::Wire;
use crate::input::SoftForm;
use crate::note::note;
use crate::output::Tally;

/// Offsets and lengths count the stream's [`Unit`].
pub(super) struct Feed<'a> {
    run: &'a Run<'a>,
    wire: &'a Wire<'a>,
    pages: &'a Pages<'a>,
    stream: StreamDecoder<'a>,
    unit: Unit,
    pub(super) tally: Tally,
    /// The offsets of `--erasures` that the input has not reached, and the units in each.
    erasures: &'a [u64],
    erasure_len: u64,
    /// About the units in a frame.
    frame_len: u64,
    /// The units of the rows that were refused in the place of frames.
    refused_len: u64,
    /// The units that have been pushed since frames were last decoded.
    waiting: u64,
    /// Where each frame that waits starts in the input, if the reader knows its frames.
    places: VecDeque<Place>,
    has_alternatives: bool,
    pace: Pace,
    /// Whether a batch could not be written, so that no more must be tried.
    has_failed: bool,
    row: Vec<u8>,
}

impl<'a> Feed<'a> {
    pub(super) fn new(
        run: &'a Run<'a>,
        wire: &'a Wire<'a>,
        pages: &'a Pages<'a>,
        erasures: &'a [u64],
        form: Option<SoftForm>,
        unit: Unit,
    ) -> Result<Self> {
        let mut stream: StreamDecoder<'a> = run.decoder.stream(&wire.framing, run.threads)?;
        stream.keep_candidates(!run.report.style.is_bare());
        if run.is_observed() {
            let shown = AtomicU64::new(0);
            stream.observe(move |frame, word, event| {
                let number = pages.number(frame, word);
                if run.explain && shown.swap(number, Ordering::Relaxed) != number {
                    note(format_args!("word {number}"));
                }
                run.observe(event);
            });
        }
        let symbols = wire.format.body_len() / wire.format.symbol_len();
        let frame_len = match unit {
            Unit::Byte => wire.sent_len(),
            Unit::Bit | Unit::Ratio => 8 * wire.sent_len(),
            Unit::Symbol => symbols,
        };
        // Batches are smaller where a symbol takes much memory. Weights have a number for each element.
        let weight = match form {
            Some(SoftForm::Symbols) => usize::MAX,
            _ if wire.format.inner_code().is_some() => {
                symbols.max(8 * wire.sent_len() / run.threads.count())
            }
            _ => symbols,
        };
        Ok(Self {
            run,
            wire,
            pages,
            stream,
            unit,
            tally: Tally::default(),
            erasures,
            erasure_len: if unit == Unit::Byte { wire.format.symbol_len() as u64 } else { 1 },
            frame_len: frame_len as u64,
            refused_len: 0,
            waiting: 0,
            places: VecDeque::new(),
            has_alternatives: false,
            pace: Pace::new(run.threads, weight),
            has_failed: false,
            row: Vec::new(),
        })
    }

    pub(super) fn summary(&self) -> &StreamSummary {
        self.stream.summary()
    }

    /// How many offsets of the input `--erasures` can name.
    pub(super) fn erasable(&self) -> u64 {
        (self.summary().input_len() + self.refused_len).div_ceil(self.erasure_len)
    }

    /// Takes what a reader gives. `push` hands something that was read to the stream.
    pub(super) fn take<T>(
        &mut self,
        arrival: Arrival<T>,
        push: impl FnOnce(&mut Self, Place, T) -> Result<()>,
    ) -> Result<()> {
        match arrival {
            Arrival::Read(place, content) => {
                let start = self.summary().input_len();
                push(self, place, content)?;
                self.pushed(start)
            }
            Arrival::Refused(place, fault) => self.refuse(place, &fault),
            Arrival::Pause => {
                self.stream.pause();
                self.flush().map(|()| self.run.progress.idle())
            }
        }
    }

    /// Pushes a frame without a marker.
    pub(super) fn push_row(&mut self, place: Place, row: ParsedWord<'_>) -> Result<()> {
        let packing = self.wire.read_packing();
        self.mark(packing, &row.erased, &row.alternatives);
        self.places.push_back(place);
        if let Some(bytes) = row.symbols.as_bytes().filter(|_| packing.width() == 1) {
            return Ok(self.stream.push_bytes(bytes)?);
        }
        self.row.clear();
        packing.write(&mut self.row, row.symbols);
        Ok(self.stream.push_bytes(&self.row)?)
    }

    pub(super) fn push_piece(&mut self, _: Place, piece: BytePiece<'_>) -> Result<()> {
        self.mark(Packing::BYTES, &piece.erased, &piece.alternatives);
        Ok(self.stream.push_bytes(piece.bytes)?)
    }

    /// Pushes ratios, or the hard bits that a reader has given as ratios.
    pub(super) fn push_ratios(&mut self, _: Place, ratios: &[f32]) -> Result<()> {
        if self.unit == Unit::Ratio {
            return Ok(self.stream.push_ratios(ratios)?);
        }
        for (offset, _) in
            (self.summary().input_len()..).zip(ratios).filter(|(_, ratio)| **ratio == 0.0)
        {
            self.stream.erase(offset..offset + 1);
        }
        self.row.clear();
        self.row.extend(ratios.iter().map(|&ratio| u8::from(ratio < 0.0)));
        Ok(self.stream.push_bits(&self.row)?)
    }

    pub(super) fn push_reliabilities(&mut self, place: Place, frame: Reliabilities) -> Result<()> {
        self.places.push_back(place);
        Ok(self.stream.push_reliabilities(frame)?)
    }

    /// Ends the stream, and writes the frames that are left.
    pub(super) fn end(&mut self) -> Result<()> {
        self.stream.end();
        if self.has_failed { Ok(()) } else { self.flush() }
    }

    /// Tells the stream what the text says of the symbols that are about to be pushed.
    fn mark(&mut self, packing: Packing, erased: &[usize], alternatives: &[(usize, Number)]) {
        let start = self.summary().input_len();
        let offset = |position: usize| start + (position * packing.width()) as u64;
        for &position in erased {
            self.stream.erase(offset(position)..offset(position + 1));
        }
        for (position, symbol) in alternatives {
            let mut bytes = Vec::new();
            packing.write(&mut bytes, Symbols::from_iter([symbol.clone()]).as_slice());
            self.stream.add_alternative(offset(*position), &bytes);
            self.has_alternatives = true;
        }
    }

    /// Applies `--erasures` to the units from `start` on, and decodes if a batch is waiting.
    fn pushed(&mut self, start: u64) -> Result<()> {
        let end = self.summary().input_len();
        while let [first, later @ ..] = self.erasures
            && first.saturating_mul(self.erasure_len) < end + self.refused_len
        {
            // An offset that falls on a refused row is passed over.
            let offset = (first * self.erasure_len).checked_sub(self.refused_len);
            if let Some(offset) = offset.filter(|&offset| offset >= start) {
                self.stream.erase(offset..offset + self.erasure_len);
            }
            self.erasures = later;
        }
        self.waiting += end - start;
        if self.waiting >= self.pace.batch_len() as u64 * self.frame_len {
            self.flush()
        } else {
            Ok(())
        }
    }

    /// A row that cannot be read stands for one frame.
    fn refuse(&mut self, place: Place, fault: &str) -> Result<()> {
        self.stream.pause();
        self.flush()?;
        if self.wire.format.marker().is_empty() {
            self.refused_len += self.frame_len;
        }
        self.has_failed = true;
        write_pages(&[self.pages.refusal(place, fault)], self.run.progress, &mut self.tally)?;
        self.has_failed = false;
        Ok(())
    }

    /// Decodes and writes every frame that is ready.
    fn flush(&mut self) -> Result<()> {
        self.waiting = 0;
        self.has_failed = true;
        self.run.progress.busy();
        loop {
            let start = Instant::now();
            self.stream.limit_batch(self.pace.batch_len());
            if !self.stream.decode_next()? {
                self.has_failed = false;
                return Ok(());
            }
            let frames = self.stream.frames();
            let position =
                Position { places: &self.places, has_alternatives: self.has_alternatives };
            write_pages(&self.pages.of(frames, position)?, self.run.progress, &mut self.tally)?;
            self.places.drain(..frames.len().min(self.places.len()));
            if frames.len() >= self.pace.batch_len() {
                self.pace.adjust(start.elapsed());
            }
        }
    }
}
