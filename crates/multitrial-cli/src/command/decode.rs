//! `multitrial decode`.

use std::ops::Range;

use anyhow::Result;
use multitrial_dyn::{Decoder, Decoding, Event, Framing, Options, Threads};

use super::frames;
use super::pipeline::stream;
use super::wire::{Side, Wire};
use crate::args::{DecodeArgs, Emit, SearchArgs, StreamArgs};
use crate::input::{Batch, Entry, Lengths, WordReader, read_words};
use crate::note::note;
use crate::output::{
    Fitted, Hints, Page, Progress, Report, Status, Subject, explain, refuse, suggest_identify,
    suggest_joint, suggest_joint_radius,
};

/// Words estimated at more multiplications than this report their steps to the progress line.
const LONG_WORD: u64 = 100_000_000;

/// What `decode` and `fit` share between their threads.
pub(super) struct Run<'a> {
    pub(super) decoder: &'a Decoder,
    pub(super) report: Report<'a>,
    pub(super) explain: bool,
    pub(super) progress: &'a Progress,
    pub(super) threads: Threads,
    /// Whether one word may have work for all the threads.
    guesses: bool,
}

pub(super) fn run(args: &DecodeArgs) -> Result<Status> {
    let DecodeArgs { code, frames, repair, search, stream: io, .. } = args;
    let (progress, options) =
        (Progress::new(!search.explain), search.options().joint(repair.joint));
    let (framing, code) = (frames.framing(code.code), code.resolve(&search.limits, &io.input)?);
    io.check(code.field())?;
    repair.check(io.style(code.field()))?;
    let depth = frames.interleave.map_or(1, |depth| depth as usize);
    if repair.joint {
        // Before a long code is built.
        options.joint_plan(code.dimensions()?, depth)?;
    }
    let decoder = Decoder::for_builder(&code, &options)?;
    let (code, run) = (decoder.code(), Run::new(&decoder, &options, search, io, &progress, None));

    let (tally, ending) = if framing == Framing::new()
        && !repair.joint
        && repair.erasures.is_none()
        && repair.emit != Some(Emit::Codeword)
    {
        let reader = WordReader::new(code.field(), code.length())
            .spelling(io.spelling())
            .alternatives(true)
            .lengths(Lengths::Exact { may_shorten: code.is_systematic() });
        let (source, job) = (io.input.open()?, |batch: &_, range, earlier, page: &mut _| {
            run.words(batch, range, earlier, page)
        });
        let tally = stream(
            |sink| read_words(reader, source, code.length(), sink),
            "word",
            code.length(),
            run.threads,
            &progress,
            &job,
        )?;
        (tally, Ok(Status::Success))
    } else {
        frames::decode(&run, &Wire::new(code, framing, frames, io, Side::Input)?, args)?
    };
    if tally.words() > 1 {
        note(format_args!("{tally}"));
    }
    tally.warn();
    if !repair.joint && !search.all {
        suggest_joint(tally, &options, decoder.plan(), depth);
    } else if repair.joint {
        suggest_joint_radius(tally, &options, decoder.plan(), depth);
    }
    suggest_identify(tally, code, io.spelling(), &frames.flags());
    Ok(ending?.max(tally.status()))
}

impl<'a> Run<'a> {
    pub(super) fn new(
        decoder: &'a Decoder,
        options: &'a Options,
        search: &SearchArgs,
        io: &StreamArgs,
        progress: &'a Progress,
        fitted: Option<Fitted<'a>>,
    ) -> Self {
        let (code, explain) = (decoder.code(), search.explain);
        let hints = Hints::new(code.field(), options, code.dimensions());
        let report = Report { code, style: io.style(code.field()), all: search.all, hints, fitted };
        let threads = if explain { Threads::new(1) } else { io.threads() };
        let guesses = search.search || decoder.plan().guesses() > 0;
        Self { decoder, report, explain, progress, threads, guesses }
    }

    /// Runs `work` where its guesses can spread, or here if the threads cannot be started.
    pub(super) fn spread(&self, mut work: impl FnMut() + Send) {
        if !self.guesses || self.threads.count() == 1 || self.threads.install(&mut work).is_err() {
            work();
        }
    }

    /// Whether the steps of a word are shown.
    pub(super) fn is_observed(&self) -> bool {
        let is_long = || self.decoder.plan().cost().multiplications() > LONG_WORD;
        self.explain || (self.progress.is_shown() && is_long())
    }

    pub(super) fn observe(&self, event: &Event) {
        match self.explain {
            true => explain(event).into_iter().for_each(|lines| note(format_args!("{lines}"))),
            false => self.progress.step(event),
        }
    }

    pub(super) fn words(&self, batch: &Batch, range: Range<usize>, earlier: u64, page: &mut Page) {
        self.spread(|| self.write(batch, range.clone(), earlier, page));
    }

    fn write(&self, batch: &Batch, range: Range<usize>, earlier: u64, page: &mut Page) {
        let Report { code, style, .. } = self.report;
        let (mut worker, mut found) = (self.decoder.worker(), Decoding::default());
        let (observed, mut chances) = (self.is_observed(), self.decoder.chances());
        for (index, entry) in range.clone().zip(&batch.entries[range]) {
            let (Entry { place, erased, .. }, alternatives) = (entry, entry.alternatives());
            let (number, word) = (earlier + index as u64 + 1, batch.word(index, code.length()));
            let erasures = erased.as_ref().map_err(String::clone).and_then(|erased| {
                if self.explain {
                    note(format_args!("word {number}"));
                }
                let decoded = match observed {
                    _ if !alternatives.is_empty() => self
                        .decoder
                        .decode_with_alternatives(word, erased, alternatives)
                        .map(|own| found = own),
                    true => worker
                        .decode_observed(word, erased, &mut found, |event| self.observe(&event)),
                    false => worker.decode_into(word, erased, &mut found),
                };
                decoded.map(|()| erased.len()).map_err(|error| error.to_string())
            });
            let erasures = match erasures {
                Ok(erasures) => erasures,
                Err(fault) => {
                    refuse(page, style, 1, code.dimension() * style.symbol_len(), *place, &fault);
                    continue;
                }
            };
            let distance = found.candidates().first().map(|closest| closest.distance());
            let alternatives = Vec::from_iter(alternatives.iter().map(|own| own.0));
            let mut chance =
                |distance| chances.log10_with_alternatives(distance, erasures, &alternatives);
            let subject = Subject {
                number,
                place: *place,
                length: code.length(),
                erasures,
                joint: None,
                radius: found.radius(),
                candidates: found.candidates().len(),
                closest: distance.map(|distance| (distance, chance(distance))),
                alternatives,
            };
            self.report.count(page, &subject, false);
            if style.is_bare() {
                self.report.bare(page, word, &found);
            } else {
                self.report.list(page, &subject, &found);
            }
        }
    }
}
