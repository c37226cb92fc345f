//! The cheapest trial: filling in erasures, for a caller that has found the wrong positions itself.

use gf::FiniteField;
use grs::Code;
use gs_interp::{Dimensions, Syndromes};
use multitrial_word::{Decoding, Grounds, Reason};

use crate::error::TrialError;
use crate::received::Received;

/// Computes a word's syndromes, and fills in its erasures. Soft and joint decoding search for the
/// wrong positions in their own ways, and then finish with this.
///
/// ```
/// use multitrial_hard::ErasureDecoder;
///
/// let mut decoder = ErasureDecoder::new(grs::Code::new(gf::Prime16::new(17)?, 5, 2)?);
/// let mut found = Default::default();
/// assert_eq!(decoder.read(&[0, 0, 4, 5, 6], &[0, 1])?, Some(1));
/// assert!(decoder.fill_in(&mut found)?);
/// assert_eq!(found.candidates()[0].codeword(), [2, 3, 4, 5, 6]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ErasureDecoder<F: FiniteField> {
    received: Received<F>,
    /// The checks that the last word's erasures leave, if there is such a word and it has syndromes.
    checks: Option<usize>,
    /// The base-10 logarithm of the field's order.
    symbol_digits: f64,
}

impl<F: FiniteField> ErasureDecoder<F> {
    /// The decoder for this code.
    pub fn new(code: Code<F>) -> Self {
        let symbol_digits = code.field().order().log2() * std::f64::consts::LOG10_2;
        Self { received: Received::new(code, u64::MAX), checks: None, symbol_digits }
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        self.received.code()
    }

    /// Takes a word, and gives the number of parity checks that its erasures leave. That is `None`
    /// if more than n − k positions are erased.
    ///
    /// # Errors
    /// If the word is not n elements, or a position is not below n.
    pub fn read(
        &mut self,
        symbols: &[F::Elem],
        erasures: &[usize],
    ) -> Result<Option<usize>, TrialError> {
        self.checks = None;
        self.received.read(symbols, erasures)?;
        let parity = self.code().minimum_distance() - 1;
        self.checks = parity.checked_sub(self.received.erased().len());
        if self.checks.is_some() {
            self.received.compute_syndromes(true);
        }
        Ok(self.checks)
    }

    /// The syndromes of the last word for which [`read`](Self::read) gave a number, in the code that
    /// is punctured at its erasures.
    pub fn syndromes(&self) -> &Syndromes<F::Elem> {
        self.received.syndromes()
    }

    /// Sets `output` to the last word's list for the radius 0, and says whether that has a codeword.
    ///
    /// # Errors
    /// If the code's dimensions are unfit.
    pub fn fill_in(&mut self, output: &mut Decoding<F::Elem>) -> Result<bool, TrialError> {
        let dimensions = Dimensions::new(self.code().length(), self.code().dimension())?;
        let erasures = self.received.erased().len();
        let Some(checks) = self.checks else {
            output.restart(dimensions, erasures, Grounds::None(Reason::TooManyErasures));
            return Ok(false);
        };
        output.restart(dimensions, erasures, Grounds::List(0));
        if !self.syndromes().vanish(self.code().field(), checks) {
            return Ok(false);
        }
        self.received.fill_in(output)?;
        output.candidates_mut()[0].set_log10_chance(-(checks as f64) * self.symbol_digits);
        Ok(true)
    }
}
