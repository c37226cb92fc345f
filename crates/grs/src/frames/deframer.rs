//! Finding the frames in a stream that may have junk, cuts and damaged markers.

use memchr::memmem::Finder;

use super::FrameFormat;
use super::view::{Verdict, View};
use crate::CodeError;

/// Cuts a stream into frames as its bytes arrive, in linear time. It holds the last bytes pushed,
/// and up to three frames. The pieces do not depend on how the stream is split into pushes.
///
/// A frame is *due* at the start of the stream and right after a frame. There, one bit in eight of
/// the marker may be wrong; elsewhere none. Where the markers leave a doubt, the code decides,
/// once another frame and a half have arrived.
#[derive(Clone, Debug)]
pub struct Deframer {
    format: FrameFormat,
    finder: Finder<'static>,
    buffer: Vec<u8>,
    /// The offset of the buffer in the stream.
    base: u64,
    /// The bytes of the buffer that are dealt with.
    start: usize,
    /// The offset that the last piece ended at.
    reported: u64,
    due: bool,
    ended: bool,
}

/// A part of a stream. Together the pieces cover it, in order, so there will be no third kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// A frame.
    #[non_exhaustive]
    Frame {
        /// Where its body starts.
        offset: u64,
        /// What follows its marker.
        body: &'a [u8],
    },
    /// Bytes that give no frame.
    #[non_exhaustive]
    Skipped {
        /// Where they start.
        offset: u64,
        /// How many.
        len: u64,
        /// Whether they are the start of a frame, which another frame or the end interrupts.
        cut: bool,
    },
}

impl Deframer {
    /// At the start of a stream.
    pub fn new(format: FrameFormat) -> Self {
        let (finder, buffer) = (Finder::new(format.marker()).into_owned(), Vec::new());
        Self { format, finder, buffer, base: 0, start: 0, reported: 0, due: true, ended: false }
    }

    /// Adds the next bytes.
    pub fn push(&mut self, bytes: &[u8]) {
        self.buffer.drain(..self.start);
        self.base += std::mem::take(&mut self.start) as u64;
        self.buffer.extend_from_slice(bytes);
    }

    /// Says that no more bytes will come.
    pub fn end(&mut self) {
        self.ended = true;
    }

    /// The next piece, or `None` until there are more bytes. In a doubt it calls `log10_chance` with
    /// the offset and the bytes of a possible body, for the chance that noise would decode as well.
    ///
    /// # Errors
    /// If there is no marker, and the stream ends where no frame may.
    pub fn next_piece(
        &mut self,
        log10_chance: &mut dyn FnMut(u64, &[u8]) -> f64,
    ) -> Result<Option<Piece<'_>>, CodeError> {
        loop {
            let Self { ref format, ref finder, due, ended, .. } = *self;
            let (bytes, offset) = (&self.buffer[self.start..], self.base + self.start as u64);
            let verdict = match format.marker() {
                _ if bytes.is_empty() => None,
                [] if bytes.len() >= format.body_len() => Some(Verdict::Frame(format.body_len())),
                [] if ended => {
                    format.check_body(bytes.len()).map(|()| Some(Verdict::Frame(bytes.len())))?
                }
                [] => None,
                _ => View { format, finder, bytes, offset, due, ended, log10_chance }.verdict(),
            };
            let (len, is_frame) = match verdict {
                Some(Verdict::Junk(len)) => {
                    (self.start, self.due) = (self.start + len, false);
                    continue;
                }
                None if !ended => return Ok(None),
                _ if self.reported < offset => {
                    let start = std::mem::replace(&mut self.reported, offset);
                    return Ok(Some(Piece::Skipped {
                        offset: start,
                        len: offset - start,
                        cut: false,
                    }));
                }
                None => return Ok(None),
                Some(Verdict::Cut(len)) => (len, false),
                Some(Verdict::Frame(len)) => (len, true),
            };
            let (piece, marker) = (&self.buffer[self.start..][..len], format.marker().len());
            (self.start, self.reported, self.due) =
                (self.start + len, offset + len as u64, is_frame);
            return Ok(Some(match is_frame {
                true => Piece::Frame { offset: offset + marker as u64, body: &piece[marker..] },
                false => Piece::Skipped { offset, len: len as u64, cut: true },
            }));
        }
    }
}
