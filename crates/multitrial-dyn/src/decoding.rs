//! The result for one word.

use std::fmt;

use multitrial::grs::FrameFormat;
use multitrial::{Evidence, Outcome};

use crate::Symbols;

/// A codeword near the word. It is a [`multitrial::Candidate`] whose elements are given by their
/// numbers. Two candidates are equal if they have the same symbols and errors.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub(crate) message: Symbols,
    pub(crate) codeword: Symbols,
    pub(crate) errors: Vec<usize>,
    pub(crate) log10_chance: Option<f64>,
    pub(crate) probability: Option<f64>,
}

/// The candidates for one word, and what they prove. It is a [`multitrial::Decoding`] whose
/// elements are given by their numbers. Decoding into the same value again reuses its memory.
#[derive(Default)]
pub struct Decoding {
    outcome: Outcome,
    /// The first `count` slots are the candidates. The rest are kept so that their memory is
    /// reused.
    slots: Vec<Candidate>,
    count: usize,
}

impl Candidate {
    /// The k symbols that encode to the codeword.
    pub fn message(&self) -> &Symbols {
        &self.message
    }

    /// All n symbols, erased positions included.
    pub fn codeword(&self) -> &Symbols {
        &self.codeword
    }

    /// The positions, from 0 and in order, where the word differs and is not erased.
    pub fn errors(&self) -> &[usize] {
        &self.errors
    }

    /// The number of errors.
    pub fn distance(&self) -> usize {
        self.errors.len()
    }

    /// The base-10 logarithm of the candidate's [chance](crate::Chances). It is `None` for a word
    /// of reliabilities.
    pub fn log10_chance(&self) -> Option<f64> {
        self.log10_chance
    }

    /// For a word of reliabilities, the probability that this codeword was sent.
    pub fn probability(&self) -> Option<f64> {
        self.probability
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
            && self.codeword == other.codeword
            && self.errors == other.errors
    }
}

impl Eq for Candidate {}

impl Decoding {
    /// The radius within which the list is complete. Erasures may lower it. It is `None` if the
    /// result is not a complete list, and [`Outcome::grounds`] then says what the result rests on.
    pub fn radius(&self) -> Option<usize> {
        self.outcome.radius()
    }

    /// How far the result can be trusted.
    pub fn evidence(&self) -> Evidence {
        self.outcome.evidence()
    }

    /// All that the result says, apart from its symbols.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The candidates, with the best first. A list is ordered by distance and then by codeword.
    /// Candidates from reliabilities are ordered by their probability.
    pub fn candidates(&self) -> &[Candidate] {
        &self.slots[..self.count]
    }

    /// The codeword that the result stands by, if it [has one](Outcome::has_answer).
    #[inline]
    pub fn answer(&self) -> Option<&Candidate> {
        self.candidates().first().filter(|_| self.outcome.has_answer())
    }

    /// The candidate, if there is exactly one.
    pub fn unique(&self) -> Option<&Candidate> {
        self.candidates().first().filter(|_| self.count == 1)
    }

    /// Overwrites this result with one of a frame's [decodings](crate::DecodedFrame::decodings),
    /// whose symbols are stored as bytes in the given `format`. A binary code's symbols stay packed
    /// until [`unpack_bits`](Self::unpack_bits) is called.
    pub fn read_from_frame(&mut self, decoding: &multitrial::Decoding<u8>, format: &FrameFormat) {
        let byte_order = format.byte_order();
        self.convert_from(decoding, |bytes, symbols| {
            symbols.resize(0);
            match format.symbol_len() {
                1 => symbols.extend_from_slice(bytes),
                width @ 2..=8 => bytes
                    .chunks(width)
                    .for_each(|symbol| symbols.push(&byte_order.small(symbol).into())),
                width => bytes
                    .chunks(width)
                    .for_each(|symbol| symbols.push(&byte_order.number(symbol).into())),
            }
        });
    }

    /// Unpacks the messages and codewords that a frame of a binary code has given. The code has
    /// `parity` bits in a word besides the message.
    pub fn unpack_bits(&mut self, parity: usize) {
        let length = self.outcome.length();
        for slot in &mut self.slots[..self.count] {
            slot.message = slot.message.as_slice().unpack_bits(length.saturating_sub(parity));
            slot.codeword = slot.codeword.as_slice().unpack_bits(length);
        }
    }

    /// Overwrites this result with `decoding`. `convert` turns each message and codeword into
    /// numbers.
    #[inline]
    pub(crate) fn convert_from<E>(
        &mut self,
        decoding: &multitrial::Decoding<E>,
        convert: impl Fn(&[E], &mut Symbols),
    ) {
        self.restart(decoding.outcome());
        for candidate in decoding.candidates() {
            let slot = self.push();
            convert(candidate.message(), &mut slot.message);
            convert(candidate.codeword(), &mut slot.codeword);
            candidate.errors().clone_into(&mut slot.errors);
            slot.log10_chance = candidate.log10_chance();
            slot.probability = candidate.probability();
        }
    }

    /// Drops the candidates and sets the outcome. The caller must then [`push`](Self::push) as many
    /// candidates as the outcome counts.
    #[inline]
    pub(crate) fn restart(&mut self, outcome: Outcome) {
        self.outcome = outcome;
        self.count = 0;
    }

    pub(crate) fn clear(&mut self) {
        self.restart(Outcome::default());
    }

    /// Adds a candidate, which the caller must fill in.
    #[inline]
    pub(crate) fn push(&mut self) -> &mut Candidate {
        if self.slots.len() == self.count {
            self.add_slot();
        }
        self.count += 1;
        &mut self.slots[self.count - 1]
    }

    #[cold]
    fn add_slot(&mut self) {
        self.slots.push(Candidate {
            message: Symbols::new(),
            codeword: Symbols::new(),
            errors: Vec::new(),
            log10_chance: None,
            probability: None,
        });
    }
}

impl Clone for Decoding {
    fn clone(&self) -> Self {
        Self { slots: self.candidates().to_vec(), ..*self }
    }
}

impl PartialEq for Decoding {
    fn eq(&self, other: &Self) -> bool {
        self.radius() == other.radius() && self.candidates() == other.candidates()
    }
}

impl Eq for Decoding {}

impl fmt::Debug for Decoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoding")
            .field("grounds", &self.outcome.grounds())
            .field("candidates", &self.candidates())
            .finish()
    }
}
