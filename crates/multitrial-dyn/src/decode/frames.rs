//! Decoding frames.

use std::fmt;

use multitrial::{DecodedFrame, DecodedStream, Framing};

use crate::typed::AnyFrameWorker;
use crate::{Decoder, Decoding, Error, Event, Field};

/// One thread's handle on a [`Decoder`], for a frame at a time.
pub struct FrameWorker<'a> {
    field: &'a Field,
    typed: Box<dyn AnyFrameWorker + 'a>,
}

impl Decoder {
    /// Finds and decodes the frames of `stream`, in this thread. `erasures` are the offsets, counted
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
        Ok(self.typed.decode_frames(framing, stream, erasures)?)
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
    /// As that.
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
