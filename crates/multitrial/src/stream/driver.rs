//! The one driver of frame streams.

use std::fmt;
use std::ops::Range;

use gf::FiniteField;
use grs::{FrameFormat, Framing};
use multitrial_hard::Milestone;

use multitrial_word::Reliabilities;
use polymat::Interrupt;

use super::cut::Cutter;
use super::pool::Pool;
use super::receive::{Link, Observer, Task};
use super::summary::StreamSummary;

use crate::decoder::Decoder;
use crate::error::Error;
use crate::frames::{DecodedFrame, frame_order};

/// A batch holds at most this many frames, and this many symbols unless its frames are very long. That
/// is enough work to pay for waking the threads.
const BATCH_FRAMES: usize = 1 << 13;
const BATCH_SYMBOLS: usize = 1 << 18;

/// A symbol under an inner code counts as this many, because it is held as sixteen floats.
const CODED_SYMBOL_WEIGHT: usize = 4;

/// Finds and decodes the frames of a stream, a piece at a time and in constant memory.
///
/// Push bytes, the ratios of bits, or reliabilities in pieces of any size, and take the frames that are
/// ready after each. They are decoded in parallel, on the threads that
/// [`Options::spread`](crate::Options::spread) allows. A fault in one word is part of that word's
/// outcome, and costs no other. The results depend neither on the threads nor on the pieces.
///
/// ```
/// use multitrial::{Decoder, Framing, Standard};
///
/// let decoder = Decoder::new(Standard::Dvb.byte_code(None, None)?)?;
/// let framing = Framing::new().interleave(2).sync(b"SYNC");
/// let sent = decoder.code().encode_frames(&framing, &[7; 3 * 376])?;
/// // A demodulator gives a ratio for each bit, which is positive for a 0.
/// let bits = sent.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1));
/// let ratios = Vec::from_iter(bits.map(|bit| if bit == 0 { 6.0 } else { -6.0 }));
///
/// let mut stream = decoder.stream(&framing)?;
/// let mut data = Vec::new();
/// for piece in ratios.chunks(1000).map(Some).chain([None]) {
///     match piece {
///         Some(piece) => stream.push_ratios(piece)?,
///         None => stream.end(),
///     }
///     while stream.decode_next()? {
///         for frame in stream.frames() {
///             assert!(frame.is_recovered());
///             stream.format().write_data(frame.messages(), &mut data);
///         }
///     }
/// }
/// assert!(data == [7; 3 * 376] && !stream.summary().has_loss());
/// # Ok::<(), multitrial::Error>(())
/// ```
pub struct StreamDecoder<'a> {
    link: Link<'a>,
    pool: Pool<'a>,
    cutter: Cutter,
    /// The frames past `ready` only keep their memory.
    frames: Vec<DecodedFrame>,
    ready: usize,
    /// It stays set if an interrupt unwinds a batch, whose frames are then lost.
    is_in_batch: bool,
    max_batch: Option<usize>,
    keeps_candidates: bool,
    pub(super) drops_failed: bool,
    observer: Option<Box<Observer<'a>>>,
}

impl<F: FiniteField> Decoder<F> {
    /// The decoder for a stream of such frames, at its start.
    ///
    /// # Errors
    /// If [`frame_worker`](Self::frame_worker) refuses the framing. Under an inner code, also if the marker has
    /// fewer than two bytes or a frame has more than 65,536.
    pub fn stream<'a>(&self, framing: &Framing) -> Result<StreamDecoder<'a>, Error>
    where
        F: 'a,
    {
        let format = self.frame_worker(framing)?.format().clone();
        let order = frame_order(self.code());
        let cutter = Cutter::new(format.clone(), order)?;
        let word_cost = self.plan().cost().multiplications();
        let pool = Pool::new(self.options().request.spread(), word_cost);
        let iterates = self.options().effort != Some(0);
        let link = Link {
            workers: Box::new(self.clone()),
            framing: framing.clone(),
            format,
            order,
            iterates,
        };
        Ok(StreamDecoder::new(link, pool, cutter))
    }
}

impl<'a> StreamDecoder<'a> {
    fn new(link: Link<'a>, pool: Pool<'a>, cutter: Cutter) -> Self {
        Self {
            link,
            pool,
            cutter,
            frames: Vec::new(),
            ready: 0,
            is_in_batch: false,
            max_batch: None,
            keeps_candidates: false,
            drops_failed: false,
            observer: None,
        }
    }

    /// Whether each frame keeps [all its candidates](DecodedFrame::decodings). It starts as `false`.
    pub fn keep_candidates(&mut self, keeps_candidates: bool) {
        self.keeps_candidates = keeps_candidates;
    }

    /// Sets the most frames that [`decode_next`](Self::decode_next) takes at once, for a caller who
    /// wants slow frames sooner. The batch is never larger than its default.
    pub fn limit_batch(&mut self, frames: usize) {
        self.max_batch = Some(frames.max(1));
    }

    /// Tells `observer` of each step, with the [index](DecodedFrame::index) of its frame and the index
    /// of its word in that frame. It is called from all threads.
    pub fn observe(&mut self, observer: impl Fn(u64, usize, &Milestone) + Send + Sync + 'a) {
        self.observer = Some(Box::new(observer));
    }

    /// Runs batches in a rayon pool of the caller's, which has so many `threads`. `install` is given
    /// each batch that is worth a move to other threads, and must run it inside that pool.
    pub fn use_pool(
        &mut self,
        threads: usize,
        install: impl Fn(&mut (dyn FnMut() + Send)) + Send + Sync + 'a,
    ) {
        self.pool.set(threads, Box::new(install));
    }

    /// The format of the frames, which turns a decoded frame into data or into a repaired frame.
    pub fn format(&self) -> &FrameFormat {
        &self.link.format
    }

    /// Adds the next bytes. Under [unaligned](FrameFormat::is_unaligned) framing they are a stream of bits, high
    /// bit first.
    ///
    /// # Errors
    /// If the stream has ended, or began with another kind of input.
    pub fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.cutter.push_bytes(bytes)
    }

    /// Adds the next bits, one in each byte. Any byte but 0 is a 1. They are read as ratios are, but are decoded
    /// as hard decisions.
    ///
    /// # Errors
    /// If the stream has ended, or began with another kind of input.
    pub fn push_bits(&mut self, bits: &[u8]) -> Result<(), Error> {
        self.cutter.push_bits(bits)
    }

    /// Adds the next ratios ln(P(0)/P(1)), at any scale, one for each bit that was sent and with high bits first.
    /// A marker is sought at every bit and in both polarities. With a marker, a mask or a line code a symbol
    /// takes whole bytes, and otherwise the m bits of GF(2^m).
    ///
    /// # Errors
    /// If there is no inner code and the field is not GF(2^m) with m ≤ 64, or if the stream has ended or began
    /// with another kind of input.
    pub fn push_ratios(&mut self, ratios: &[f32]) -> Result<(), Error> {
        self.cutter.push_ratios(ratios)
    }

    /// Adds one frame, as the reliabilities of all its symbols in the order that they were sent.
    ///
    /// # Errors
    /// If frames have a marker or a mask, no frame has this length or this field, or the stream has
    /// ended or began with another kind of input.
    pub fn push_reliabilities(&mut self, frame: Reliabilities) -> Result<(), Error> {
        self.cutter.push_reliabilities(frame)
    }

    /// Says that nothing is known of these offsets, which count what is pushed: bytes, bits, ratios, or
    /// symbols with reliabilities. An erased byte erases its symbol. Call this before their frame is
    /// decoded.
    pub fn erase(&mut self, offsets: Range<u64>) {
        self.cutter.marks.erase(offsets);
    }

    /// Says that a stream of bytes may have these `bytes` from `offset` on, in the place of those that
    /// were pushed. They are a symbol or a part of one. Call this before their frame is decoded. Among
    /// unaligned bytes, alternatives count as erasures.
    pub fn add_alternative(&mut self, offset: u64, bytes: &[u8]) {
        self.cutter.marks.add_alternative(offset, bytes);
    }

    /// Says that nothing more will come for a while. A frame otherwise waits for the next marker, which
    /// shows whether it has slipped. If a frame that did not wait has slipped, the gap after it is
    /// [doubtful](StreamSummary::doubtful_gaps).
    pub fn pause(&mut self) {
        self.cutter.pause();
    }

    /// Says that nothing more will come.
    pub fn end(&mut self) {
        self.cutter.end();
    }

    /// Decodes the next batch of [`frames`](Self::frames), and says whether there was one. Call it until
    /// there is none.
    ///
    /// # Errors
    /// If there is no marker and the stream has ended where no frame may, or if a soft stream has
    /// alternatives. The frames before that point come first. A stream also refuses to go on after an
    /// [`Interrupt`] has stopped this call, since frames would be missing.
    pub fn decode_next(&mut self) -> Result<bool, Error> {
        self.ready = 0;
        if std::mem::replace(&mut self.is_in_batch, true) {
            let reason = "it lost some frames when it was interrupted";
            return Err(Error::Stream { given: "more work", reason });
        }
        let result = self.decode_batch();
        self.is_in_batch = false;
        result
    }

    fn decode_batch(&mut self) -> Result<bool, Error> {
        let cut = self.cut_batch();
        if self.ready == 0 {
            return cut.map(|()| false);
        }
        let task = Task {
            uses_reliabilities: true,
            keeps_candidates: self.keeps_candidates,
            observer: self.observer.as_deref(),
        };
        let frames = &mut self.frames[..self.ready];
        self.pool.for_each_part(frames, self.link.format.interleave(), &|part| {
            let mut receiver = self.link.receiver()?;
            for frame in part {
                Interrupt::checkpoint();
                receiver.decode(frame, task);
            }
            Ok(())
        })?;
        frames.iter().for_each(|frame| self.cutter.summary.add_decoded(&self.link.format, frame));
        Ok(true)
    }

    /// The frames that the last call of [`decode_next`](Self::decode_next) has decoded, in order.
    pub fn frames(&self) -> &[DecodedFrame] {
        if self.is_in_batch { &[] } else { &self.frames[..self.ready] }
    }

    /// What the stream has had so far, apart from the results of its words.
    pub fn summary(&self) -> &StreamSummary {
        &self.cutter.summary
    }

    /// Takes the bodies of the next frames. A fault that stops this is met again by the next call.
    fn cut_batch(&mut self) -> Result<(), Error> {
        let symbols = self.format().body_len() / self.format().symbol_len();
        let weight = if self.format().inner_code().is_some() { CODED_SYMBOL_WEIGHT } else { 1 };
        let most = self.pool.batch_len((BATCH_SYMBOLS / (weight * symbols)).min(BATCH_FRAMES));
        let most = most.min(self.max_batch.unwrap_or(most));
        let mut receiver = None;
        let mut judge = |trial: &mut DecodedFrame| {
            Interrupt::checkpoint();
            match receiver.get_or_insert_with(|| self.link.receiver()) {
                Ok(receiver) => receiver.log10_chance(trial),
                Err(_) => 0.0,
            }
        };
        while self.ready < most {
            if self.ready == self.frames.len() {
                self.frames.push(DecodedFrame::default());
            }
            if !self.cutter.next(&mut self.frames[self.ready], &mut judge)? {
                break;
            }
            self.ready += 1;
        }
        Ok(())
    }
}

impl fmt::Debug for StreamDecoder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamDecoder")
            .field("framing", &self.link.framing)
            .field("frames", &self.summary().frames())
            .finish_non_exhaustive()
    }
}
