//! Frame workers behind traits that name no field, so that the rest of the driver is compiled once.

use gf::FiniteField;
use grs::Framing;
use multitrial_hard::{Event, Milestone};

use crate::decoder::Decoder;
use crate::error::Error;
use crate::frames::{DecodedFrame, FrameWorker};

/// It is told of each step, with the frame's index and the index of the word in that frame.
pub(super) type Observer<'a> = dyn Fn(u64, usize, &Milestone) + Send + Sync + 'a;

/// What is asked of a worker for each frame.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub(super) uses_reliabilities: bool,
    pub(super) keeps_candidates: bool,
    pub(super) observer: Option<&'a Observer<'a>>,
}

pub(super) trait Workers: Send + Sync {
    fn worker(&self, framing: &Framing) -> Result<Box<dyn AnyWorker + '_>, Error>;
}

pub(super) trait AnyWorker {
    /// Decodes the body that `frame` holds.
    fn decode(&mut self, frame: &mut DecodedFrame, task: Task<'_>);
}

struct TypedWorker<'a, F: FiniteField> {
    field: &'a F,
    worker: FrameWorker<'a, F>,
}

impl<F: FiniteField> Workers for Decoder<F> {
    fn worker(&self, framing: &Framing) -> Result<Box<dyn AnyWorker + '_>, Error> {
        Ok(Box::new(TypedWorker {
            field: self.code().field(),
            worker: self.frame_worker(framing)?,
        }))
    }
}

impl<F: FiniteField> AnyWorker for TypedWorker<'_, F> {
    fn decode(&mut self, frame: &mut DecodedFrame, task: Task<'_>) {
        let index = frame.index();
        let mut tell = |word, event: Event<'_, F::Elem>| {
            if let Some((observer, milestone)) = task.observer.zip(Milestone::of(self.field, event))
            {
                observer(index, word, &milestone);
            }
        };
        let observer = task.observer.is_some().then_some(&mut tell as _);
        self.worker.decode_body(frame, task.uses_reliabilities, observer);
        if task.keeps_candidates {
            self.worker.keep_candidates(frame);
        }
    }
}
