//! The decoder for words of reliabilities.

use std::borrow::Cow;

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_hard::{ListDecoder, TrialError};
use multitrial_plan::Request;
use multitrial_word::{Decoding, Effort, Grounds, Reliabilities, Word};

use crate::found::FoundCodewords;
use crate::options::SoftOptions;
use crate::search::search;
use crate::trials::HardLists;

/// Finds the likeliest codewords for the words of one code. A word takes one thread.
#[derive(Clone, Debug)]
pub struct LikelihoodDecoder<F: FiniteField> {
    /// Decodes the hard decision up to half the distance, which is the first trial.
    unique: ListDecoder<F>,
    /// Decodes the hard decision further, which is the last trial for a word of ratios.
    hard_lists: HardLists<F>,
    options: SoftOptions,
}

impl<F: FiniteField> LikelihoodDecoder<F> {
    /// The decoder with these options. It only plans, and so is immediate.
    ///
    /// # Errors
    /// If there is no such effort, or unique decoding would pass the limits.
    pub fn new(code: Code<F>, options: &SoftOptions) -> Result<Self, TrialError> {
        Effort::new(options.effort)?;
        let radius = Dimensions::new(code.length(), code.dimension())?.unique_radius();
        let request = Request::new().with_radius(radius).with_limits(options.limits);
        let unique = ListDecoder::new(code, &request)?;
        Ok(Self { unique, hard_lists: HardLists::new(options.limits), options: *options })
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        self.unique.code()
    }

    /// Sets `output` to the likeliest codewords that the effort finds. To find none is no error. A
    /// word without reliabilities gets the list for half the distance.
    ///
    /// # Errors
    /// If the word does not fit the code, or has both alternatives and reliabilities. `output` is
    /// then empty.
    pub fn decode_into(
        &self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let Some(reliabilities) = word.reliabilities() else {
            return self.unique.worker().decode_into(word, output, None);
        };
        let code = self.code();
        output.clear();
        word.check_reliabilities(code.length(), &code.field().order())?;
        code.check_positions(word.erasures())?;
        let mut erasures = word.erasures().to_vec();
        erasures.sort_unstable();
        erasures.dedup();
        let reliabilities = without(reliabilities, &erasures);
        let hard = reliabilities.hard_decision(code.field());

        let dimensions = self.unique.plan().dimensions();
        let max_bytes = self.options.limits.cost().bytes();
        let mut found = FoundCodewords::new(code, dimensions, &reliabilities, max_bytes);
        self.unique.worker().decode_symbols_into(&hard, &erasures, output, None)?;
        found.add_hard_list(output);
        output.clear();
        if !found.is_sure() && self.options.effort > 0 {
            search(code, &hard, &self.options, &mut found)?;
            match reliabilities.ratio_sizes() {
                Some(_) if found.is_beyond_chance() => {}
                Some(sizes) => {
                    self.hard_lists.run(&self.unique, &hard, sizes, &erasures, &mut found)
                }
                // Symbols that are sure and wrong often come from another codeword, which may be as near.
                None if found.is_unforeseen(&hard) => {
                    self.hard_lists.add_rivals(&self.unique, &hard, &erasures, &mut found)
                }
                None => {}
            }
        }
        output.restart(dimensions, erasures.len(), Grounds::Reliabilities);
        found.finish(&hard, &erasures, self.options.mode, output);
        Ok(())
    }
}

/// The reliabilities with nothing known of the sorted `erasures`.
fn without<'a>(reliabilities: &'a Reliabilities, erasures: &[usize]) -> Cow<'a, Reliabilities> {
    if erasures.is_empty() {
        return Cow::Borrowed(reliabilities);
    }
    let kept = |position| erasures.binary_search(&position).is_err().then_some(position);
    Cow::Owned(reliabilities.select((0..reliabilities.len()).map(kept)))
}
