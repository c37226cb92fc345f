//! The decoding of a frame's words.

use std::ops::Range;

use gf::FiniteField;
use grs::{FrameFormat, Framing};

use super::{DecodedFrame, WordOutcome};
use crate::{Chances, Decoder, Decoding, Error, Event, Worker};
use multitrial_joint::JointSolver as Solver;
use multitrial_word::Word;

type Observer<'a, E> = Option<&'a mut dyn FnMut(usize, Event<'_, E>)>;

/// A [`Worker`] that takes a frame at a time.
#[derive(Debug)]
pub struct FrameWorker<'a, F: FiniteField> {
    decoder: &'a Decoder<F>,
    worker: Worker<'a, F>,
    format: FrameFormat,
    chances: Chances,
    symbols: Vec<F::Elem>,
    decodings: Vec<Decoding<F::Elem>>,
    /// For the last shortened word.
    shortened: Option<(Decoder<F>, Chances)>,
    joint: Option<Box<Solver<F>>>,
}

impl<F: FiniteField> Decoder<F> {
    /// A handle for decoding many frames in one thread.
    ///
    /// # Errors
    /// As [`FrameFormat::new`], or as [`Options::joint_plan`](crate::Options::joint_plan) if its words
    /// are to be decoded together.
    pub fn frame_worker(&self, framing: &Framing) -> Result<FrameWorker<'_, F>, Error> {
        let (format, options) = (FrameFormat::new(self.code(), framing)?, self.options());
        let solver = || self.joint_solver(format.interleave()).map(Box::new);
        Ok(FrameWorker {
            joint: options.request.is_joint().then(solver).transpose()?,
            decoder: self,
            worker: self.worker(),
            format,
            chances: self.chances(),
            symbols: Vec::new(),
            decodings: Vec::new(),
            shortened: None,
        })
    }
}

impl<F: FiniteField> FrameWorker<'_, F> {
    /// The format of its frames.
    pub fn format(&self) -> &FrameFormat {
        &self.format
    }

    /// Decodes the frame with this `body`, whose symbols at the `erased` positions are ignored.
    /// `observer` is told of each step, with the index of its word.
    ///
    /// # Errors
    /// If no frame has this length, or a position is past its end. A fault in one word is part of
    /// that word's outcome.
    pub fn decode_into(
        &mut self,
        body: &[u8],
        erased: &[usize],
        output: &mut DecodedFrame,
        mut observer: Observer<'_, F::Elem>,
    ) -> Result<(), Error> {
        output.read(&self.format, body, erased)?;
        let (code, width) = (self.decoder.code(), self.format.symbol_len());
        let parity = (code.length() - code.dimension()) * width;
        self.decodings.resize_with(self.format.interleave(), Decoding::default);
        for (index, range) in self.format.word_ranges(body.len()).enumerate() {
            if range.len() == parity {
                output.words[range].fill(0);
                self.decodings[index].clear();
                continue;
            }
            let (length, erasures) = (range.len() / width, output.erased[index].len());
            let result = self.decode_word(index, range, output, &mut observer);
            let decoding = &mut self.decodings[index];
            if result.is_err() {
                decoding.clear();
            }
            output.outcomes.push(WordOutcome {
                length,
                erasures,
                radius: decoding.radius(),
                candidates: decoding.candidates().len(),
                closest: *result.as_ref().unwrap_or(&None),
                joint_radius: None,
                together: None,
                fault: result.err().map(Box::new),
            });
        }
        if output.outcomes.iter().any(|word| word.candidates != 1) {
            self.decode_together(output)?;
        }

        let words = self.format.word_ranges(body.len()).zip(&self.decodings);
        for ((range, decoding), outcome) in words.zip(&output.outcomes) {
            let (word, messages) = (&mut output.words[range], &mut output.messages);
            let (start, data_len) = (messages.len(), word.len() - parity);
            if let Some(found) = decoding.unique() {
                if found.distance() + outcome.erasures > 0 {
                    self.format.write_symbols(code.field(), found.codeword(), messages);
                    word.copy_from_slice(&messages[start..]);
                    messages.truncate(start);
                }
                self.format.write_symbols(code.field(), found.message(), messages);
            } else if code.is_systematic() {
                messages.extend(&word[code.message_positions().start * width..][..data_len]);
            } else {
                messages.resize(start + data_len, 0);
            }
        }
        Ok(())
    }

    /// The candidates for each of the last frame's [outcomes](DecodedFrame::outcomes).
    pub fn decodings(&self) -> &[Decoding<F::Elem>] {
        &self.decodings
    }

    /// Amends the outcomes of the words that the others help. One with a fault takes no part.
    fn decode_together(&mut self, frame: &mut DecodedFrame) -> Result<(), Error> {
        let Some(solver) = &mut self.joint else { return Ok(()) };
        let (code, mut words) = (self.decoder.code(), Vec::new());
        let mut symbols = vec![Vec::new(); frame.outcomes.len()];
        let (mut sound, mut results) = (Vec::new(), Vec::new());
        for (index, (range, symbols)) in
            self.format.word_ranges(frame.words.len()).zip(&mut symbols).enumerate()
        {
            if frame.outcomes[index].fault.is_none() {
                let erased = &frame.erased[index];
                self.format.read_symbols(code.field(), &frame.words[range], erased, symbols)?;
                words.push(Word::new(symbols).with_erasures(erased));
                sound.push(index);
                results.push(std::mem::take(&mut self.decodings[index]));
            }
        }
        solver.solve(&words, &mut results)?;
        for (index, result) in sound.into_iter().zip(results) {
            self.decodings[index] = result;
            let (outcome, decoding) = (&mut frame.outcomes[index], &self.decodings[index]);
            let together = decoding.outcome().together();
            let distance = decoding.candidates().first().map(|closest| closest.distance());
            let counts = (decoding.radius(), decoding.candidates().len());
            outcome.amend(counts, distance, together, &self.chances);
            outcome.joint_radius = Some(solver.radius());
        }
        Ok(())
    }

    /// Gives the distance and the chance of the closest candidate.
    fn decode_word(
        &mut self,
        index: usize,
        range: Range<usize>,
        frame: &DecodedFrame,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<Option<(usize, f64)>, Error> {
        let Self { decoder, worker, format, chances, symbols, decodings, shortened, .. } = self;
        let (code, erased, output) = (decoder.code(), &frame.erased[index], &mut decodings[index]);
        format.read_symbols(code.field(), &frame.words[range], erased, symbols)?;
        let mut run = |worker: &mut Worker<'_, F>, chances: &mut Chances| {
            match observer {
                None => worker.decode_into(symbols, erased, output)?,
                Some(observer) => worker
                    .decode_observed(symbols, erased, output, |event| observer(index, event))?,
            }
            let distance = output.candidates().first().map(|closest| closest.distance());
            Ok(distance.map(|distance| (distance, chances.log10(distance, erased.len()))))
        };
        if symbols.len() == code.length() {
            return run(worker, chances);
        }
        let (short, chances) = match shortened {
            Some(last) if last.0.code().length() == symbols.len() => last,
            _ => {
                let code = code.shorten(code.length() - symbols.len())?;
                let short = Decoder::with_options(code, decoder.options())?;
                let chances = short.chances();
                shortened.insert((short, chances))
            }
        };
        run(&mut short.worker(), chances)
    }
}
