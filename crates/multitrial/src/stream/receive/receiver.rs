//! The steps from one frame's body to its words.

use gf::Integer;
use grs::{FrameFormat, Framing};

use super::iteration::Iteration;
use super::polarity::{Polarity, has_wrong_end, weigh_polarity};
use super::workers::{AnyWorker, Task, Workers};
use crate::error::Error;
use crate::frames::{DecodedFrame, LEAST_DOUBT, Marker};

/// What the threads of one stream share.
pub(in crate::stream) struct Link<'a> {
    pub(in crate::stream) workers: Box<dyn Workers + 'a>,
    pub(in crate::stream) framing: Framing,
    pub(in crate::stream) format: FrameFormat,
    pub(in crate::stream) order: Integer,
    /// Whether the effort allows more than Viterbi's algorithm and hard decoding.
    pub(in crate::stream) iterates: bool,
}

/// One thread's handle on a [`Link`].
pub(in crate::stream) struct Receiver<'a> {
    format: &'a FrameFormat,
    worker: Box<dyn AnyWorker + 'a>,
    /// It is there only under an inner code.
    iteration: Option<Box<Iteration<'a>>>,
}

impl Link<'_> {
    pub(in crate::stream) fn receiver(&self) -> Result<Receiver<'_>, Error> {
        let iteration =
            |code| Box::new(Iteration::new(code, &self.format, &self.order, self.iterates));
        Ok(Receiver {
            format: &self.format,
            worker: self.workers.worker(&self.framing)?,
            iteration: self.format.inner_code().map(iteration),
        })
    }
}

impl Receiver<'_> {
    /// Decodes the body that `frame` holds.
    pub(in crate::stream) fn decode(&mut self, frame: &mut DecodedFrame, task: Task<'_>) {
        let signal = &frame.body.signal;
        if signal.values.is_empty() || signal.is_bracketed() {
            return self.decode_as_given(frame, task);
        }
        match self.format.is_nrzm() {
            true => self.decode_as_given(frame, task),
            false => self.decode_in_either_polarity(frame, task),
        }
        // Without an inner code, the deframer has tried the places to which the frame may have slipped.
        if self.iteration.is_some() && frame.is_recovered() {
            frame.may_have_slipped = has_wrong_end(self.format, frame);
        }
    }

    /// The logarithm of the chance that noise would decode as well as this frame's body. The hard decision is
    /// tried first, since it is cheap, and since its chance also tells which of two bodies has fewer errors.
    ///
    /// Probabilities do not tell that, so they count for [`LEAST_DOUBT`] at most, and they are tried for every
    /// body that they could improve. Otherwise a body that has slipped out of the hard decoder's reach
    /// could beat the true body. Under an inner code the body is simply decoded, and the caller counts errors.
    pub(in crate::stream) fn log10_chance(&mut self, trial: &mut DecodedFrame) -> f64 {
        let task = |uses_reliabilities| Task {
            uses_reliabilities,
            keeps_candidates: false,
            observer: None,
        };
        if self.iteration.is_some() {
            self.decode(trial, task(true));
            return trial.log10_chance();
        }
        let soft = (!trial.body.ratios.is_empty()).then(|| trial.body.clone());
        self.decode_as_given(trial, task(false));
        let hard = trial.log10_chance();
        let Some(soft) = soft.filter(|_| hard > LEAST_DOUBT) else { return hard };
        trial.body = soft;
        self.decode_as_given(trial, task(true));
        hard.min(trial.log10_chance().max(LEAST_DOUBT))
    }

    fn decode_as_given(&mut self, frame: &mut DecodedFrame, task: Task<'_>) {
        match &mut self.iteration {
            Some(iteration) => iteration.decode(self.worker.as_mut(), frame, task),
            None => self.worker.start(frame, task),
        }
        self.worker.finish(frame, task);
    }

    /// The complement of a codeword is often a codeword. A frame whose polarity has changed just after its
    /// marker therefore decodes, to inverted data.
    fn decode_in_either_polarity(&mut self, frame: &mut DecodedFrame, task: Task<'_>) {
        let mut complement = frame.clone();
        self.decode_as_given(frame, task);
        let format = self.format;
        let given = frame
            .is_recovered()
            .then(|| weigh_polarity(format, &frame.body.signal, frame.words(), false));
        if given == Some(Polarity::AsGiven)
            || given.is_none() && frame.body.signal.after != Marker::Inverted
        {
            return;
        }
        complement.body.invert();
        self.decode_as_given(&mut complement, task);
        if !complement.is_recovered() {
            return;
        }
        let polarity = given.unwrap_or_else(|| {
            weigh_polarity(format, &frame.body.signal, complement.words(), true)
        });
        if polarity == Polarity::Inverted || polarity == Polarity::Doubtful && given.is_none() {
            *frame = complement;
        }
        frame.may_be_inverted = polarity == Polarity::Doubtful;
    }
}
