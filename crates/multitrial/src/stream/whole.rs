//! The results of a stream, collected in memory.

use gf::FiniteField;
use grs::Framing;

use super::driver::StreamDecoder;
use super::summary::StreamSummary;
use crate::decoder::Decoder;
use crate::error::Error;
use crate::frames::WordOutcome;

/// The driver copies what it is given, so it gets this many bytes at a time.
const PIECE: usize = 1 << 18;

/// The result for a stream of frames, or for a part of one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DecodedStream {
    data: Vec<u8>,
    repaired: Vec<u8>,
    outcomes: Vec<WordOutcome>,
    summary: StreamSummary,
}

impl DecodedStream {
    /// The data of all frames. A word without an answer gives its received data, or zeros if the code
    /// is not systematic.
    pub fn data(&self) -> &[u8] {
        &self.data
    }

    /// The frames as they were sent, with parity, marker and mask, and without what was skipped.
    pub fn repaired(&self) -> &[u8] {
        &self.repaired
    }

    /// What became of each word, frame by frame.
    pub fn outcomes(&self) -> &[WordOutcome] {
        &self.outcomes
    }

    /// What the stream had besides these frames, from its start.
    pub fn summary(&self) -> &StreamSummary {
        &self.summary
    }

    /// The bytes that belong to no frame, or to one that was cut.
    pub fn skipped(&self) -> u64 {
        self.summary.skipped().count()
    }

    /// The frames that were cut, and so are lost.
    pub fn cut(&self) -> usize {
        self.summary.cut().count() as usize
    }

    /// Whether each word has an answer, and the stream [has no loss](StreamSummary::has_loss).
    pub fn is_recovered(&self) -> bool {
        !self.summary.has_loss() && self.outcomes.iter().all(|word| word.outcome().has_answer())
    }

    /// Whether the data may be wrong or incomplete even if it [is recovered](Self::is_recovered): an
    /// answer is [doubtful](crate::Outcome::is_doubtful), a
    /// [gap is doubtful](StreamSummary::doubtful_gaps), a frame
    /// [may be inverted](StreamSummary::inverted), or the
    /// [mask is suspect](StreamSummary::suspects_mask).
    pub fn is_doubtful(&self) -> bool {
        self.summary.doubtful_gaps().count() > 0
            || self.summary.inverted().count() > 0
            || self.summary.suspects_mask()
            || self.outcomes.iter().any(|word| word.outcome().is_doubtful())
    }
}

impl StreamDecoder<'_> {
    /// Whether a [`DecodedStream`]'s data and repaired frames leave out each frame in which a word has
    /// no answer. The outcomes still have that frame's words. It starts as `false`.
    pub fn drop_failed(&mut self, drops_failed: bool) {
        self.drops_failed = drops_failed;
    }

    /// Decodes all frames that are ready, and adds them to `output`.
    ///
    /// # Errors
    /// If [`decode_next`](Self::decode_next) fails. `output` then has the frames before the fault.
    pub fn decode_ready(&mut self, output: &mut DecodedStream) -> Result<(), Error> {
        let mut decode_each = || {
            while self.decode_next()? {
                for frame in self.frames() {
                    if !self.drops_failed || frame.is_recovered() {
                        self.format().write_data(frame.messages(), &mut output.data);
                        self.format().write_frame(frame.words(), &mut output.repaired);
                    }
                    output.outcomes.extend_from_slice(frame.outcomes());
                }
            }
            Ok(())
        };
        let result = decode_each();
        output.summary.clone_from(self.summary());
        result
    }

    /// Decodes a whole stream of bytes, from its start to its end. `erasures` are the offsets, counted
    /// in symbols, that are known to be lost.
    ///
    /// # Errors
    /// If an erasure is past the end, or if there is no marker and the stream does not end where a frame
    /// may.
    pub fn decode_all(mut self, bytes: &[u8], erasures: &[usize]) -> Result<DecodedStream, Error> {
        let width = self.format().symbol_len();
        let symbols = bytes.len().div_ceil(width);
        for &offset in erasures {
            if offset >= symbols {
                return Err(Error::ErasurePastEnd { offset, symbols });
            }
            self.erase((offset * width) as u64..((offset + 1) * width) as u64);
        }
        let mut output = DecodedStream::default();
        let mut pieces = bytes.chunks(PIECE).peekable();
        while let Some(piece) = pieces.next() {
            self.push_bytes(piece)?;
            if pieces.peek().is_none() {
                self.end();
            }
            self.decode_ready(&mut output)?;
        }
        Ok(output)
    }
}

impl<F: FiniteField> Decoder<F> {
    /// Finds and decodes the frames of a whole `stream`. `erasures` are the offsets, counted in symbols,
    /// that are known to be lost. See [`stream`](Self::stream) for any other kind of stream.
    ///
    /// ```
    /// use multitrial::{Decoder, Framing, Standard};
    ///
    /// let decoder = Decoder::new(Standard::Dvb.byte_code(None, None)?)?;
    /// let framing = Framing::new().interleave(2).sync(b"SYNC").short_last(true);
    /// let mut stream = decoder.code().encode_frames(&framing, &[7; 500])?;
    /// stream[100..116].fill(0);
    /// stream.splice(..0, *b"noise");
    /// let found = decoder.decode_frames(&framing, &stream, &[])?;
    /// assert!(found.is_recovered() && found.data() == [7; 500] && found.skipped() == 5);
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`stream`](Self::stream) refuses the framing, or [`StreamDecoder::decode_all`] fails.
    pub fn decode_frames(
        &self,
        framing: &Framing,
        stream: &[u8],
        erasures: &[usize],
    ) -> Result<DecodedStream, Error> {
        self.stream(framing)?.decode_all(stream, erasures)
    }
}
