//! A frame worker over any field.

use multitrial::gf::FiniteField;
use multitrial::{DecodedFrame, Error, FrameWorker, Milestone};

use super::elements::write_decoding;
use crate::{Decoding, Number};

/// A [`FrameWorker`] whose field type is hidden.
pub(crate) trait AnyFrameWorker: Send {
    fn decode(
        &mut self,
        body: &[u8],
        erased: &[usize],
        output: &mut DecodedFrame,
        observer: Option<&mut dyn FnMut(usize, Milestone)>,
    ) -> Result<(), Error>;

    /// Overwrites `output` with the result for one word of the last frame. The result is empty if
    /// the frame has no such word.
    fn decoding(&self, largest: &Number, word: usize, output: &mut Decoding);
}

pub(super) struct TypedFrameWorker<'a, F: FiniteField> {
    pub(super) field: &'a F,
    pub(super) worker: FrameWorker<'a, F>,
}

impl<F: FiniteField> AnyFrameWorker for TypedFrameWorker<'_, F> {
    fn decode(
        &mut self,
        body: &[u8],
        erased: &[usize],
        output: &mut DecodedFrame,
        observer: Option<&mut dyn FnMut(usize, Milestone)>,
    ) -> Result<(), Error> {
        let Some(observer) = observer else {
            return self.worker.decode_into(body, erased, output, None);
        };
        let mut typed = |word, event: multitrial::Event<'_, F::Elem>| {
            if let Some(event) = Milestone::of(self.field, event) {
                observer(word, event);
            }
        };
        self.worker.decode_into(body, erased, output, Some(&mut typed))
    }

    fn decoding(&self, largest: &Number, word: usize, output: &mut Decoding) {
        match self.worker.decodings().get(word) {
            Some(decoding) => write_decoding(self.field, largest, decoding, output),
            None => output.clear(),
        }
    }
}
