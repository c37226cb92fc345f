//! The iterated decoder, which passes between the inner code and the frame's words.
//!
//! Its trials rise in cost, and a frame takes the next only while a word is left:
//!
//! 1. Viterbi's algorithm with the markers pinned, and hard decoding. A strong signal ends here.
//! 2. The same with every decoded word pinned too. Each known byte cuts the bursts of its neighbours.
//! 3. Soft decoding of one word, from the probabilities of its bytes. If that succeeds, trial 2 follows again.

use std::mem::take;
use std::ops::Range;

use convolutional::{Code, ForwardBackward, Viterbi};
use gf::Integer;
use grs::FrameFormat;
use multitrial_word::Reliabilities;
use polymat::Interrupt;

use super::workers::{AnyWorker, Task};
use crate::frames::{Body, DecodedFrame, Marker, Signal, VALUES_PER_BYTE, WordOutcome, is_sure};

/// A byte still affects this many later values, through the register.
const TRAILING_VALUES: usize = 12;

/// Soft decoding may fail this many times for each word of a frame, which keeps a deep frame's time linear.
const FAILURES_PER_WORD: usize = 2;

/// A byte lists its values of at least this probability. The others share what is left, which is never less.
const LEAST_LISTED: f32 = 1e-5;

/// Soft decoding is not tried on a word that expects more wrong symbols than this many times its checks.
const HOPELESS: f64 = 1.25;

pub(super) struct Iteration<'a> {
    code: Code,
    format: &'a FrameFormat,
    order: &'a Integer,
    /// Whether the trials after the first may run.
    iterates: bool,
    viterbi: Viterbi,
    pass: ForwardBackward,
    /// These two are for the bits and for the bytes of the whole signal, with both of its markers.
    pins: Vec<Option<bool>>,
    decision: Vec<u8>,
    ratios: Vec<f32>,
}

/// A word that is not pinned yet.
struct OpenWord {
    index: usize,
    /// For each of its bytes, the offset in the frame's body.
    offsets: Vec<usize>,
    /// The bytes that hard decoding was last given.
    bytes: Vec<u8>,
}

impl<'a> Iteration<'a> {
    pub(super) fn new(
        code: Code,
        format: &'a FrameFormat,
        order: &'a Integer,
        iterates: bool,
    ) -> Self {
        Self {
            code,
            format,
            order,
            iterates,
            viterbi: Viterbi::new(code),
            pass: ForwardBackward::new(code),
            pins: Vec::new(),
            decision: Vec::new(),
            ratios: Vec::new(),
        }
    }

    /// Gives the worker the words of the frame's signal. The caller has the worker finish the frame.
    pub(super) fn decode(
        &mut self,
        worker: &mut dyn AnyWorker,
        frame: &mut DecodedFrame,
        task: Task<'_>,
    ) {
        let signal = take(&mut frame.body.signal);
        self.pin_markers(&signal);
        self.viterbi.decode(&signal.values, &self.pins, &mut self.decision);
        self.fill_body(&signal, &mut frame.body);
        worker.start(frame, task);
        if self.iterates && !frame.outcomes().iter().all(is_settled) {
            self.iterate(&signal.values, worker, frame);
        }
        frame.body.signal = signal;
    }

    fn iterate(&mut self, values: &[f32], worker: &mut dyn AnyWorker, frame: &mut DecodedFrame) {
        let mut open = self.all_words(frame);
        let mut failures_left = FAILURES_PER_WORD * open.len();
        loop {
            Interrupt::checkpoint();
            let before = open.len();
            open.retain(|word| !self.pin_if_settled(word, worker, frame));
            if open.is_empty() {
                return;
            }
            if open.len() < before {
                self.viterbi.decode(values, &self.pins, &mut self.decision);
                if self.try_hard(&mut open, worker, frame) {
                    continue;
                }
            }
            self.code.calibrate(values, &self.decision, &mut self.ratios);
            self.pass.run(&self.ratios, &self.pins);
            let weighed = open.iter().filter_map(|word| Some((word, self.reliabilities(word)?)));
            if failures_left == 0 || !try_soft(weighed.collect(), &mut failures_left, worker, frame)
            {
                return;
            }
        }
    }

    /// Decodes the open words that the last run of Viterbi's algorithm has changed, and says whether one was gained.
    fn try_hard(
        &self,
        open: &mut [OpenWord],
        worker: &mut dyn AnyWorker,
        frame: &mut DecodedFrame,
    ) -> bool {
        for word in &mut *open {
            let bytes = self.bytes_at(&word.offsets);
            if bytes != word.bytes {
                worker.retry(frame, word.index, &bytes, None);
                word.bytes = bytes;
            }
        }
        open.iter().any(|word| is_settled(&frame.outcomes()[word.index]))
    }

    /// What the last pass says of a word. Errors come in bursts, so whole bytes say much more than their bits do.
    fn reliabilities(&self, word: &OpenWord) -> Option<Reliabilities> {
        if self.format.symbol_len() == 1 {
            self.byte_probabilities(word)
        } else {
            self.bit_ratios(word)
        }
    }

    /// The probabilities of a word's symbols, if each is one byte.
    fn byte_probabilities(&self, word: &OpenWord) -> Option<Reliabilities> {
        let marker_len = self.format.marker().len();
        let symbols = self.order.to_u64().filter(|&order| order <= 256)? as usize;
        let list = |&offset: &usize| {
            let probabilities = self.pass.byte_probabilities(marker_len + offset);
            let flips = usize::from(self.mask_at(offset));
            let of_symbol = |symbol: usize| probabilities[symbol ^ flips];
            let total: f32 = if symbols == 256 { 1.0 } else { (0..symbols).map(of_symbol).sum() };
            let factor = (1.0 - LEAST_LISTED) / total.max(LEAST_LISTED);
            let entries = (0..symbols).map(|symbol| (symbol as u64, of_symbol(symbol) * factor));
            let likely = entries.filter(|entry| entry.1 >= LEAST_LISTED);
            Vec::from_iter(likely.map(|(symbol, probability)| (symbol, f64::from(probability))))
        };
        Reliabilities::listed(self.order, word.offsets.iter().map(list)).ok()
    }

    /// The ratios of a word's bits, if the field is binary.
    fn bit_ratios(&self, word: &OpenWord) -> Option<Reliabilities> {
        let width = self.format.symbol_len();
        let padding = 8 * width + 1 - self.order.bits().min(8 * width + 1);
        let mut ratios = Vec::new();
        for symbol in word.offsets.chunks_exact(width) {
            let start = ratios.len();
            for rank in 0..width {
                let is_reversed = self.format.byte_order().little_endian;
                let offset = symbol[if is_reversed { width - 1 - rank } else { rank }];
                let flips = self.mask_at(offset);
                let sent = self.pass.bit_ratios(self.format.marker().len() + offset);
                ratios.extend(
                    (0..8).map(|bit| if flips << bit & 0x80 == 0 { sent[bit] } else { -sent[bit] }),
                );
            }
            ratios.drain(start..start + padding);
        }
        Reliabilities::bits(self.order, &ratios).ok()
    }

    fn pin_markers(&mut self, signal: &Signal) {
        let marker = self.format.marker();
        let bytes = signal.values.len() / VALUES_PER_BYTE;
        self.pins.clear();
        self.pins.resize(8 * bytes, None);
        for (seen, start) in [(signal.before, 0), (signal.after, bytes - marker.len())] {
            if seen == Marker::Upright {
                (start..).zip(marker).for_each(|(offset, &byte)| self.pin(offset, byte));
            }
        }
    }

    /// Pins a word that has a sure answer, and says whether it had one.
    fn pin_if_settled(
        &mut self,
        word: &OpenWord,
        worker: &dyn AnyWorker,
        frame: &DecodedFrame,
    ) -> bool {
        let is_settled = is_settled(&frame.outcomes()[word.index]);
        if is_settled {
            let mut answer = Vec::new();
            worker.write_answer(word.index, &mut answer);
            for (&offset, byte) in word.offsets.iter().zip(answer) {
                self.pin(self.format.marker().len() + offset, byte ^ self.mask_at(offset));
            }
        }
        is_settled
    }

    /// Pins the byte at this offset of the signal.
    fn pin(&mut self, offset: usize, byte: u8) {
        for (bit, pin) in self.pins[8 * offset..][..8].iter_mut().enumerate() {
            *pin = Some(byte << bit & 0x80 != 0);
        }
    }

    /// Gives `body` the bytes of the decision. It erases the symbols of which no value is known, and those
    /// that are outside the field.
    fn fill_body(&self, signal: &Signal, body: &mut Body) {
        let width = self.format.symbol_len();
        let range = self.body_range();
        body.bytes.clear();
        body.bytes.extend_from_slice(&self.decision[range.clone()]);
        body.erasures.clear();
        for (offset, byte) in range.enumerate() {
            let values =
                &signal.values[byte * VALUES_PER_BYTE..][..VALUES_PER_BYTE + TRAILING_VALUES];
            if values.iter().all(|&value| value == 0.0) {
                body.erasures.push(offset / width);
            }
        }
        if self.order.bits() <= 8 * width {
            let mut unmasked = body.bytes.clone();
            self.format.toggle_mask(&mut unmasked);
            let numbers =
                unmasked.chunks_exact(width).map(|bytes| self.format.byte_order().number(bytes));
            let outside = numbers.enumerate().filter(|(_, number)| number >= self.order);
            body.erasures.extend(outside.map(|(position, _)| position));
        }
    }

    fn all_words(&self, frame: &DecodedFrame) -> Vec<OpenWord> {
        let len = self.body_range().len();
        let mut offsets = vec![0; len];
        self.format.layout().split(&Vec::from_iter(0..len), self.format.symbol_len(), &mut offsets);
        let open_word = |(index, range): (usize, Range<usize>)| OpenWord {
            index,
            bytes: self.bytes_at(&offsets[range.clone()]),
            offsets: offsets[range].to_vec(),
        };
        self.format
            .word_ranges(len)
            .take(frame.outcomes().len())
            .enumerate()
            .map(open_word)
            .collect()
    }

    /// The decision for these offsets of the body, without the mask.
    fn bytes_at(&self, offsets: &[usize]) -> Vec<u8> {
        let body = &self.decision[self.body_range()];
        offsets.iter().map(|&offset| body[offset] ^ self.mask_at(offset)).collect()
    }

    /// Where the body lies in the decision.
    fn body_range(&self) -> Range<usize> {
        self.format.marker().len()..self.decision.len() - self.format.marker().len()
    }

    fn mask_at(&self, offset: usize) -> u8 {
        let mask = self.format.mask();
        if mask.is_empty() { 0 } else { mask[offset % mask.len()] }
    }
}

/// Decodes open words from their reliabilities, the most promising first, and says whether one was gained.
fn try_soft(
    mut weighed: Vec<(&OpenWord, Reliabilities)>,
    failures_left: &mut usize,
    worker: &mut dyn AnyWorker,
    frame: &mut DecodedFrame,
) -> bool {
    weighed.sort_by(|a, b| b.1.ln_hard().total_cmp(&a.1.ln_hard()));
    for (word, reliabilities) in weighed {
        let outcome = frame.outcomes()[word.index].outcome();
        let checks = outcome.length() - outcome.dimension();
        if *failures_left == 0 || expected_errors(&reliabilities) > HOPELESS * checks as f64 {
            continue;
        }
        worker.retry(frame, word.index, &word.bytes, Some(reliabilities));
        if is_settled(&frame.outcomes()[word.index]) {
            return true;
        }
        *failures_left -= 1;
    }
    false
}

/// Whether a word needs no further trial. A codeword without errors needs none, however few checks it has.
fn is_settled(word: &WordOutcome) -> bool {
    let is_intact =
        word.outcome().has_answer() && word.distance() == Some(0) && word.erasures() == 0;
    is_intact || is_sure(word.outcome())
}

/// How many symbols of the hard decision the reliabilities expect to be wrong.
fn expected_errors(word: &Reliabilities) -> f64 {
    let keys = word.hard_numbers().map(|number| number.words()[0]);
    keys.enumerate().map(|(position, key)| word.doubt(position, key)).sum()
}
