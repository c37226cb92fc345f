//! A decoder over any field.

use std::sync::{Mutex, MutexGuard, PoisonError};

use multitrial::gf::FiniteField;
use multitrial::{Decoder, Error, Framing, JointPlan, Milestone, Plan, StreamDecoder, Worker};

use super::elements::{Elements, write_decoding};
use super::frames::{AnyFrameWorker, TypedFrameWorker};
use crate::{Decoding, Number, Word};

/// A [`Decoder`] whose field type is hidden.
pub(crate) trait AnyDecoder: Send + Sync {
    fn plan(&self) -> &Plan;
    fn joint_plan(&self, interleave: usize) -> Result<JointPlan, Error>;
    fn worker<'a>(&'a self, largest: &'a Number) -> Box<dyn AnyWorker + 'a>;
    fn frame_worker(&self, framing: &Framing) -> Result<Box<dyn AnyFrameWorker + '_>, Error>;
    fn stream(&self, framing: &Framing) -> Result<StreamDecoder<'static>, Error>;
    fn decode_together(&self, largest: &Number, words: &[Word<'_>])
    -> Result<Vec<Decoding>, Error>;
}

/// A [`Worker`] whose field type is hidden.
pub(crate) trait AnyWorker: Send {
    fn decode(
        &mut self,
        word: &Word<'_>,
        output: &mut Decoding,
        observer: Option<&mut dyn FnMut(Milestone)>,
    ) -> Result<(), Error>;
}

pub(super) struct TypedDecoder<F: FiniteField> {
    decoder: Decoder<F>,
    /// The buffers of workers that have been dropped. A caller who takes a new worker for each word
    /// would otherwise allocate them each time.
    idle: Mutex<Vec<Buffers<F::Elem>>>,
}

/// A word and its result, in the field's own elements.
type Buffers<E> = (Elements<E>, multitrial::Decoding<E>);

struct TypedWorker<'a, F: FiniteField> {
    owner: &'a TypedDecoder<F>,
    largest: &'a Number,
    worker: Worker<'a, F>,
    buffers: Buffers<F::Elem>,
}

impl<F: FiniteField> TypedDecoder<F> {
    pub(super) fn new(decoder: Decoder<F>) -> Self {
        Self { decoder, idle: Mutex::default() }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Buffers<F::Elem>>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<F: FiniteField + 'static> AnyDecoder for TypedDecoder<F> {
    fn plan(&self) -> &Plan {
        self.decoder.plan()
    }

    fn worker<'a>(&'a self, largest: &'a Number) -> Box<dyn AnyWorker + 'a> {
        let buffers = self.idle().pop().unwrap_or_default();
        Box::new(TypedWorker { owner: self, largest, worker: self.decoder.worker(), buffers })
    }

    fn joint_plan(&self, interleave: usize) -> Result<JointPlan, Error> {
        self.decoder.joint_plan(interleave)
    }

    fn frame_worker(&self, framing: &Framing) -> Result<Box<dyn AnyFrameWorker + '_>, Error> {
        let worker = self.decoder.frame_worker(framing)?;
        Ok(Box::new(TypedFrameWorker { field: self.decoder.code().field(), worker }))
    }

    fn stream(&self, framing: &Framing) -> Result<StreamDecoder<'static>, Error> {
        self.decoder.stream(framing)
    }

    fn decode_together(
        &self,
        largest: &Number,
        words: &[Word<'_>],
    ) -> Result<Vec<Decoding>, Error> {
        let field = self.decoder.code().field();
        let mut elements = Vec::new();
        elements.resize_with(words.len(), Elements::default);
        let mut typed = Vec::with_capacity(words.len());
        for (elements, word) in elements.iter_mut().zip(words) {
            typed.push(elements.read(field, word));
        }
        let mut results = vec![Decoding::default(); words.len()];
        for (found, output) in self.decoder.decode_together(&typed)?.iter().zip(&mut results) {
            write_decoding(field, largest, found, output);
        }
        Ok(results)
    }
}

impl<F: FiniteField> AnyWorker for TypedWorker<'_, F> {
    fn decode(
        &mut self,
        word: &Word<'_>,
        output: &mut Decoding,
        observer: Option<&mut dyn FnMut(Milestone)>,
    ) -> Result<(), Error> {
        let Self { owner, largest, worker, buffers: (elements, decoding) } = self;
        let field = owner.decoder.code().field();
        let word = elements.read(field, word);
        match observer {
            None => worker.decode_word_into(word, decoding)?,
            Some(observer) => worker.decode_word_observed(word, decoding, |event| {
                if let Some(milestone) = Milestone::of(field, event) {
                    observer(milestone);
                }
            })?,
        }
        write_decoding(field, largest, decoding, output);
        Ok(())
    }
}

impl<F: FiniteField> Drop for TypedWorker<'_, F> {
    fn drop(&mut self) {
        self.owner.idle().push(std::mem::take(&mut self.buffers));
    }
}
