//! A decoder over any field.

use std::sync::{Mutex, MutexGuard, PoisonError};

use multitrial::gf::FiniteField;
use multitrial::{Decoder, Error, Plan, Worker};

use crate::{Decoding, Event, Number, Slice};

pub(crate) trait AnyDecoder: Send + Sync {
    fn plan(&self) -> &Plan;
    /// `largest` is that of the field's numbers.
    fn worker<'a>(&'a self, largest: &'a Number) -> Box<dyn AnyWorker + 'a>;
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
        output.restart(decoding.radius());
        for candidate in decoding.candidates() {
            let slot = output.push();
            slot.message.write(field, largest, candidate.message());
            slot.codeword.write(field, largest, candidate.codeword());
            candidate.errors().clone_into(&mut slot.errors);
        }
        Ok(())
    }
}

impl<F: FiniteField> Drop for TypedWorker<'_, F> {
    fn drop(&mut self) {
        self.owner.idle().push(std::mem::take(&mut self.buffers));
    }
}
