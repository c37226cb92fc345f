//! Frames that start with a marker. Those that do not are read as long words.

use std::fmt;

use anyhow::Result;
use multitrial_dyn::multitrial::grs::{Deframer, FrameFormat, Piece};
use multitrial_text::{Arrival, BytePiece, Place, Source, WordReader};

use super::batch::{Entry, Sink};

/// The chance that noise would decode as well as a body, given its offset and its erased bytes.
type Chance<'a> = dyn FnMut(u64, &[u8], &[usize]) -> f64 + 'a;

pub(crate) struct MarkedReader<'a> {
    /// A reader of a stream of bytes.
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
    /// The offsets of the bytes that text gave as erased, from the last frame on.
    erased: Vec<u64>,
    gaps: Gaps,
}

impl MarkedReader<'_> {
    /// Each entry is the body of a frame, with its offset among the bytes as its place.
    pub(crate) fn read(&mut self, source: Source, sink: &mut dyn Sink) -> Result<Gaps> {
        let bytes = self.bytes;
        let deframer = Deframer::new(self.format.clone());
        let mut cutter =
            Cutter { reader: self, sink, deframer, erased: Vec::new(), gaps: Gaps::default() };
        let read = bytes.read_bytes(source, |arrival| cutter.take(arrival));
        cutter.deframer.end();
        let rest = cutter.push(&[]);
        read.and(rest).map(|()| cutter.gaps)
    }
}

impl Cutter<'_, '_> {
    /// A row that cannot be read is refused in the place of a frame.
    fn take(&mut self, arrival: Arrival<BytePiece<'_>>) -> Result<()> {
        match arrival {
            Arrival::Read(_, piece) => {
                self.erased
                    .extend(piece.erased.iter().map(|&offset| self.gaps.len + offset as u64));
                self.push(piece.bytes)
            }
            Arrival::Refused(place, fault) => {
                let batch = self.sink.batch();
                batch.entries.push(Entry::new(place, Err(fault)));
                batch.symbols.resize(batch.entries.len() * self.reader.format.body_len());
                self.sink.added()
            }
            Arrival::Pause => self.sink.paused(),
        }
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
                let plural = if self.cut == 1 { "" } else { "s" };
                write!(f, ", with {} cut frame{plural} from byte {at} on", self.cut)
            }
            _ if self.skipped == self.len => {
                write!(f, " and found no frame; check the marker of --sync")
            }
            (_, at) => write!(f, " between frames, from byte {} on", at.unwrap_or(0)),
        }
    }
}
