//! `multitrial decode` on frames.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use anyhow::{Context, Result, anyhow};
use multitrial_dyn::{DecodedFrame, Decoding, FrameWorker};

use super::decode::Run;
use super::pipeline::stream;
use super::wire::Wire;
use crate::args::{DecodeArgs, Emit};
use crate::input::{Batch, Entry, Gaps, MarkedReader, Place, Sink, read_offsets, read_words};
use crate::note::note;
use crate::output::{Joint, Page, Status, Subject, Tally, refuse};

struct Frames<'a> {
    run: &'a Run<'a>,
    wire: &'a Wire<'a>,
    erasures: Vec<u64>,
    emit: Emit,
    /// The bytes up to the end of the last frame.
    reached: AtomicU64,
}

/// Gives what became of the words, and of the stream as a whole.
pub(super) fn decode(
    run: &Run<'_>,
    wire: &Wire<'_>,
    args: &DecodeArgs,
) -> Result<(Tally, Result<Status>)> {
    let (input, format) = (&args.stream.input, &wire.format);
    let read =
        |list| input.list(list, |source| read_offsets(source, args.search.limits.max_length));
    let erasures = args.repair.erasures.as_deref().map(read).transpose().context("--erasures")?;
    let (erasures, emit) =
        (erasures.unwrap_or_default(), args.repair.emit.unwrap_or(Emit::Message));
    let frames = Frames { run, wire, erasures, emit, reached: AtomicU64::new(0) };

    let (mut worker, mut frame) =
        (run.decoder.frame_worker(&wire.framing)?, DecodedFrame::default());
    let mut chance = |offset, body: &[u8], erased: &[usize]| {
        let decoded =
            worker.decode_into(body, &frames.erased(offset, body, erased), &mut frame, None);
        decoded.map_or(0.0, |()| frame.log10_chance())
    };
    let (reader, source, mut gaps) = (wire.reader(), input.open()?, Gaps::default());
    let read = |sink: &mut dyn Sink| match format.marker() {
        [] => read_words(reader, source, wire.entry_len(), sink),
        _ => MarkedReader { bytes: wire.byte_stream(), format, chance: &mut chance }
            .read(source, sink)
            .map(|found| gaps = found),
    };
    let job = |batch: &_, range: Range<usize>, earlier, page: &mut _| {
        run.spread(|| frames.write(batch, range.clone(), earlier, page))
    };
    let len = format.body_len() / format.symbol_len();
    let tally = stream(read, wire.noun(), len, run.threads, run.progress, &job)?;

    if !gaps.is_empty() {
        note(format_args!("{}: {gaps}", if gaps.has_loss() { "warning" } else { "note" }));
    }
    let symbols = frames.reached.into_inner().max(gaps.len).div_ceil(format.symbol_len() as u64);
    let ending = match frames.erasures.last() {
        Some(last) if *last >= symbols => Err(anyhow!(
            "--erasures has the offset {last}, but the input has {symbols} symbols, counted from 0"
        )),
        _ => Ok(if gaps.has_loss() { Status::Undecoded } else { Status::Success }),
    };
    Ok((tally, ending))
}

impl Frames<'_> {
    /// The positions that `--erasures` and the input itself give as erased.
    fn erased(&self, offset: u64, body: &[u8], written: &[usize]) -> Vec<usize> {
        let mut erased = Vec::new();
        if !self.erasures.is_empty() {
            erased = self.wire.format.erased_in(&self.erasures, offset, body.len());
        }
        erased.extend(self.wire.symbols_at(written));
        erased
    }

    fn write(&self, batch: &Batch, range: Range<usize>, earlier: u64, page: &mut Page) {
        let (Self { run, wire, .. }, format) = (self, &self.wire.format);
        let mut worker =
            run.decoder.frame_worker(&wire.framing).expect("the wire has checked the framing");
        let (mut bytes, mut frame, mut reached) = (Vec::new(), DecodedFrame::default(), 0);
        for (index, Entry { place, erased, .. }) in range.clone().zip(&batch.entries[range]) {
            let count = earlier + index as u64;
            let first = count * format.interleave() as u64 + 1;
            let offset = match *place {
                Place::Byte(offset) => offset,
                Place::Line(_) => count * format.body_len() as u64,
            };
            wire.take(batch, index, &mut bytes);
            reached = offset + bytes.len() as u64;
            let mut shown = None;
            let mut observe = |word: usize, event| {
                if run.explain && shown.replace(word) != Some(word) {
                    note(format_args!("word {}", first + word as u64));
                }
                run.observe(&event)
            };
            let decoded = erased.as_ref().map_err(String::clone).and_then(|erased| {
                let observer = run.is_observed().then_some(&mut observe as _);
                let erased = self.erased(offset, &bytes, erased);
                worker
                    .decode_into(&bytes, &erased, &mut frame, observer)
                    .map_err(|error| error.to_string())
            });
            match decoded {
                Ok(()) => self.report(page, &worker, &frame, first, *place, &mut bytes),
                Err(fault) => {
                    let zeros = match self.emit {
                        Emit::Message => format.data_len(),
                        Emit::Codeword => format.marker().len() + format.body_len(),
                    };
                    refuse(page, run.report.style, format.interleave(), zeros, *place, &fault)
                }
            }
        }
        self.reached.fetch_max(reached, Ordering::Relaxed);
    }

    fn report(
        &self,
        page: &mut Page,
        worker: &FrameWorker<'_>,
        frame: &DecodedFrame,
        first: u64,
        place: Place,
        bytes: &mut Vec<u8>,
    ) {
        let (report, wire, mut found) = (&self.run.report, self.wire, Decoding::default());
        for (index, word) in frame.outcomes().iter().enumerate() {
            let number = first + index as u64;
            if let Some(fault) = word.fault() {
                refuse(page, report.style, 1, 0, place, &format!("word {number}: {fault}"));
                continue;
            }
            let subject = Subject {
                alternatives: Vec::new(),
                number,
                place,
                length: word.length(),
                erasures: word.erasures(),
                radius: word.radius(),
                joint: Joint::of(word),
                candidates: word.count(),
                closest: word.distance().zip(word.log10_chance()),
            };
            report.count(page, &subject, self.emit == Emit::Codeword);
            if !report.style.is_bare() {
                worker.decoding(index, &mut found);
                report.list(page, &subject, &found);
            }
        }
        bytes.clear();
        match self.emit {
            _ if !report.style.is_bare() => {}
            Emit::Message => {
                wire.format.write_data(frame.messages(), bytes);
                wire.write_symbols(report.style, bytes, &mut page.out);
            }
            Emit::Codeword => {
                wire.format.write_frame(frame.words(), bytes);
                wire.write_frame(report.style, bytes, &mut page.out);
            }
        }
    }
}
