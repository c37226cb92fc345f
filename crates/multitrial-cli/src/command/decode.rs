//! `multitrial decode`, and `multitrial fit`, which is the same with the points read too.

use std::ops::Range;

use anyhow::{Result, ensure};
use multitrial::Options;

use super::pipeline::stream;
use crate::args::{DecodeArgs, FitArgs, SearchArgs, StreamArgs};
use crate::engine::{AnyField, CodeKind, CodeSpec, Codec, Found, Moment, Symbols};
use crate::input::{Batch, Entry, Place, WordReader, read_points};
use crate::note::note;
use crate::output::{
    OutputFormat, Page, Progress, Report, Status, Style, Subject, explain, json_error, refuse,
    write_out,
};

/// Words estimated at more multiplications than this report their steps to the progress line.
const LONG_WORD: u64 = 100_000_000;

struct Run<'a> {
    codec: &'a dyn Codec,
    report: Report<'a>,
    explain: bool,
    progress: &'a Progress,
}

pub(super) fn run(args: &DecodeArgs) -> Result<Status> {
    let DecodeArgs { code, search, stream: io } = args;
    let (progress, options) = (Progress::new(!search.explain), search.options());
    let (field, code) = code.resolve(&search.limits, &io.input)?;
    io.check(&field)?;
    let codec = field.codec(&code, &options)?;
    let run = Run::new(&field, &*codec, &options, search, io, &progress, None);

    let reader = WordReader {
        field: &field,
        format: io.from,
        len: code.length,
        noun: "word",
        max_line: io.input.max_line(),
    };
    let threads = if search.explain { 1 } else { io.threads() };
    let tally = stream(
        &reader,
        io.input.open()?,
        code.length,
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
        read_points(source, &field, io.from, search.limits.max_length, io.input.max_line())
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
    let (length, progress) = (points.xs.len(), Progress::new(!search.explain));
    let kind = CodeKind::Evaluation { points: Some(points.xs.clone()), multipliers: None };
    let codec = field.codec(&CodeSpec { length, dimension: *dimension, kind }, &options)?;

    let batch = Batch {
        symbols: points.ys,
        entries: vec![Entry { place: Place::Line(1), erased: Ok(points.erased) }],
    };
    let mut page = Page::default();
    Run::new(&field, &*codec, &options, search, io, &progress, Some(&points.xs)).words(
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
        field: &'a AnyField,
        codec: &'a dyn Codec,
        options: &'a Options,
        search: &SearchArgs,
        io: &StreamArgs,
        progress: &'a Progress,
        xs: Option<&'a Symbols>,
    ) -> Self {
        let report = Report {
            field,
            style: Style::new(field, io.to),
            options,
            dimensions: codec.plan().dimensions(),
            systematic: codec.is_systematic(),
            all: search.all,
            xs,
            can_go_further: Default::default(),
        };
        Self { codec, report, explain: search.explain, progress }
    }

    fn words(&self, batch: &Batch, range: Range<usize>, first: u64, page: &mut Page) {
        let Report { field, style, dimensions, .. } = self.report;
        let mut session = self.codec.session();
        let mut found =
            Found { message: field.symbols(), codeword: field.symbols(), errors: Vec::new() };
        let observed = self.explain
            || (self.progress.is_shown() && self.codec.plan().cost().multiplications() > LONG_WORD);
        let mut observe = |moment: Moment| match self.explain {
            true => note(format_args!("{}", explain(&moment))),
            false => self.progress.step(&moment),
        };
        for (index, Entry { place, erased }) in range.clone().zip(&batch.entries[range]) {
            let number = first + index as u64;
            let decoded = erased.as_ref().map_err(String::clone).and_then(|erased| {
                if self.explain {
                    note(format_args!("word {number}"));
                }
                let observer = observed.then_some(&mut observe as &mut dyn FnMut(Moment));
                let verdict = session
                    .decode(&batch.symbols, index, erased, observer)
                    .map_err(|error| error.to_string())?;
                Ok((
                    verdict,
                    Subject {
                        number,
                        place: *place,
                        erasures: erased.len(),
                        batch: &batch.symbols,
                        index,
                    },
                ))
            });
            match decoded {
                Ok((verdict, subject)) => {
                    self.report.write(page, &subject, verdict, &*session, &mut found)
                }
                Err(fault) => refuse(page, field, style, dimensions.dimension(), *place, &fault),
            }
        }
    }
}
