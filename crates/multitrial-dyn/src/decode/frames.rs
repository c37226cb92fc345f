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
    /// The decoder for a stream of such frames, which takes it a piece at a time and works on these threads.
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
            // If the threads cannot be started, the stream does the work itself.
            stream.use_pool(threads.count(), move |work| _ = threads.install(work));
        }
        Ok(stream)
    }

    /// Finds and decodes the frames of a whole `stream`. A long one takes the default [`Threads`], unless the
    /// call already runs on some. `erasures` are the offsets, counted
    /// in symbols, that are known to be lost.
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
    /// As [`multitrial::Decoder::decode_frames`].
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
    /// As [`Code::frame_format`](crate::Code::frame_format).
    pub fn frame_worker(&self, framing: &Framing) -> Result<FrameWorker<'_>, Error> {
        Ok(FrameWorker { field: self.code().field(), typed: self.typed.frame_worker(framing)? })
    }
}

impl FrameWorker<'_> {
    /// As [`multitrial::FrameWorker::decode_into`].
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

    /// Sets `output` to the candidates for this one of the last frame's
    /// [outcomes](DecodedFrame::outcomes).
    pub fn decoding(&self, word: usize, output: &mut Decoding) {
        self.typed.decoding(self.field.largest(), word, output);
    }
}

impl fmt::Debug for FrameWorker<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameWorker").finish_non_exhaustive()
    }
}
