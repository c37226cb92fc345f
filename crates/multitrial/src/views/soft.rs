//! A decoder that takes only reliabilities, and its result.

use gf::FiniteField;
use grs::Code;
use multitrial_soft::{LikelihoodDecoder, SoftOptions};
use multitrial_word::{Candidate, Decoding, Reliabilities, Word};

use crate::error::Error;

/// A soft-decision decoder for one code. It is `Send + Sync`, and a word takes one thread.
/// [`Decoder::decode_word`](crate::Decoder::decode_word) does the same for [`Word::soft`].
///
/// ```
/// use multitrial::{Channel, Reliabilities, SoftDecoder, Standard, gf::FiniteField};
///
/// let code = Standard::Jt65.byte_code(None, None)?;
/// let (field, sent) = (code.field(), code.encode(&[7; 12])?);
/// let weights = Channel::new(1).fsk(field, &sent, 6.0)?;
/// let word = Reliabilities::symbols(&field.order(), &weights)?;
/// let found = SoftDecoder::new(code)?.decode(&word)?;
/// assert_eq!(found.candidates()[0].codeword(), sent);
/// assert!(found.probabilities()[0] > 0.99);
/// # Ok::<(), multitrial::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SoftDecoder<F: FiniteField> {
    decoder: LikelihoodDecoder<F>,
}

impl<F: FiniteField> SoftDecoder<F> {
    /// The decoder with the default [`SoftOptions`].
    ///
    /// # Errors
    /// If the code is too long for the default limits.
    pub fn new(code: Code<F>) -> Result<Self, Error> {
        Self::with_options(code, &SoftOptions::new())
    }

    /// The decoder with these options. It only plans, and so is immediate.
    ///
    /// # Errors
    /// If there is no such effort, or unique decoding would pass the limits.
    pub fn with_options(code: Code<F>, options: &SoftOptions) -> Result<Self, Error> {
        Ok(Self { decoder: LikelihoodDecoder::new(code, options)? })
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        self.decoder.code()
    }

    /// The likeliest codeword that the effort finds. None is an empty result, not an error.
    ///
    /// # Errors
    /// If the word is of another length, or for a field of another order.
    pub fn decode(&self, word: &Reliabilities) -> Result<SoftDecoding<F::Elem>, Error> {
        let mut decoding = Decoding::default();
        self.decoder.decode_into(Word::soft(word), &mut decoding)?;
        let probabilities =
            decoding.candidates().iter().filter_map(Candidate::probability).collect();
        let hard_decision = word.hard_decision(self.code().field());
        Ok(SoftDecoding { decoding, probabilities, hard_decision })
    }
}

/// Likely codewords, the likeliest first. It is no complete list: a likelier one may have been
/// missed, and the probabilities allow for that.
///
/// A candidate's errors are the positions where it differs from the hard decision.
#[derive(Clone, Debug, PartialEq)]
pub struct SoftDecoding<E> {
    decoding: Decoding<E>,
    probabilities: Vec<f64>,
    hard_decision: Vec<E>,
}

impl<E> SoftDecoding<E> {
    /// The result that this is a view of, which has the [evidence](Decoding::evidence).
    pub fn decoding(&self) -> &Decoding<E> {
        &self.decoding
    }

    /// The candidates, the likeliest first.
    pub fn candidates(&self) -> &[Candidate<E>] {
        self.decoding.candidates()
    }

    /// For each candidate, the probability that it was sent, if the reliabilities are true and all
    /// messages are equally likely.
    pub fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    /// The first candidate, if its probability is above a half.
    pub fn likeliest(&self) -> Option<&Candidate<E>> {
        self.decoding.answer()
    }

    /// The likeliest symbol at each position.
    pub fn hard_decision(&self) -> &[E] {
        &self.hard_decision
    }
}
