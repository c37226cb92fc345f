//! Decoding frames.

use std::fmt;

use multitrial::{DecodedFrame, DecodedStream, Framing, StreamDecoder};

use crate::typed::AnyFrameWorker;
use crate::{Decoder, Decoding, Error, Event, Field, Threads};

/// One thread's handle on a [`Decoder`], for a frame at a time.
pub struct FrameWorker<'a> {
    field: &'a Field,
    typed: Box<dyn AnyFrameWorker + 'a>,
}

impl Decoder {
    /// A decoder for a stream of frames with this `framing`. It takes the stream a piece at a time,
    /// and works on the given `threads`.
    ///
    /// # Errors
    /// If [`frame_worker`](Self::frame_worker) refuses the framing.
    pub fn stream(
        &self,
        framing: &Framing,
        threads: Threads,
    ) -> Result<StreamDecoder<'static>, Error> {
        let mut stream = self.typed.stream(framing)?;
        if threads.count() > 1 {
            // If the pool cannot be started, the stream decoder does the work on the calling
            // thread.
            stream.use_pool(threads.count(), move |work| _ = threads.install(work));
        }
        Ok(stream)
    }

    /// Finds and decodes the frames of a whole `stream`. `erasures` are the offsets, counted in
    /// symbols, that are known to be lost. A long stream is spread over the default [`Threads`],
    /// unless the call already runs in a pool.
    ///
    /// ```
    /// use multitrial_dyn::{Code, Decoder, Framing};
    ///
    /// let code = Code::new(&"2^128".parse()?, 3, 1)?;
    /// let framing = Framing::new().interleave(2).sync(b"SYNC").little_endian(true);
    /// let mut stream = code.encode_frames(&framing, b"two symbols of sixteen bytes....")?;
    /// stream[4..36].fill(0);
    /// let found = Decoder::new(&code)?.decode_frames(&framing, &stream, &[])?;
    /// assert_eq!(found.data(), b"two symbols of sixteen bytes....");
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`frame_worker`](Self::frame_worker) refuses the framing, an erasure is past the end, or
    /// there is no marker and the stream does not end where a frame may.
    pub fn decode_frames(
        &self,
        framing: &Framing,
        stream: &[u8],
        erasures: &[usize],
    ) -> Result<DecodedStream, Error> {
        let decoder = match rayon::current_thread_index() {
            Some(_) => self.typed.stream(framing)?,
            None => self.stream(framing, Threads::default())?,
        };
        Ok(decoder.decode_all(stream, erasures)?)
    }

    /// A handle for decoding many frames in one thread.
    ///
    /// # Errors
    /// If [`Code::frame_format`](crate::Code::frame_format) refuses the framing, or the words are
    /// to be decoded together and [`joint_plan`](Self::joint_plan) fails.
    pub fn frame_worker(&self, framing: &Framing) -> Result<FrameWorker<'_>, Error> {
        Ok(FrameWorker {
            field: self.code().symbol_field(),
            typed: self.typed.frame_worker(framing)?,
        })
    }
}

impl FrameWorker<'_> {
    /// Decodes the `body` of one frame into `output`, as [`multitrial::FrameWorker::decode_into`]
    /// does.
    ///
    /// # Errors
    /// If no frame has this length, or a position is past its end.
    pub fn decode_into(
        &mut self,
        body: &[u8],
        erased: &[usize],
        output: &mut DecodedFrame,
        observer: Option<&mut dyn FnMut(usize, Event)>,
    ) -> Result<(), Error> {
        Ok(self.typed.decode(body, erased, output, observer)?)
    }

    /// Overwrites `output` with the result for one word of the last frame. `word` is an index into
    /// that frame's [outcomes](DecodedFrame::outcomes), and an index past their end gives an empty
    /// result.
    pub fn decoding(&self, word: usize, output: &mut Decoding) {
        self.typed.decoding(self.field.largest(), word, output);
    }
}

impl fmt::Debug for FrameWorker<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameWorker").finish_non_exhaustive()
    }
}
