//! The levels of effort, and each trial's share of a level.
//!
//! Ordered statistics and the trials on symbols first divide a level between them. A new trial on
//! symbols is a file in `trials/`, a share in [`Budget`] and a call in [`SymbolTrials::run`]. It plans
//! from the [`Context`], and gives its codewords to [`FoundCodewords`], which holds the stopping rule and
//! the probabilities.

use std::cell::OnceCell;

use gf::FiniteField;
use grs::Code;

use multitrial_hard::TrialError;
use multitrial_plan::SoftPrices;
use multitrial_word::Reliabilities;

use crate::found::FoundCodewords;
use crate::options::{SoftMethod, SoftOptions};
use crate::trials::{
    Context, Flips, InformationSets, KoetterVardy, OrderedBits, try_every_codeword,
};

/// If the weakest bits are [scattered](OrderedBits::scatter) this widely, they fail one by one, and no
/// trial on symbols finds a word that ordered statistics miss. White noise gives about 1.
const SCATTERED: f64 = 0.8;
/// Where errors come a symbol at a time, the two kinds of trial find different words. An even split
/// then loses fewer words than either kind alone.
const SHARE_BESIDE_SYMBOLS: f64 = 0.5;
/// Below this rate, information sets do better on the probabilities of symbols than ordered statistics
/// do. On FSK they draw level at the (63, 20) code.
const LEAST_RATE_OF_SYMBOLS: f64 = 1.0 / 3.0;
/// An information set counts as promising if the logarithm of its chance is at most this far below
/// that of the best trial with erasures. It is cheaper, so it wins with lower odds.
const SETS_PROMISING: f64 = -2.5;
/// Below this difference, information sets get no work.
const SETS_HOPELESS: f64 = -5.0;

/// How the trials on symbols share their part of a level's work.
struct Budget {
    flips: f64,
    information_sets: f64,
    interpolation: f64,
}

impl Budget {
    /// Flips suit a word with few errors, and information sets suit a word with few symbols to get
    /// right. The chances of the best single trial of each kind decide.
    fn new(method: SoftMethod, ln_flips: f64, ln_information_sets: f64) -> Self {
        if method == SoftMethod::KoetterVardy {
            return Self { flips: 0.0, information_sets: 0.0, interpolation: 1.0 };
        }
        match ln_information_sets - ln_flips {
            SETS_PROMISING.. => Self { flips: 0.1, information_sets: 0.7, interpolation: 0.2 },
            SETS_HOPELESS.. => Self { flips: 0.375, information_sets: 0.375, interpolation: 0.25 },
            _ => Self { flips: 0.75, information_sets: 0.0, interpolation: 0.25 },
        }
    }
}

/// Whether ordered statistics should run on a word of this code.
pub(crate) fn wants_bits<F: FiniteField>(
    code: &Code<F>,
    word: &Reliabilities,
    method: SoftMethod,
) -> bool {
    let rate = code.dimension() as f64 / code.length() as f64;
    let is_suited =
        word.ratio_sizes().is_some() || code.is_binary() || rate >= LEAST_RATE_OF_SYMBOLS;
    method == SoftMethod::MultiTrial && rate < 1.0 && is_suited
}

/// The share of the `work` of all levels that ordered statistics get.
fn share_of_bits<F: FiniteField>(code: &Code<F>, bits: &OrderedBits<'_, F>, work: f64) -> f64 {
    let share =
        if code.is_binary() || bits.scatter() >= SCATTERED { 1.0 } else { SHARE_BESIDE_SYMBOLS };
    if bits.can_start(share * work) { share } else { 0.0 }
}

/// Runs trials of rising cost on a word that its `hard` decision has not settled. `bits` is the trial
/// by ordered statistics, if the word has one.
pub(crate) fn search<F: FiniteField>(
    code: &Code<F>,
    hard: &[F::Elem],
    options: &SoftOptions,
    prices: SoftPrices,
    mut bits: Option<&mut OrderedBits<'_, F>>,
    found: &mut FoundCodewords<'_, F>,
) -> Result<(), TrialError> {
    let codewords = (code.symbol_order().log2() * code.dimension() as f64).exp2();
    let pays_for_all = |work: f64| {
        options.method == SoftMethod::MultiTrial && codewords * prices.codeword() <= work
    };
    let all_levels = (1..=options.effort).map(|level| prices.level(level));
    let levels = Vec::from_iter(all_levels.take_while(|&work| !pays_for_all(work)));
    let bit_share =
        bits.as_deref().map_or(0.0, |bits| share_of_bits(code, bits, levels.iter().sum()));

    // The trials on symbols are prepared when they first get work. They search the parent of a subcode.
    let parent = OnceCell::new();
    let reliabilities = OnceCell::new();
    let mut on_symbols = None;
    for &work in &levels {
        if let Some(bits) = &mut bits {
            bits.run(bit_share * work, found);
        }
        if bit_share < 1.0 && !found.is_sure() {
            let trials = on_symbols.get_or_insert_with(|| {
                let word = reliabilities.get_or_init(|| found.word_for_planning());
                let parent = parent.get_or_init(|| code.parent());
                SymbolTrials::new(Context::new(parent, hard, word, prices), options.method)
            });
            trials.run((1.0 - bit_share) * work, found)?;
        }
    }
    if levels.len() < options.effort && !found.is_sure() {
        try_every_codeword(code, found);
    }
    Ok(())
}

/// The trials on symbols. Each is prepared when it first gets work, and goes on from there at the next
/// level.
struct SymbolTrials<'a, F: FiniteField> {
    context: Context<'a, F>,
    budget: Budget,
    /// The number of erasures that flips start from.
    erasures: usize,
    flips: Option<Flips<F>>,
    information_sets: Option<InformationSets<F::Elem>>,
    interpolation: KoetterVardy,
}

impl<'a, F: FiniteField> SymbolTrials<'a, F> {
    fn new(context: Context<'a, F>, method: SoftMethod) -> Self {
        let Context { code, ranking, .. } = &context;
        let erasures = ranking.best_erasures(code.length() - code.dimension());
        let ln_information_set = ranking.ln_surest(code.dimension() - 1);
        Self {
            context,
            budget: Budget::new(method, erasures.ln_chance, ln_information_set),
            erasures: erasures.count,
            flips: None,
            information_sets: None,
            interpolation: KoetterVardy::default(),
        }
    }

    fn run(&mut self, work: f64, found: &mut FoundCodewords<'_, F>) -> Result<(), TrialError> {
        let Self { context, budget, .. } = self;
        if budget.flips > 0.0 {
            let flips = match &mut self.flips {
                Some(flips) => flips,
                none => none.insert(Flips::start(context, self.erasures, found)?),
            };
            flips.run(context, budget.flips * work, found)?;
        }
        if budget.information_sets > 0.0 && !found.is_sure() {
            let sets = self.information_sets.get_or_insert_with(|| InformationSets::new(context));
            sets.run(context, budget.information_sets * work, found);
        }
        if !found.is_sure() {
            self.interpolation.run(context, budget.interpolation * work, found)?;
        }
        Ok(())
    }
}
