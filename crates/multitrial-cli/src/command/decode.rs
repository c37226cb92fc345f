//! `multitrial decode`, and `multitrial fit`, which is the same with the points read too.

use std::ops::Range;

use anyhow::{Result, ensure};
use multitrial_dyn::{CodeBuilder, Decoder, Decoding, Event, Options, Symbols, Threads};

use super::pipeline::stream;
use crate::args::{DecodeArgs, FitArgs, SearchArgs, StreamArgs};
use crate::input::{Batch, Entry, Place, WordReader, read_points};
use crate::note::note;
use crate::output::{
    OutputFormat, Page, Progress, Report, Status, Subject, explain, json_error, refuse, write_out,
};

/// Words estimated at more multiplications than this report their steps to the progress line.
const LONG_WORD: u64 = 100_000_000;

struct Run<'a> {
    decoder: &'a Decoder,
    report: Report<'a>,
    explain: bool,
    progress: &'a Progress,
}

pub(super) fn run(args: &DecodeArgs) -> Result<Status> {
    let DecodeArgs { code, search, stream: io } = args;
    let (progress, options) = (Progress::new(!search.explain), search.options());
    let code = code.resolve(&search.limits, &io.input)?;
    io.check(code.field())?;
    let decoder = Decoder::for_builder(&code, &options)?;
    let (code, run) = (decoder.code(), Run::new(&decoder, &options, search, io, &progress, None));

    let reader = WordReader {
        field: code.field(),
        spelling: io.spelling(),
        coefficients: None,
        len: code.length(),
        noun: "word",
        max_line: io.input.max_line(),
    };
    let threads = if search.explain { Threads::new(1) } else { io.threads() };
    let tally = stream(
        &reader,
        io.input.open()?,
        code.length(),
        threads,
        &progress,
        &|batch, range, first, page| run.words(batch, range, first, page),
    )?;
    if tally.words() > 1 {
        note(format_args!("{tally}"));
    }
    Ok(tally.status())
}

pub(super) fn fit(args: &FitArgs) -> Result<Status> {
    let FitArgs { field, dimension, search, stream: io } = args;
    let (field, options) = (field.open()?, search.options());
    io.check(&field)?;
    let source = io.input.open()?;
    let points =
        read_points(source, &field, io.spelling(), search.limits.max_length, io.input.max_line())
            .and_then(|points| {
                let count = points.xs.len();
                ensure!(
                    count >= *dimension,
                    "-k is {dimension}, but the points number only {count}; give more, or lower -k"
                );
                Ok(points)
            })
            .inspect_err(|error| {
                if io.to == OutputFormat::Json {
                    _ = write_out(json_error(&format!("{error:#}")).as_bytes());
                }
            })?;
    let progress = Progress::new(!search.explain);
    let code = CodeBuilder::new(&field).points(points.xs.clone()).dimension(*dimension);
    let decoder = Decoder::for_builder(&code.max_length(search.limits.max_length), &options)?;

    let batch = Batch {
        symbols: points.ys,
        entries: vec![Entry { place: Place::Line(1), erased: Ok(points.erased) }],
    };
    let mut page = Page::default();
    Run::new(&decoder, &options, search, io, &progress, Some(&points.xs)).words(
        &batch,
        0..1,
        1,
        &mut page,
    );
    progress.idle();
    page.write().map(|()| page.tally.status())
}

impl<'a> Run<'a> {
    fn new(
        decoder: &'a Decoder,
        options: &'a Options,
        search: &SearchArgs,
        io: &StreamArgs,
        progress: &'a Progress,
        xs: Option<&'a Symbols>,
    ) -> Self {
        let report = Report {
            code: decoder.code(),
            style: io.style(decoder.code().field()),
            options,
            all: search.all,
            xs,
            can_go_further: Default::default(),
        };
        Self { decoder, report, explain: search.explain, progress }
    }

    fn words(&self, batch: &Batch, range: Range<usize>, first: u64, page: &mut Page) {
        let Report { code, style, .. } = self.report;
        let (mut worker, mut found) = (self.decoder.worker(), Decoding::default());
        let is_long = self.decoder.plan().cost().multiplications() > LONG_WORD;
        let observed = self.explain || (self.progress.is_shown() && is_long);
        let observe = |event: Event| match self.explain {
            true => note(format_args!("{}", explain(&event))),
            false => self.progress.step(&event),
        };
        for (index, Entry { place, erased }) in range.clone().zip(&batch.entries[range]) {
            let (number, word) = (first + index as u64, batch.word(index, code.length()));
            let erasures = erased.as_ref().map_err(String::clone).and_then(|erased| {
                if self.explain {
                    note(format_args!("word {number}"));
                }
                let decoded = match observed {
                    true => worker.decode_observed(word, erased, &mut found, observe),
                    false => worker.decode_into(word, erased, &mut found),
                };
                decoded.map(|()| erased.len()).map_err(|error| error.to_string())
            });
            match erasures {
                Ok(erasures) => {
                    let subject = Subject { number, place: *place, erasures, word };
                    self.report.write(page, &subject, &found)
                }
                Err(fault) => refuse(page, style, code.dimension(), *place, &fault),
            }
        }
    }
}
