//! `multitrial decode` on bare words.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};
use multitrial_dyn::multitrial::grs::MaskCheck;

use super::unit::Unit;
use crate::args::DecodeArgs;
use crate::command::pipeline::stream;
use crate::command::run::Run;
use crate::input::{
    Batch, Entry, InputFormat, Lengths, Sink, SoftForm, SoftReader, WordReader, read_soft_words,
    read_words,
};
use crate::output::{Page, Tally, warn_of_mask, warn_of_unsigned_ratios};

/// So many words at the start show whether the CCSDS randomiser was forgotten.
const MASK_SAMPLE: u64 = 64;

pub(super) fn decode(run: &Run<'_>, args: &DecodeArgs) -> Result<Tally> {
    // Only a binary code has `--erasures` here, since its frames would count bytes and their padding.
    let erasures = args.erasures()?;
    let tally = match args.soft.soft {
        Some(form) => decode_soft(run, args, form, &erasures)?,
        None => decode_hard(run, args, &erasures)?,
    };
    let symbols = tally.words() * run.decoder.code().length() as u64;
    match erasures.last() {
        Some(&last) if last >= symbols => Err(Unit::Symbol.erasure_past_end(last, symbols)),
        _ => Ok(tally),
    }
}

fn decode_hard(run: &Run<'_>, args: &DecodeArgs, erasures: &[u64]) -> Result<Tally> {
    let code = run.decoder.code();
    let mut spelling = args.stream.spelling();
    if spelling.format == InputFormat::Unpacked {
        // Only a binary code gets here, and a byte for each bit is the raw form of its symbols.
        spelling.format = InputFormat::Raw;
    }
    let reader = WordReader::new(code.symbol_field(), code.length())
        .spelling(spelling)
        .alternatives(true)
        .lengths(Lengths::Exact { may_shorten: code.is_systematic() && !code.is_binary() });
    let mask_check =
        MaskCheck::for_code(code.length(), &code.symbol_field().order()).map(Mutex::new);
    let job = |batch: &Batch, range: Range<usize>, earlier: u64, page: &mut Page| {
        run.words(batch, range.clone(), earlier, page);
        if let Some(check) = &mask_check {
            for index in range.take_while(|&index| earlier + (index as u64) < MASK_SAMPLE) {
                let word = batch.word(index, code.length()).to_vec().unwrap_or_default();
                check.lock().unwrap_or_else(PoisonError::into_inner).add(&word);
            }
        }
    };
    let source = args.stream.input.open()?.sniffed_by(&run.sniffer);
    let read = |sink: &mut dyn Sink| {
        with_erasures(sink, erasures, code.length(), |sink| {
            read_words(reader, source, code.length(), sink)
        })
    };
    let tally = stream(read, "word", code.length(), run.threads, run.progress, &job)?;
    if mask_check.and_then(|check| check.into_inner().ok()).is_some_and(|check| check.is_suspect())
        && tally.none < tally.words()
    {
        warn_of_mask(false);
    }
    Ok(tally)
}

/// Calls `read` with a sink that erases these `offsets` from words of this `length`.
fn with_erasures<T>(
    sink: &mut dyn Sink,
    offsets: &[u64],
    length: usize,
    read: impl FnOnce(&mut dyn Sink) -> T,
) -> T {
    match offsets {
        [] => read(sink),
        _ => read(&mut Eraser { sink, offsets, length: length as u64, start: 0 }),
    }
}

/// Applies `--erasures` to each word on its way to another sink.
struct Eraser<'a> {
    sink: &'a mut dyn Sink,
    /// The offsets that the input has not reached, rising.
    offsets: &'a [u64],
    length: u64,
    /// The offset of the next word.
    start: u64,
}

impl Sink for Eraser<'_> {
    fn batch(&mut self) -> &mut Batch {
        self.sink.batch()
    }

    fn added(&mut self) -> Result<()> {
        let end = self.start + self.length;
        let (own, later) =
            self.offsets.split_at(self.offsets.partition_point(|&offset| offset < end));
        if let Some(Entry { erased: Ok(erased), .. }) = self.sink.batch().entries.last_mut() {
            erased.extend(own.iter().map(|offset| (offset - self.start) as usize));
        }
        self.offsets = later;
        self.start = end;
        self.sink.added()
    }

    fn paused(&mut self) -> Result<()> {
        self.sink.paused()
    }
}

fn decode_soft(
    run: &Run<'_>,
    args: &DecodeArgs,
    form: SoftForm,
    erasures: &[u64],
) -> Result<Tally> {
    let code = run.decoder.code();
    let reader =
        SoftReader::new(code.symbol_field(), form, code.length()).spelling(args.stream.spelling());
    let numbers = code.length() * reader.width().context("--soft")?;
    args.search.limits.check_soft_word(numbers)?;
    let job =
        |batch: &Batch, range, earlier, page: &mut Page| run.words(batch, range, earlier, page);
    let source = args.stream.input.open()?.sniffed_by(&run.sniffer);
    let mut looks_unsigned = false;
    let read = |sink: &mut dyn Sink| {
        with_erasures(sink, erasures, code.length(), |sink| read_soft_words(reader, source, sink))
            .map(|ratios| looks_unsigned = ratios.looks_unsigned())
    };
    let tally = stream(read, "word", numbers, run.threads, run.progress, &job)?;
    if looks_unsigned {
        warn_of_unsigned_ratios();
    }
    Ok(tally)
}
