//! The cheapest trial: filling in erasures, for a caller that has found the wrong positions itself.

use gf::FiniteField;
use grs::Code;
use gs_interp::{Dimensions, Syndromes};
use multitrial_word::{Decoding, Grounds, Reason};

use crate::error::TrialError;
use crate::received::Received;

/// Computes a word's syndromes, and fills in its erasures. Soft and joint decoding search for the
/// wrong positions in their own ways, and then finish with this decoder.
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
    /// The number of parity checks that the last word's erasures leave. It is `None` unless that
    /// word was accepted and has at most n − k erasures, and so has syndromes.
    checks: Option<usize>,
    /// The base-10 logarithm of the number of symbols.
    log10_order: f64,
}

impl<F: FiniteField> ErasureDecoder<F> {
    /// The decoder for this code.
    pub fn new(code: Code<F>) -> Self {
        let log10_order = code.symbol_order().log2() * std::f64::consts::LOG10_2;
        Self { received: Received::new(code, u64::MAX), checks: None, log10_order }
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        self.received.code()
    }

    /// Takes a word, and gives the number of parity checks that its erasures leave. The number is
    /// `None` if more than n − k positions are erased.
    ///
    /// # Errors
    /// If the word's length is not n, an erased position is not below n, or a symbol that is not
    /// erased is outside the field.
    pub fn read(
        &mut self,
        symbols: &[F::Elem],
        erasures: &[usize],
    ) -> Result<Option<usize>, TrialError> {
        self.checks = None;
        self.received.read(symbols, erasures)?;
        let redundancy = self.code().minimum_distance() - 1;
        self.checks = redundancy.checked_sub(self.received.erased().len());
        if self.checks.is_some() {
            self.received.compute_syndromes(true);
        }
        Ok(self.checks)
    }

    /// The syndromes of the last word for which [`read`](Self::read) gave a number. They belong to
    /// the code that is punctured at that word's erasures.
    pub fn syndromes(&self) -> &Syndromes<F::Elem> {
        self.received.syndromes()
    }

    /// Sets `output` to the last word's list for the radius 0, and says whether the list has a
    /// codeword. That codeword agrees with the word at every position that is not erased.
    ///
    /// # Errors
    /// If [`Dimensions::new`] refuses the code's length and dimension.
    pub fn fill_in(&mut self, output: &mut Decoding<F::Elem>) -> Result<bool, TrialError> {
        let dimensions = Dimensions::new(self.code().length(), self.code().parent_dimension())?;
        let erasures = self.received.erased().len();
        let Some(checks) = self.checks else {
            let is_hopeless = erasures >= dimensions.minimum_distance();
            let reason = if is_hopeless { Reason::TooManyErasures } else { Reason::Unknown };
            output.restart(dimensions, erasures, Grounds::None(reason));
            return Ok(false);
        };
        output.restart(dimensions, erasures, Grounds::List(0));
        if !self.syndromes().vanish(self.code().field(), checks) {
            return Ok(false);
        }
        self.received.fill_in(output)?;
        // Noise passes each parity check with the probability 1/q. A subcode has more checks than its parent.
        let checks = checks + self.code().parent_dimension() - self.code().dimension();
        let Some(candidate) = output.candidates_mut().first_mut() else { return Ok(false) };
        candidate.set_log10_chance(-(checks as f64) * self.log10_order);
        Ok(true)
    }
}
