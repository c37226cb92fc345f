//! Frame workers behind traits that name no field, so that the rest of the driver is compiled once.

use gf::FiniteField;
use grs::Framing;
use multitrial_hard::{Event, Milestone};
use multitrial_word::Reliabilities;

use crate::decoder::Decoder;
use crate::error::Error;
use crate::frames::{DecodedFrame, FrameWorker};

/// It is told of each step, with the frame's index and the index of the word in that frame.
pub(in crate::stream) type Observer<'a> = dyn Fn(u64, usize, &Milestone) + Send + Sync + 'a;

/// What is asked of a worker for each frame.
#[derive(Clone, Copy)]
pub(in crate::stream) struct Task<'a> {
    pub(in crate::stream) uses_reliabilities: bool,
    pub(in crate::stream) keeps_candidates: bool,
    pub(in crate::stream) observer: Option<&'a Observer<'a>>,
}

pub(in crate::stream) trait Workers: Send + Sync {
    fn worker(&self, framing: &Framing) -> Result<Box<dyn AnyWorker + '_>, Error>;
}

/// The steps of [`FrameWorker`], whose methods of the same names describe them.
pub(in crate::stream) trait AnyWorker {
    fn start(&mut self, frame: &mut DecodedFrame, task: Task<'_>);
    fn retry(
        &mut self,
        frame: &mut DecodedFrame,
        index: usize,
        bytes: &[u8],
        reliabilities: Option<Reliabilities>,
    );
    fn write_answer(&self, index: usize, bytes: &mut Vec<u8>);
    fn finish(&mut self, frame: &mut DecodedFrame, task: Task<'_>);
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
    fn start(&mut self, frame: &mut DecodedFrame, task: Task<'_>) {
        let index = frame.index();
        let mut tell = |word, event: Event<'_, F::Elem>| {
            if let Some((observer, milestone)) = task.observer.zip(Milestone::of(self.field, event))
            {
                observer(index, word, &milestone);
            }
        };
        let observer = task.observer.is_some().then_some(&mut tell as _);
        self.worker.start(frame, task.uses_reliabilities, task.keeps_candidates, observer);
    }

    fn retry(
        &mut self,
        frame: &mut DecodedFrame,
        index: usize,
        bytes: &[u8],
        reliabilities: Option<Reliabilities>,
    ) {
        self.worker.retry(frame, index, bytes, reliabilities);
    }

    fn write_answer(&self, index: usize, bytes: &mut Vec<u8>) {
        self.worker.write_answer(index, bytes);
    }

    fn finish(&mut self, frame: &mut DecodedFrame, task: Task<'_>) {
        self.worker.finish(frame);
        if task.keeps_candidates {
            self.worker.keep_candidates(frame);
        }
    }
}
