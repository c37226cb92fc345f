//! The decoding of a whole stream of frames.

use gf::FiniteField;
use grs::{Deframer, FrameFormat, Framing, Piece};
use polymat::Interrupt;

use super::decoded::check_erasures;
use super::{DecodedFrame, WordOutcome};
use crate::{Decoder, Error};

/// The deframer copies what it is given, so it gets this much at a time.
const CHUNK: usize = 1 << 16;

/// The result for a stream of frames.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DecodedStream {
    data: Vec<u8>,
    repaired: Vec<u8>,
    outcomes: Vec<WordOutcome>,
    skipped: u64,
    cut: usize,
}

impl DecodedStream {
    /// The data of all frames. A word without exactly one candidate gives its received data, or
    /// zeros if the code is not systematic.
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

    /// The bytes that belong to no frame, or to one that was cut.
    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    /// The frames that were cut, and so are lost.
    pub fn cut(&self) -> usize {
        self.cut
    }

    /// Whether no frame was cut, each word has exactly one candidate, and not all was skipped.
    pub fn is_recovered(&self) -> bool {
        let found = self.skipped == 0 || !self.outcomes.is_empty();
        found && self.cut == 0 && self.outcomes.iter().all(|word| word.count() == 1)
    }
}

impl<F: FiniteField> Decoder<F> {
    /// Finds and decodes the frames of `stream`, in this thread. `erasures` are the offsets, counted
    /// in symbols, that are known to be lost.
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
    /// As [`FrameFormat::new`], if an erasure is past the end, or if there is no marker and the stream
    /// does not end where a frame may.
    pub fn decode_frames(
        &self,
        framing: &Framing,
        stream: &[u8],
        erasures: &[usize],
    ) -> Result<DecodedStream, Error> {
        let mut worker = self.frame_worker(framing)?;
        let format = worker.format().clone();
        decode_stream(&format, stream, erasures, &mut |body, erased, output| {
            worker.decode_into(body, erased, output, None)
        })
    }
}

type Decode<'a> = dyn FnMut(&[u8], &[usize], &mut DecodedFrame) -> Result<(), Error> + 'a;

fn decode_stream(
    format: &FrameFormat,
    stream: &[u8],
    erasures: &[usize],
    decode: &mut Decode<'_>,
) -> Result<DecodedStream, Error> {
    check_erasures(erasures, stream.len().div_ceil(format.symbol_len()))?;
    let mut erasures: Vec<_> = erasures.iter().map(|&offset| offset as u64).collect();
    erasures.sort_unstable();
    let mut decode = |offset, body: &[u8], frame: &mut DecodedFrame| {
        Interrupt::checkpoint();
        decode(body, &format.erased_in(&erasures, offset, body.len()), frame)
    };
    let (mut deframer, mut frame) = (Deframer::new(format.clone()), DecodedFrame::default());
    let mut found = DecodedStream::default();
    for chunk in stream.chunks(CHUNK).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => deframer.push(chunk),
            None => deframer.end(),
        }
        while let Some(piece) = deframer.next_piece(&mut |offset, body| {
            decode(offset, body, &mut frame).map_or(0.0, |()| frame.log10_chance())
        })? {
            match piece {
                Piece::Frame { offset, body, .. } => {
                    decode(offset, body, &mut frame)?;
                    format.write_data(frame.messages(), &mut found.data);
                    format.write_frame(frame.words(), &mut found.repaired);
                    found.outcomes.append(&mut frame.outcomes);
                }
                Piece::Skipped { len, cut, .. } => {
                    found.skipped += len;
                    found.cut += usize::from(cut);
                }
            }
        }
    }
    Ok(found)
}
