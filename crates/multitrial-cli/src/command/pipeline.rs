//! Streams words through threads, in order and in bounded memory.

use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use multitrial_dyn::{Symbols, Threads};

use crate::input::{Batch, Sink};
use crate::note::note;
use crate::output::{Page, Progress, Tally};

/// Batches grow or shrink to take about this long, so results neither wait nor trickle.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// A batch holds no more words, and no more symbols unless its words are very long.
const MAX_WORDS: usize = 1 << 13;
const MAX_SYMBOLS: usize = 1 << 18;

/// Writes the output for some entries of a batch, given how many came before the batch. An entry
/// is a word, or a whole frame.
pub(super) type Job<'a> = dyn Fn(&Batch, Range<usize>, u64, &mut Page) + Sync + 'a;

struct Pipeline<'a> {
    job: &'a Job<'a>,
    progress: &'a Progress,
    threads: Threads,
    batch: Batch,
    batch_len: usize,
    max_batch_len: usize,
    /// How many have been written.
    entries: u64,
    tally: Tally,
    /// Whether a batch could not be written, so that it must not be tried again.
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
    let max_batch_len = (MAX_SYMBOLS / word_len).min(MAX_WORDS).max(threads.count());
    let mut pipeline = Pipeline {
        job,
        progress,
        threads,
        batch,
        batch_len: threads.count(),
        max_batch_len,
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
        let (batch, job, first) = (&self.batch, self.job, self.entries);
        let len = batch.entries.len();
        if len == 0 {
            return Ok(());
        }
        self.progress.busy();
        self.failed = true;
        let work = |range| {
            let mut page = Page::default();
            job(batch, range, first, &mut page);
            page
        };
        let pages = self.threads.map(len, work).context("--threads")?;
        let words = pages.iter().map(|page| page.tally.words()).sum();
        self.progress.after_words(words, || pages.iter().try_for_each(Page::write))?;
        pages.iter().for_each(|page| self.tally.add(page.tally));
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
        if self.batch.entries.len() >= self.batch_len {
            let start = Instant::now();
            self.flush()?;
            let next = if start.elapsed() < BATCH_TIME {
                2 * self.batch_len
            } else {
                self.batch_len * 3 / 4
            };
            self.batch_len = next.clamp(self.threads.count(), self.max_batch_len);
        }
        Ok(())
    }

    fn paused(&mut self) -> Result<()> {
        self.flush().map(|()| self.progress.idle())
    }
}
