//! The decoder for words of reliabilities.

use std::borrow::Cow;
use std::sync::OnceLock;

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_hard::{ListDecoder, TrialError};
use multitrial_plan::{Request, SoftPrices};
use multitrial_word::{Decoding, Effort, Grounds, Reliabilities, Word};

use crate::found::FoundCodewords;
use crate::options::{SoftMethod, SoftOptions};
use crate::search::search;
use crate::trials::{BinaryImage, HardLists, OrderedBits};

/// Finds the likeliest codewords for the words of one code. A word takes one thread.
#[derive(Clone, Debug)]
pub struct LikelihoodDecoder<F: FiniteField> {
    /// Decodes the hard decision up to half the distance, which is the first trial.
    unique: ListDecoder<F>,
    /// Decodes the hard decision further, which is the last trial for a word of ratios.
    hard_lists: HardLists<F>,
    /// The code as a binary code. It is made when a word of ratios first needs it.
    image: OnceLock<BinaryImage<F>>,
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
        let hard_lists = HardLists::new(options.limits);
        Ok(Self { unique, hard_lists, image: OnceLock::new(), options: *options })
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
            let limits = self.options.limits;
            let prices =
                SoftPrices::new(code.length(), code.dimension(), size_of::<F::Elem>(), limits);
            let mut bits = self.ordered_bits(&reliabilities, &hard, prices);
            search(code, &hard, &self.options, prices, bits.as_mut(), &mut found)?;
            if let Some(bits) = &mut bits
                && !found.is_sure()
                && needs_solving(&reliabilities, dimensions)
            {
                bits.solve_lost_bits(&mut found);
            }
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

    /// The trial by ordered statistics, if the word and the method allow it.
    fn ordered_bits<'a>(
        &'a self,
        word: &Reliabilities,
        hard: &'a [F::Elem],
        prices: SoftPrices,
    ) -> Option<OrderedBits<'a, F>> {
        let code = self.code();
        if self.options.method != SoftMethod::MultiTrial || code.dimension() == code.length() {
            return None;
        }
        let sizes = word.ratio_sizes()?;
        let max_bytes = self.options.limits.cost().bytes();
        let image =
            self.image.get_or_init(|| BinaryImage::new(code, sizes.len() / hard.len(), max_bytes));
        Some(OrderedBits::new(code.field(), image, hard, sizes, prices))
    }
}

/// Whether a word has lost bits in more symbols than a hard decoder can erase, but has not lost more
/// bits than the code has parity bits.
fn needs_solving(word: &Reliabilities, code: Dimensions) -> bool {
    let Some(sizes) = word.ratio_sizes() else { return false };
    let width = sizes.len() / code.length();
    let parity = code.length() - code.dimension();
    let damaged = sizes.chunks(width).filter(|bits| bits.contains(&0.0)).count();
    damaged > parity && sizes.iter().filter(|&&size| size == 0.0).count() <= width * parity
}

/// The reliabilities with nothing known of the sorted `erasures`.
fn without<'a>(reliabilities: &'a Reliabilities, erasures: &[usize]) -> Cow<'a, Reliabilities> {
    if erasures.is_empty() {
        return Cow::Borrowed(reliabilities);
    }
    let kept = |position| erasures.binary_search(&position).is_err().then_some(position);
    Cow::Owned(reliabilities.select((0..reliabilities.len()).map(kept)))
}
