//! The decoding of a frame's words.

use std::mem::take;

use gf::{FiniteField, Integer};
use grs::{FrameFormat, Framing};
use gs_interp::Dimensions;
use multitrial_hard::{Callback, Event};
use multitrial_joint::JointSolver;
use multitrial_word::{Candidate, Decoding, Grounds, Outcome, Reason, Reliabilities};

use super::decoded::{DecodedFrame, WordOutcome};
use super::dropout::is_dropout;
use super::elements::{Elements, word_length};
use super::packed::{clear_padding, frame_order, gather_message};
use super::parts::{Part, deal};
use super::retried::{errors_in, is_sure, probability_of};
use crate::decoder::{Decoder, Worker};
use crate::error::Error;

/// It is told of each step, with the index of its word.
type Observer<'a, E> = Option<&'a mut dyn FnMut(usize, Event<'_, E>)>;

/// A [`Worker`] that takes a frame of bytes at a time. A [`StreamDecoder`](crate::StreamDecoder) finds
/// the frames too, and takes every kind of word.
#[derive(Debug)]
pub struct FrameWorker<'a, F: FiniteField> {
    decoder: &'a Decoder<F>,
    worker: Worker<'a, F>,
    format: FrameFormat,
    order: Integer,
    /// The bytes of a word's parity. A word of that length holds no data.
    parity_len: usize,
    parts: Vec<Part>,
    /// The elements of the word at hand.
    elements: Elements<F::Elem>,
    decodings: Vec<Decoding<F::Elem>>,
    /// The decoder for the last shortened word.
    shortened: Option<Decoder<F>>,
    joint: Option<Box<JointSolver<F>>>,
}

impl<F: FiniteField> Decoder<F> {
    /// A handle for decoding many frames in one thread.
    ///
    /// # Errors
    /// If [`FrameFormat::new`] refuses the framing, or the words are to be decoded together and
    /// [`Options::joint_plan`](crate::Options::joint_plan) refuses.
    pub fn frame_worker(&self, framing: &Framing) -> Result<FrameWorker<'_, F>, Error> {
        let format = FrameFormat::new(self.code(), framing)?;
        let solver = || self.joint_solver(format.interleave()).map(Box::new);
        Ok(FrameWorker {
            joint: self.options().request.is_joint().then(solver).transpose()?,
            decoder: self,
            worker: self.worker(),
            parity_len: (format.body_len() - format.data_len()) / format.interleave(),
            format,
            order: frame_order(self.code()),
            parts: Vec::new(),
            elements: Elements::new(),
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
        observer: Observer<'_, F::Elem>,
    ) -> Result<(), Error> {
        load(&self.format, body, erased, output)?;
        self.start(output, true, true, observer);
        self.finish(output);
        Ok(())
    }

    /// The candidates for each of the last frame's [outcomes](DecodedFrame::outcomes).
    pub fn decodings(&self) -> &[Decoding<F::Elem>] {
        &self.decodings
    }

    /// Decodes each word of the body that `frame` holds, and leaves it unmasked. A soft body stands for its hard
    /// decision unless `uses_reliabilities`. Unless the caller `needs_candidates`, a packed word may be repaired in
    /// place, and then has only its outcome.
    pub(crate) fn start(
        &mut self,
        frame: &mut DecodedFrame,
        uses_reliabilities: bool,
        needs_candidates: bool,
        mut observer: Observer<'_, F::Elem>,
    ) {
        take_apart(&self.format, &self.order, uses_reliabilities, frame, &mut self.parts);
        self.decodings.resize_with(self.parts.len(), Decoding::default);
        // An inner code reads the candidates to guide its later passes.
        let may_stay_packed = self.format.is_packed()
            && !needs_candidates
            && observer.is_none()
            && self.format.inner_code().is_none();
        for (index, range) in self.format.word_ranges(frame.words.len()).enumerate() {
            if range.len() == self.parity_len {
                self.decodings[index].clear();
                continue;
            }
            if may_stay_packed
                && let Some(outcome) = self.correct_packed(index, &mut frame.words[range.clone()])
            {
                frame.outcomes.push(WordOutcome { outcome, fault: None });
                continue;
            }
            let length = word_length(self.decoder.code(), &self.format, range.len());
            let fault = self.decode_word(index, &frame.words[range], &mut observer).err();
            if fault.is_some() {
                self.restart(index, length, Grounds::None(Reason::Unknown));
            } else if self.decodings[index].candidates().is_empty()
                && self.format.inner_code().is_some()
            {
                // No list around one guess of Viterbi's algorithm says what the signal holds.
                self.decodings[index].set_grounds(Grounds::Reliabilities);
            }
            let outcome = self.decodings[index].outcome();
            frame.outcomes.push(WordOutcome { outcome, fault: fault.map(Box::new) });
        }
    }

    /// Repairs the packed word at `index` in place. The result is `None`, and the word is unchanged, if the word is
    /// shortened, more than its bytes is known of it, or the decoder refuses it.
    fn correct_packed(&mut self, index: usize, word: &mut [u8]) -> Option<Outcome> {
        let Part { erasures, alternatives, reliabilities } = &self.parts[index];
        if !erasures.is_empty() || !alternatives.is_empty() || reliabilities.is_some() {
            return None;
        }
        let outcome = self.worker.correct_packed(word).ok()?;
        if outcome.has_answer() {
            clear_padding(word, self.decoder.code().length());
        }
        self.decodings[index].clear();
        Some(outcome)
    }

    /// Decodes the word at `index` again, from other `bytes` or from `reliabilities` that an inner code has
    /// given. Only a [sure](is_sure) answer replaces the word's result. It is then a likely answer, whose errors
    /// are counted from the word as it was first received.
    pub(crate) fn retry(
        &mut self,
        frame: &mut DecodedFrame,
        index: usize,
        bytes: &[u8],
        reliabilities: Option<Reliabilities>,
    ) {
        let earlier = take(&mut self.decodings[index]);
        self.parts[index].reliabilities = reliabilities.map(Ok);
        let is_decoded = self.decode_word(index, bytes, &mut None).is_ok();
        self.parts[index].reliabilities = None;
        let found = std::mem::replace(&mut self.decodings[index], earlier);
        let Some(answer) = found.answer().filter(|_| is_decoded && is_sure(&found.outcome()))
        else {
            return;
        };

        let mut codeword = Vec::new();
        self.format.write_symbols(self.decoder.code().field(), answer.codeword(), &mut codeword);
        let mut errors =
            errors_in(&self.format, frame, index, &codeword, &self.parts[index].erasures);
        // The padding of a packed word holds no errors.
        errors.retain(|&position| position < answer.codeword().len());
        let mut candidate =
            Candidate::new(answer.message().to_vec(), answer.codeword().to_vec(), errors);
        candidate.set_probability(probability_of(&found.outcome()));
        self.restart(index, answer.codeword().len(), Grounds::Reliabilities);
        self.decodings[index].push(candidate);
        frame.outcomes[index] =
            WordOutcome { outcome: self.decodings[index].outcome(), fault: None };
    }

    /// Appends the bytes of the answer for the word at `index`, if it has one.
    pub(crate) fn write_answer(&self, index: usize, bytes: &mut Vec<u8>) {
        if let Some(answer) = self.decodings[index].answer() {
            self.format.write_symbols(self.decoder.code().field(), answer.codeword(), bytes);
        }
    }

    /// Tries the words together if that is asked for, and then repairs the frame.
    pub(crate) fn finish(&mut self, frame: &mut DecodedFrame) {
        if self.joint.is_some() && !frame.is_recovered() {
            self.decode_together(frame);
        }
        self.repair(frame);
        if frame.is_recovered() && is_dropout(&self.format, &frame.words, frame.body.is_unmarked) {
            for (index, word) in frame.outcomes.iter_mut().enumerate() {
                self.restart(index, word.length(), Grounds::None(Reason::Dropout));
                word.outcome = self.decodings[index].outcome();
            }
            self.format.read_words(&frame.body.bytes, &mut frame.words);
            self.repair(frame);
        }
    }

    /// Copies the last frame's candidates into it.
    pub(crate) fn keep_candidates(&self, frame: &mut DecodedFrame) {
        let field = self.decoder.code().field();
        frame.decodings.resize_with(frame.outcomes.len(), Decoding::default);
        for (kept, decoding) in frame.decodings.iter_mut().zip(&self.decodings) {
            kept.convert_from(decoding, &mut |symbols, bytes| {
                self.format.write_symbols(field, symbols, bytes);
            });
        }
    }

    fn decode_word(
        &mut self,
        index: usize,
        bytes: &[u8],
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<(), Error> {
        let code = self.decoder.code();
        let word = self.elements.read(code, &self.format, bytes, &self.parts[index])?;
        let output = &mut self.decodings[index];
        let mut tell =
            observer.as_mut().map(|observer| move |event: Event<'_, _>| observer(index, event));
        let tell = tell.as_mut().map(|tell| tell as &mut Callback<'_, F::Elem>);
        if word.len() == code.length() {
            return self.worker.run(word, output, tell);
        }
        let shortened = match &mut self.shortened {
            Some(last) if last.code().length() == word.len() => last,
            other => {
                let code = code.shorten(code.length() - word.len())?;
                other.insert(Decoder::with_options(code, self.decoder.options())?)
            }
        };
        shortened.worker().run(word, output, tell)
    }

    /// Amends the outcomes of the words that the others help. A word with a fault takes no part.
    #[inline(never)]
    fn decode_together(&mut self, frame: &mut DecodedFrame) {
        let Some(solver) = &mut self.joint else { return };
        let code = self.decoder.code();
        let mut elements = Vec::from_iter(frame.outcomes.iter().map(|_| Elements::new()));
        let mut sound = Vec::new();
        let mut words = Vec::new();
        let mut results = Vec::new();
        let ranges = self.format.word_ranges(frame.words.len());
        for (index, (elements, range)) in elements.iter_mut().zip(ranges).enumerate() {
            let word = elements.read(code, &self.format, &frame.words[range], &self.parts[index]);
            if let (Ok(word), None) = (word, &frame.outcomes[index].fault) {
                sound.push(index);
                words.push(word);
                results.push(take(&mut self.decodings[index]));
            }
        }
        let fault = solver.solve(&words, &mut results).err().map(|error| Box::new(error.into()));
        for (index, result) in sound.into_iter().zip(results) {
            let fault = fault.clone().filter(|_| result.answer().is_none());
            frame.outcomes[index] = WordOutcome { outcome: result.outcome(), fault };
            self.decodings[index] = result;
        }
    }

    /// Writes each answer over its word, and sets the messages.
    fn repair(&self, frame: &mut DecodedFrame) {
        let code = self.decoder.code();
        let DecodedFrame { words, messages, .. } = frame;
        messages.clear();
        for (range, decoding) in self.format.word_ranges(words.len()).zip(&self.decodings) {
            let word = &mut words[range];
            let start = messages.len();
            let data_len = word.len() - self.parity_len;
            if let Some(answer) = decoding.answer() {
                let outcome = decoding.outcome();
                let is_intact = answer.distance() + outcome.erasures() == 0;
                if !is_intact || self.format.is_packed() || !frame.body.alternatives.is_empty() {
                    self.format.write_symbols(code.field(), answer.codeword(), messages);
                    word.copy_from_slice(&messages[start..]);
                    messages.truncate(start);
                }
                self.format.write_symbols(code.field(), answer.message(), messages);
            } else if data_len == 0 {
                word.fill(0);
            } else if let Some(subfield) = code.subfield() {
                let dropped = code.length() - word_length(code, &self.format, word.len());
                let positions = &subfield.message_positions()[..code.dimension() - dropped];
                gather_message(
                    word,
                    positions,
                    self.format.symbol_len(),
                    self.format.is_packed(),
                    messages,
                );
            } else if code.is_systematic() {
                let data_start = code.message_positions().start * self.format.symbol_len();
                messages.extend(&word[data_start..][..data_len]);
            } else {
                messages.resize(start + data_len, 0);
            }
        }
    }

    /// Leaves the word at `index`, which has this length, without candidates.
    fn restart(&mut self, index: usize, length: usize, grounds: Grounds) {
        let whole = self.decoder.plan().dimensions();
        let code = Dimensions::new(length, length + 1 - whole.minimum_distance()).unwrap_or(whole);
        let erased = &self.parts[index].erasures;
        let bits_in = |offset: &usize| (length - 8 * offset).min(8);
        let erasures =
            if self.format.is_packed() { erased.iter().map(bits_in).sum() } else { erased.len() };
        self.decodings[index].restart(code, erasures, grounds);
    }
}

/// Gives `frame` a body of bytes, if that is fit for the format.
fn load(
    format: &FrameFormat,
    bytes: &[u8],
    erased: &[usize],
    frame: &mut DecodedFrame,
) -> Result<(), Error> {
    frame.outcomes.clear();
    frame.words.clear();
    frame.messages.clear();
    frame.body.clear();
    format.check_body(bytes.len())?;
    let symbols = bytes.len() / format.symbol_len();
    if let Some(&offset) = erased.iter().find(|&&offset| offset >= symbols) {
        return Err(Error::ErasurePastEnd { offset, symbols });
    }
    frame.body.bytes.extend_from_slice(bytes);
    frame.body.erasures.extend_from_slice(erased);
    Ok(())
}

/// Sets the frame's words and their `parts` from its body.
fn take_apart(
    format: &FrameFormat,
    order: &Integer,
    uses_reliabilities: bool,
    frame: &mut DecodedFrame,
    parts: &mut Vec<Part>,
) {
    frame.outcomes.clear();
    frame.may_be_inverted = false;
    frame.may_have_slipped = false;
    frame.decodings.iter_mut().for_each(Decoding::clear);
    frame.body.unmask(format, order);
    if !uses_reliabilities {
        frame.body.ratios.clear();
        frame.body.reliabilities = None;
    }
    format.read_words(&frame.body.bytes, &mut frame.words);
    deal(format, order, &frame.body, parts);
}
