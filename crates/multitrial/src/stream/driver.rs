//! The one driver of frame streams.

use std::fmt;
use std::ops::Range;

use gf::FiniteField;
use grs::{FrameFormat, Framing};
use multitrial_hard::Milestone;

use multitrial_word::Reliabilities;
use polymat::Interrupt;

use super::cutter::Cutter;
use super::pool::Pool;
use super::summary::StreamSummary;
use super::workers::{AnyWorker, Observer, Task, Workers};
use crate::decoder::Decoder;
use crate::error::Error;
use crate::frames::{DecodedFrame, LEAST_DOUBT};

/// A batch holds at most this many frames, and this many symbols unless its frames are very long. That
/// is enough work to pay for waking the threads.
const BATCH_FRAMES: usize = 1 << 13;
const BATCH_SYMBOLS: usize = 1 << 18;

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
    workers: Box<dyn Workers + 'a>,
    framing: Framing,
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
    /// If [`frame_worker`](Self::frame_worker) refuses the framing.
    pub fn stream<'a>(&self, framing: &Framing) -> Result<StreamDecoder<'a>, Error>
    where
        F: 'a,
    {
        let format = self.frame_worker(framing)?.format().clone();
        let cutter = Cutter::new(format, self.code().field().order());
        let word_cost = self.plan().cost().multiplications();
        let pool = Pool::new(self.options().request.spread(), word_cost);
        Ok(StreamDecoder::new(Box::new(self.clone()), framing, pool, cutter))
    }
}

impl<'a> StreamDecoder<'a> {
    fn new(
        workers: Box<dyn Workers + 'a>,
        framing: &Framing,
        pool: Pool<'a>,
        cutter: Cutter,
    ) -> Self {
        Self {
            workers,
            framing: framing.clone(),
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
        &self.cutter.format
    }

    /// Adds the next bytes.
    ///
    /// # Errors
    /// If the stream has ended, or began with another kind of input.
    pub fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.cutter.push_bytes(bytes)
    }

    /// Adds the next ratios ln(P(0)/P(1)), one for each bit and with high bits first. A marker is
    /// sought at every bit. With a marker or a mask a symbol takes whole bytes, and otherwise the m bits
    /// of GF(2^m).
    ///
    /// # Errors
    /// If the field is not GF(2^m) with m ≤ 64, or the stream has ended or began with another kind of
    /// input.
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

    /// Says that nothing is known of these offsets, which count what is pushed: bytes, ratios, or
    /// symbols with reliabilities. An erased byte erases its symbol. Call this before their frame is
    /// decoded.
    pub fn erase(&mut self, offsets: Range<u64>) {
        self.cutter.marks.erase(offsets);
    }

    /// Says that a stream of bytes may have these `bytes` from `offset` on, in the place of those that
    /// were pushed. They are a symbol or a part of one. Call this before their frame is decoded.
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
        self.pool.for_each_part(frames, self.cutter.format.interleave(), &|part| {
            let mut worker = self.workers.worker(&self.framing)?;
            for frame in part {
                Interrupt::checkpoint();
                worker.decode(frame, task);
            }
            Ok(())
        })?;
        frames.iter().for_each(|frame| self.cutter.summary.add_decoded(frame));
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
        let most = self.pool.batch_len((BATCH_SYMBOLS / symbols).min(BATCH_FRAMES));
        let most = most.min(self.max_batch.unwrap_or(most));
        let mut worker = None;
        let mut judge = |trial: &mut DecodedFrame| {
            Interrupt::checkpoint();
            match worker.get_or_insert_with(|| self.workers.worker(&self.framing)) {
                Ok(worker) => log10_chance(worker.as_mut(), trial),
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

/// The logarithm of the chance that noise would decode as well as this frame's body. The hard decision is tried
/// first, since it is cheap, and since its chance also tells which of two bodies has fewer errors.
///
/// Probabilities do not tell that, so they count for [`LEAST_DOUBT`] at most, and they are tried for every
/// body that they could improve. Otherwise a body that has slipped out of the hard decoder's reach
/// could beat the true body.
fn log10_chance(worker: &mut dyn AnyWorker, trial: &mut DecodedFrame) -> f64 {
    let task =
        |uses_reliabilities| Task { uses_reliabilities, keeps_candidates: false, observer: None };
    let soft = (!trial.body.ratios.is_empty()).then(|| trial.body.clone());
    worker.decode(trial, task(false));
    let hard = trial.log10_chance();
    let Some(soft) = soft.filter(|_| hard > LEAST_DOUBT) else { return hard };
    trial.body = soft;
    worker.decode(trial, task(true));
    hard.min(trial.log10_chance().max(LEAST_DOUBT))
}

impl fmt::Debug for StreamDecoder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamDecoder")
            .field("framing", &self.framing)
            .field("frames", &self.summary().frames())
            .finish_non_exhaustive()
    }
}
