//! Streams words through threads, in order and in bounded memory.

use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use multitrial_dyn::{Symbols, Threads};

use crate::input::{Batch, Sink};
use crate::note::note;
use crate::output::{Page, Progress, Tally};

/// Batches grow or shrink to take about this long. Longer batches would delay results, and shorter
/// batches would spend more of their time on overhead.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// The most entries in a batch, unless there are more threads than this.
const MAX_ENTRIES: usize = 1 << 13;
/// The most symbols in a batch, unless one entry for each thread is already more.
const MAX_SYMBOLS: usize = 1 << 18;

/// Writes the output for a range of a batch's entries to a page. The third argument is the number
/// of entries that came before the batch. An entry is a word or a whole frame.
pub(super) type Job<'a> = dyn Fn(&Batch, Range<usize>, u64, &mut Page) + Sync + 'a;

/// Chooses the number of entries in a batch, from the time that earlier batches took.
pub(super) struct Pace {
    batch_len: usize,
    least: usize,
    most: usize,
}

impl Pace {
    /// The pace for entries of `entry_len` symbols. It starts with one entry for each thread.
    pub(super) fn new(threads: Threads, entry_len: usize) -> Self {
        let least = threads.count();
        Self {
            batch_len: least,
            least,
            most: (MAX_SYMBOLS / entry_len).min(MAX_ENTRIES).max(least),
        }
    }

    pub(super) fn batch_len(&self) -> usize {
        self.batch_len
    }

    /// Doubles the batch length if a full batch took less than [`BATCH_TIME`], and otherwise cuts
    /// it by a quarter.
    pub(super) fn adjust(&mut self, elapsed: Duration) {
        let next = if elapsed < BATCH_TIME { 2 * self.batch_len } else { self.batch_len * 3 / 4 };
        self.batch_len = next.clamp(self.least, self.most);
    }
}

/// Writes the pages in order, and adds their words to `tally`.
pub(super) fn write_pages(pages: &[Page], progress: &Progress, tally: &mut Tally) -> Result<()> {
    let words = pages.iter().map(|page| page.tally.words()).sum();
    progress.after_words(words, || pages.iter().try_for_each(Page::write))?;
    pages.iter().for_each(|page| tally.add(page.tally));
    Ok(())
}

struct Pipeline<'a> {
    job: &'a Job<'a>,
    progress: &'a Progress,
    threads: Threads,
    batch: Batch,
    pace: Pace,
    /// How many entries have been written.
    entries: u64,
    tally: Tally,
    /// Whether writing a batch has failed. Such a batch must not be written again.
    failed: bool,
}

/// Reads all words and writes their output. Words before an error in the input are still written.
pub(super) fn stream(
    read: impl FnOnce(&mut dyn Sink) -> Result<()>,
    noun: &str,
    word_len: usize,
    threads: Threads,
    progress: &Progress,
    job: &Job<'_>,
) -> Result<Tally> {
    let batch = Batch { symbols: Symbols::new(), entries: Vec::new() };

    let mut pipeline = Pipeline {
        job,
        progress,
        threads,
        batch,
        pace: Pace::new(threads, word_len),
        entries: 0,
        tally: Tally::default(),
        failed: false,
    };
    let read = read(&mut pipeline);
    if !pipeline.failed {
        pipeline.flush()?;
    }
    progress.idle();
    read?;
    if pipeline.entries == 0 {
        note(format_args!("note: the input has no {noun}s"));
    }
    Ok(pipeline.tally)
}

impl Pipeline<'_> {
    fn flush(&mut self) -> Result<()> {
        let len = self.batch.entries.len();
        if len == 0 {
            return Ok(());
        }
        self.progress.busy();
        self.failed = true;
        let work = |range| {
            let mut page = Page::default();
            (self.job)(&self.batch, range, self.entries, &mut page);
            page
        };
        let pages = self.threads.map(len, work).context("--threads")?;
        write_pages(&pages, self.progress, &mut self.tally)?;
        self.entries += len as u64;
        self.batch.entries.clear();
        self.batch.symbols.resize(0);
        self.failed = false;
        Ok(())
    }
}

impl Sink for Pipeline<'_> {
    fn batch(&mut self) -> &mut Batch {
        &mut self.batch
    }

    fn added(&mut self) -> Result<()> {
        if self.batch.entries.len() >= self.pace.batch_len() {
            let start = Instant::now();
            self.flush()?;
            self.pace.adjust(start.elapsed());
        }
        Ok(())
    }

    fn paused(&mut self) -> Result<()> {
        self.flush().map(|()| self.progress.idle())
    }
}
