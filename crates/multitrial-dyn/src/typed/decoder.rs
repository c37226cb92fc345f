//! A decoder over any field.

use std::sync::{Mutex, MutexGuard, PoisonError};

use multitrial::gf::FiniteField;
use multitrial::{DecodedStream, Decoder, Error, Framing, Plan, Worker};

use super::frames::{AnyFrameWorker, TypedFrameWorker};
use crate::{Decoding, Event, JointDecoding, Number, Slice};

pub(crate) trait AnyDecoder: Send + Sync {
    fn plan(&self) -> &Plan;
    /// `largest` is that of the field's numbers.
    fn worker<'a>(&'a self, largest: &'a Number) -> Box<dyn AnyWorker + 'a>;
    fn recover(
        &self,
        largest: &Number,
        word: Slice<'_>,
        erased: &[usize],
        alternatives: &[(usize, Number)],
    ) -> Result<Decoding, Error>;
    fn frame_worker(&self, framing: &Framing) -> Result<Box<dyn AnyFrameWorker + '_>, Error>;
    fn decode_frames(
        &self,
        framing: &Framing,
        stream: &[u8],
        erasures: &[usize],
    ) -> Result<DecodedStream, Error>;
    fn decode_joint(
        &self,
        largest: &Number,
        words: Slice<'_>,
        erased: &[&[usize]],
    ) -> Result<JointDecoding, Error>;
}

pub(crate) trait AnyWorker: Send {
    fn decode(
        &mut self,
        word: Slice<'_>,
        erased: &[usize],
        output: &mut Decoding,
        observer: Option<&mut dyn FnMut(Event)>,
    ) -> Result<(), Error>;
}

pub(super) struct TypedDecoder<F: FiniteField> {
    decoder: Decoder<F>,
    /// A caller who takes a worker for each word would otherwise allocate these each time.
    idle: Mutex<Vec<Buffers<F::Elem>>>,
}

/// The word, and its result.
type Buffers<E> = (Vec<E>, multitrial::Decoding<E>);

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

impl<F: FiniteField> AnyDecoder for TypedDecoder<F> {
    fn plan(&self) -> &Plan {
        self.decoder.plan()
    }

    fn worker<'a>(&'a self, largest: &'a Number) -> Box<dyn AnyWorker + 'a> {
        let (worker, buffers) = (self.decoder.worker(), self.idle().pop().unwrap_or_default());
        Box::new(TypedWorker { owner: self, largest, worker, buffers })
    }

    fn recover(
        &self,
        largest: &Number,
        word: Slice<'_>,
        erased: &[usize],
        alternatives: &[(usize, Number)],
    ) -> Result<Decoding, Error> {
        let (field, mut output) = (self.decoder.code().field(), Decoding::default());
        let alternatives = Vec::from_iter(
            alternatives.iter().map(|(position, own)| (*position, own.element(field))),
        );
        let found =
            self.decoder.decode_with_alternatives(&word.elements(field), erased, &alternatives)?;
        erase(field, largest, &found, &mut output);
        Ok(output)
    }

    fn frame_worker(&self, framing: &Framing) -> Result<Box<dyn AnyFrameWorker + '_>, Error> {
        let (field, worker) = (self.decoder.code().field(), self.decoder.frame_worker(framing)?);
        Ok(Box::new(TypedFrameWorker { field, worker }))
    }

    fn decode_frames(
        &self,
        framing: &Framing,
        stream: &[u8],
        erasures: &[usize],
    ) -> Result<DecodedStream, Error> {
        self.decoder.decode_frames(framing, stream, erasures)
    }

    fn decode_joint(
        &self,
        largest: &Number,
        words: Slice<'_>,
        erased: &[&[usize]],
    ) -> Result<JointDecoding, Error> {
        let code = self.decoder.code();
        let symbols = words.elements(code.field());
        let found =
            self.decoder.decode_joint(&Vec::from_iter(symbols.chunks(code.length())), erased)?;
        let mut words = vec![Decoding::default(); found.words().len()];
        for (word, output) in found.words().iter().zip(&mut words) {
            erase(code.field(), largest, word, output);
        }
        Ok(JointDecoding { radius: found.radius(), words, together: found.together().to_vec() })
    }
}

impl<F: FiniteField> AnyWorker for TypedWorker<'_, F> {
    fn decode(
        &mut self,
        word: Slice<'_>,
        erased: &[usize],
        output: &mut Decoding,
        observer: Option<&mut dyn FnMut(Event)>,
    ) -> Result<(), Error> {
        let Self { owner, largest, worker, buffers: (input, decoding) } = self;
        let field = owner.decoder.code().field();
        word.read(field, input);
        match observer {
            None => worker.decode_into(input, erased, decoding)?,
            Some(observer) => worker.decode_observed(input, erased, decoding, |event| {
                if let Some(event) = Event::of(field, event) {
                    observer(event);
                }
            })?,
        }
        erase(field, largest, decoding, output);
        Ok(())
    }
}

pub(super) fn erase<F: FiniteField>(
    field: &F,
    largest: &Number,
    decoding: &multitrial::Decoding<F::Elem>,
    output: &mut Decoding,
) {
    output.restart(decoding.radius());
    erase_candidates(field, largest, decoding.candidates(), output);
}

pub(super) fn erase_candidates<F: FiniteField>(
    field: &F,
    largest: &Number,
    candidates: &[multitrial::Candidate<F::Elem>],
    output: &mut Decoding,
) {
    for candidate in candidates {
        let slot = output.push();
        slot.message.write(field, largest, candidate.message());
        slot.codeword.write(field, largest, candidate.codeword());
        candidate.errors().clone_into(&mut slot.errors);
    }
}

impl<F: FiniteField> Drop for TypedWorker<'_, F> {
    fn drop(&mut self) {
        self.owner.idle().push(std::mem::take(&mut self.buffers));
    }
}
