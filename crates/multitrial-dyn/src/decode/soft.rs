//! Decoding from reliabilities.

use std::fmt;
use std::sync::Arc;

use multitrial::{Reliabilities, SoftOptions};

use crate::typed::AnySoftDecoder;
use crate::{Candidate, Code, Decoding, Error, Symbols};

/// A soft-decision decoder for one code: a [`multitrial::SoftDecoder`] over any field. Clones share
/// its memory.
///
/// ```
/// use multitrial_dyn::{Code, Reliabilities, SoftDecoder, SoftOptions};
///
/// let code = Code::new(&"101".parse()?, 3, 1)?;
/// let word = Reliabilities::listed(&code.field().order(), [[(4, 0.3)], [(7, 0.99)], [(9, 0.2)]])?;
/// let found = SoftDecoder::with_options(&code, &SoftOptions::new())?.decode(&word)?;
/// assert_eq!(found.likeliest().unwrap().message(), &[7].into());
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct SoftDecoder {
    code: Code,
    typed: Arc<dyn AnySoftDecoder>,
}

/// The likely codewords for a word: a [`multitrial::SoftDecoding`] over any field. They are not a
/// complete list.
#[derive(Clone, Debug, PartialEq)]
pub struct SoftDecoding {
    found: Decoding,
    probabilities: Vec<f64>,
    hard_decision: Symbols,
}

impl SoftDecoder {
    /// The decoder with the default [`SoftOptions`].
    ///
    /// # Errors
    /// If the code is too long for the default limits.
    pub fn new(code: &Code) -> Result<Self, Error> {
        Self::with_options(code, &SoftOptions::new())
    }

    /// The decoder with these options. This call only plans, so it takes no noticeable time.
    ///
    /// # Errors
    /// If [`multitrial::SoftDecoder::with_options`] refuses the options for this code.
    pub fn with_options(code: &Code, options: &SoftOptions) -> Result<Self, Error> {
        Ok(Self { code: code.clone(), typed: code.typed.soft_decoder(options)?.into() })
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// Looks for the likeliest codeword, with as much work as the options' effort allows.
    ///
    /// # Errors
    /// If the word is of another length, or for a field of another order.
    pub fn decode(&self, word: &Reliabilities) -> Result<SoftDecoding, Error> {
        let (found, hard_decision) = self.typed.decode(self.code.symbol_field().largest(), word)?;
        let probabilities = found.candidates().iter().filter_map(Candidate::probability).collect();
        Ok(SoftDecoding { found, probabilities, hard_decision })
    }
}

impl SoftDecoding {
    /// The underlying result, which also has the [evidence](Decoding::evidence).
    pub fn decoding(&self) -> &Decoding {
        &self.found
    }

    /// The candidates, the likeliest first.
    pub fn candidates(&self) -> &[Candidate] {
        self.found.candidates()
    }

    /// For each candidate, the probability that it was sent.
    pub fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    /// The first candidate, if its probability is above a half.
    pub fn likeliest(&self) -> Option<&Candidate> {
        self.found.answer()
    }

    /// The likeliest symbol at each position, from which the candidates' errors are counted.
    pub fn hard_decision(&self) -> &Symbols {
        &self.hard_decision
    }
}

impl fmt::Debug for SoftDecoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SoftDecoder").field("code", &self.code).finish_non_exhaustive()
    }
}
