//! The soft decoder.

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;

use super::met::Met;
use super::options::MAX_EFFORT;
use super::search::search;
use crate::{Decoder, Error, Options, Reliabilities, SoftDecoding, SoftError, SoftOptions};

/// A soft-decision decoder for one code. It is `Send + Sync`, and a word takes one thread.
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
    hard: Decoder<F>,
    options: SoftOptions,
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
        if options.effort > MAX_EFFORT {
            return Err(SoftError::Effort { effort: options.effort }.into());
        }
        let radius = Dimensions::new(code.length(), code.dimension())?.unique_radius();
        let hard =
            Decoder::with_options(code, &Options::new().radius(radius).limits(options.limits))?;
        Ok(Self { hard, options: *options })
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        self.hard.code()
    }

    /// The likeliest codeword that the effort finds. None is an empty result, not an error.
    ///
    /// # Errors
    /// If the word is of another length, or for a field of another order.
    pub fn decode(&self, word: &Reliabilities) -> Result<SoftDecoding<F::Elem>, Error> {
        let (code, field) = (self.code(), self.code().field());
        if (word.len(), word.order) != (code.length(), field.order()) {
            let (order, expected_order) = (Box::new(word.order), Box::new(field.order()));
            let (len, length) = (word.len(), code.length());
            return Err(SoftError::OtherCode { len, order, length, expected_order }.into());
        }
        let hard = Vec::from_iter(word.hard.iter().map(|&key| word.symbol(field, key)));
        let mut met = Met::new(code, word, self.options.limits.cost().bytes());
        self.hard.decode(&hard)?.candidates().iter().for_each(|found| met.add(found.codeword()));
        if !met.is_sure() && self.options.effort > 0 {
            search(&mut met, &hard, &self.options)?;
        }
        Ok(met.finish(hard, self.options.mode))
    }
}
