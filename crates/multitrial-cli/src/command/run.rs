//! Decoding and writing a batch of words, for `decode` and for `fit`.

use std::ops::Range;

use multitrial_dyn::{Decoder, Decoding, Event, Options, Threads, Word, Worker};

use crate::args::{SearchArgs, StreamArgs};
use crate::input::{Batch, Sniffer};
use crate::note::note;
use crate::output::{
    Hints, Label, Origin, Page, Progress, Report, explain, note_long_search, refuse,
};

/// Words estimated at more multiplications than this report their steps to the progress line.
const LONG_WORD: u64 = 100_000_000;

/// What the threads of one run share.
pub(super) struct Run<'a> {
    pub(super) decoder: &'a Decoder,
    pub(super) report: Report<'a>,
    pub(super) explain: bool,
    pub(super) progress: &'a Progress,
    pub(super) threads: Threads,
    pub(super) sniffer: Sniffer,
    /// Whether one word may have work for all the threads.
    has_guesses: bool,
}

impl<'a> Run<'a> {
    pub(super) fn new(
        decoder: &'a Decoder,
        options: &'a Options,
        search: &SearchArgs,
        io: &StreamArgs,
        progress: &'a Progress,
    ) -> Self {
        note_long_search(decoder.plan());
        let code = decoder.code();
        let report = Report {
            code,
            style: io.style(code.symbol_field()),
            all: search.all,
            emits_codeword: false,
            drops_failed: false,
            hints: Hints::for_code(code, options),
            fitted: None,
        };
        Self {
            decoder,
            report,
            explain: search.explain,
            progress,
            threads: if search.explain { Threads::new(1) } else { io.threads() },
            sniffer: Sniffer::default(),
            has_guesses: search.search || decoder.plan().guesses() > 0,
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

    /// Decodes and writes this `range` of a batch, before which `earlier` words have come. Guesses can
    /// spread only from within the threads, so the work moves there unless they cannot be started.
    pub(super) fn words(&self, batch: &Batch, range: Range<usize>, earlier: u64, page: &mut Page) {
        let mut work = || self.write(batch, range.clone(), earlier, page);
        if !self.has_guesses
            || self.threads.count() == 1
            || self.threads.install(&mut work).is_err()
        {
            work();
        }
    }

    fn write(&self, batch: &Batch, range: Range<usize>, earlier: u64, page: &mut Page) {
        let Report { code, style, .. } = self.report;
        let mut worker = self.decoder.worker();
        let mut found = Decoding::default();
        for (index, entry) in range.clone().zip(&batch.entries[range]) {
            let number = earlier + index as u64 + 1;
            let word = entry.word(batch.word(index, code.length()));
            let decode = |word| self.decode(&mut worker, word, number, &mut found).map(|()| word);
            let word = match word.and_then(decode) {
                Ok(word) => word,
                Err(fault) => {
                    refuse(page, style, 1, self.report.refused_len(), entry.place, &fault);
                    continue;
                }
            };
            let has_alternatives = !word.alternatives().is_empty();
            let label =
                Label { number, origin: Origin::Place(entry.place), frame: None, has_alternatives };
            self.report.count(page, &label, &found.outcome());
            if style.is_bare() {
                self.report.bare(page, &word, &found);
            } else {
                self.report.list(page, &label, &found);
            }
        }
    }

    #[inline]
    fn decode(
        &self,
        worker: &mut Worker<'_>,
        word: Word<'_>,
        number: u64,
        found: &mut Decoding,
    ) -> Result<(), String> {
        if self.explain {
            note(format_args!("word {number}"));
        }
        let decoded = match self.is_observed() {
            true => worker.decode_word_observed(word, found, |event| self.observe(&event)),
            false => worker.decode_word_into(word, found),
        };
        decoded.map_err(|error| error.to_string())
    }
}
