//! Frames that start with a marker. Those that do not are read as long words.

use std::fmt;

use anyhow::Result;
use multitrial_dyn::Symbols;
use multitrial_dyn::multitrial::grs::{Deframer, FrameFormat, Piece};

use super::fault::counted;
use super::{Batch, Entry, Lengths, Place, Sink, Source, WordReader};

/// The chance that noise would decode as well as a body, given its offset and its erased bytes.
type Chance<'a> = dyn FnMut(u64, &[u8], &[usize]) -> f64 + 'a;

pub(crate) struct MarkedReader<'a> {
    /// A reader of bytes.
    pub(crate) bytes: WordReader<'a>,
    pub(crate) format: &'a FrameFormat,
    pub(crate) chance: &'a mut Chance<'a>,
}

/// What a stream had besides frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Gaps {
    /// All of its bytes.
    pub(crate) len: u64,
    skipped: u64,
    first_skipped: Option<u64>,
    cut: usize,
    first_cut: Option<u64>,
}

/// Takes rows of bytes, and hands on frames.
struct Cutter<'a, 'b> {
    reader: &'a mut MarkedReader<'b>,
    sink: &'a mut dyn Sink,
    deframer: Deframer,
    row: Batch,
    /// The offsets of the bytes that text gave as erased, from the last frame on.
    erased: Vec<u64>,
    gaps: Gaps,
}

impl MarkedReader<'_> {
    /// Each entry is the body of a frame, with its offset among the bytes as its place.
    pub(crate) fn read(&mut self, source: Source, sink: &mut dyn Sink) -> Result<Gaps> {
        let (bytes, deframer) = (
            WordReader { lengths: Lengths::Any, ..self.bytes },
            Deframer::new(self.format.clone()),
        );
        let row = Batch { symbols: Symbols::new(), entries: Vec::new() };
        let mut cutter =
            Cutter { reader: self, sink, deframer, row, erased: Vec::new(), gaps: Gaps::default() };
        let read = if bytes.spelling.format.is_binary() {
            cutter.read_binary(bytes.spelling.bytes(source, bytes.max_line))
        } else {
            // A dump has no rows, and is cut to this length.
            WordReader { len: 1, ..bytes }.read(source, &mut cutter)
        };
        cutter.deframer.end();
        let rest = cutter.push(&[]);
        read.and(rest).map(|()| cutter.gaps)
    }
}

impl Cutter<'_, '_> {
    fn read_binary(&mut self, mut source: Source) -> Result<()> {
        while let Some(chunk) = source.next(|| self.sink.paused())? {
            self.push(&chunk)?;
        }
        Ok(())
    }

    fn push(&mut self, bytes: &[u8]) -> Result<()> {
        let Self { reader, sink, deframer, erased, gaps, .. } = self;
        deframer.push(bytes);
        gaps.len += bytes.len() as u64;
        loop {
            let mut chance =
                |offset, body: &[u8]| (reader.chance)(offset, body, &within(erased, offset, body));
            match deframer.next_piece(&mut chance)? {
                None => return Ok(()),
                Some(Piece::Frame { offset, body, .. }) => {
                    let batch = sink.batch();
                    batch.symbols.extend_from_slice(body);
                    batch
                        .entries
                        .push(Entry::new(Place::Byte(offset), Ok(within(erased, offset, body))));
                    erased.retain(|&later| later > offset);
                    sink.added()?;
                }
                Some(Piece::Skipped { offset, len, cut, .. }) => {
                    gaps.skipped += len;
                    gaps.first_skipped.get_or_insert(offset);
                    gaps.cut += usize::from(cut);
                    gaps.first_cut = gaps.first_cut.or(cut.then_some(offset));
                }
            }
        }
    }
}

fn within(offsets: &[u64], start: u64, body: &[u8]) -> Vec<usize> {
    let later = offsets[offsets.partition_point(|&offset| offset < start)..].iter();
    later
        .map(|offset| (offset - start) as usize)
        .take_while(|&position| position < body.len())
        .collect()
}

impl Sink for Cutter<'_, '_> {
    fn batch(&mut self) -> &mut Batch {
        &mut self.row
    }

    /// A row that cannot be read is refused in the place of a frame.
    fn added(&mut self) -> Result<()> {
        let bytes = std::mem::take(&mut self.row.symbols).as_slice().to_vec().unwrap_or_default();
        match self.row.entries.pop() {
            Some(Entry { erased: Ok(erased), .. }) => {
                self.erased.extend(erased.iter().map(|&position| self.gaps.len + position as u64));
                self.push(&bytes)
            }
            faulty => {
                let batch = self.sink.batch();
                batch.entries.extend(faulty);
                batch.symbols.resize(batch.entries.len() * self.reader.format.body_len());
                self.sink.added()
            }
        }
    }

    fn paused(&mut self) -> Result<()> {
        self.sink.paused()
    }
}

impl Gaps {
    pub(crate) fn is_empty(self) -> bool {
        self.skipped == 0
    }

    /// Whether a frame was cut, or there was none to be found.
    pub(crate) fn has_loss(self) -> bool {
        self.cut > 0 || (self.skipped == self.len && self.len > 0)
    }
}

impl fmt::Display for Gaps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.skipped == 1 { "" } else { "s" };
        write!(f, "skipped {} byte{plural}", self.skipped)?;
        match (self.first_cut, self.first_skipped) {
            (Some(at), _) => {
                write!(f, ", with {} from byte {at} on", counted(self.cut, "cut frame"))
            }
            _ if self.skipped == self.len => {
                write!(f, " and found no frame; check the marker of --sync")
            }
            (_, at) => write!(f, " between frames, from byte {} on", at.unwrap_or(0)),
        }
    }
}
