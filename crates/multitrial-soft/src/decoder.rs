//! The decoder for words of reliabilities.

use std::borrow::Cow;
use std::sync::OnceLock;

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_hard::{ListDecoder, TrialError};
use multitrial_plan::{Request, SoftPrices};
use multitrial_word::{Decoding, Effort, Grounds, Reliabilities, Word};

use crate::coordinates::Coordinates;
use crate::found::FoundCodewords;
use crate::options::SoftOptions;
use crate::ordered::OrderedStatistics;
use crate::search::{search, wants_bits};
use crate::trials::{BinaryImage, HardLists, OrderedBits};

/// Finds the likeliest codewords for the words of one code. A word takes one thread.
#[derive(Clone, Debug)]
pub struct LikelihoodDecoder<F: FiniteField> {
    /// Decodes the hard decision up to half the distance, which is the first trial.
    unique: ListDecoder<F>,
    /// Decodes the hard decision further, which is the last trial for a word of ratios.
    hard_lists: HardLists<F>,
    /// The code as a binary code. It is made when a word first needs it.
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
        let radius = Dimensions::new(code.length(), code.parent_dimension())?.unique_radius();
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
        word.check_reliabilities(code.length(), &code.symbol_order())?;
        code.check_positions(word.erasures())?;
        let mut erasures = word.erasures().to_vec();
        erasures.sort_unstable();
        erasures.dedup();
        let reliabilities = without(reliabilities, &erasures);
        let hard = reliabilities.hard_decision(code.field());

        let dimensions = self.unique.plan().dimensions();
        let max_bytes = self.options.limits.cost().bytes();
        let mut found =
            FoundCodewords::new(code, self.own_dimensions()?, &reliabilities, max_bytes);
        self.unique.worker().decode_symbols_into(&hard, &erasures, output, None)?;
        found.add_hard_list(output);
        output.clear();
        if !found.is_sure() && self.options.effort > 0 {
            self.run_trials(&reliabilities, &hard, &mut found)?;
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

    /// The code's n and k. For a subfield subcode, this k is below that of the plan.
    fn own_dimensions(&self) -> Result<Dimensions, TrialError> {
        Ok(Dimensions::new(self.code().length(), self.code().dimension())?)
    }

    /// Runs the levels of effort on a word that its `hard` decision has not settled.
    fn run_trials(
        &self,
        word: &Reliabilities,
        hard: &[F::Elem],
        found: &mut FoundCodewords<'_, F>,
    ) -> Result<(), TrialError> {
        let Self { options, image, .. } = self;
        let code = self.code();
        let field = code.field();
        let prices = SoftPrices::new(
            code.length(),
            code.parent_dimension(),
            size_of::<F::Elem>(),
            options.limits,
        );
        let dimensions = self.own_dimensions()?;
        let coordinates = wants_bits(code, word, options.method).then(|| Coordinates::new(word));
        let Some(coordinates) = coordinates.flatten() else {
            return search(code, hard, options, prices, None, found);
        };
        let max_bytes = options.limits.cost().bytes();
        let image =
            image.get_or_init(|| BinaryImage::new(code, coordinates.symbol_bits, max_bytes));
        let checks = coordinates.checks(image.checks());
        let syndrome = image.syndrome(hard);
        let statistics = OrderedStatistics::new(
            &checks,
            syndrome,
            &coordinates.sizes,
            field.bit_kernels(),
            prices,
        );
        let mut bits = OrderedBits::new(field, hard, &coordinates, statistics, prices);
        search(code, hard, options, prices, Some(&mut bits), found)?;
        if !found.is_sure() && needs_solving(word, dimensions, code.minimum_distance()) {
            bits.solve_lost_bits(found);
        }
        Ok(())
    }
}

/// Whether a word has lost bits in more symbols than a hard decoder can erase, but has not lost more
/// bits than the code has parity bits.
fn needs_solving(word: &Reliabilities, code: Dimensions, distance: usize) -> bool {
    let Some(sizes) = word.ratio_sizes() else { return false };
    let width = sizes.len() / code.length();
    let parity = code.length() - code.dimension();
    let damaged = sizes.chunks(width).filter(|bits| bits.contains(&0.0)).count();
    damaged >= distance && sizes.iter().filter(|&&size| size == 0.0).count() <= width * parity
}

/// The reliabilities with nothing known of the sorted `erasures`.
fn without<'a>(reliabilities: &'a Reliabilities, erasures: &[usize]) -> Cow<'a, Reliabilities> {
    if erasures.is_empty() {
        return Cow::Borrowed(reliabilities);
    }
    let kept = |position| erasures.binary_search(&position).is_err().then_some(position);
    Cow::Owned(reliabilities.select((0..reliabilities.len()).map(kept)))
}
