//! The levels of effort, and each trial's share of a level.
//!
//! A new kind of trial is a file in `trials/`, a share in [`Budget`] and a call in [`search`]. It
//! plans from the [`Context`], and gives its codewords to [`FoundCodewords`], which holds the stopping
//! rule and the probabilities.

use gf::FiniteField;
use grs::Code;
use multitrial_hard::TrialError;
use multitrial_plan::SoftPrices;

use crate::found::FoundCodewords;
use crate::options::{SoftMethod, SoftOptions};
use crate::trials::{
    Context, Flips, InformationSets, KoetterVardy, OrderedBits, try_every_codeword,
};

/// Ordered statistics get this share of each level, if the word has ratios for bits.
const BIT_SHARE: f64 = 0.875;
/// Ordered statistics run this many levels before the trials on symbols are prepared.
const BITS_FIRST: usize = 4;
/// An information set counts as promising if the logarithm of its chance is at most this far below
/// that of the best trial with erasures. It is cheaper, so it wins with lower odds.
const SETS_PROMISING: f64 = -2.5;
/// Below this difference, information sets get no work.
const SETS_HOPELESS: f64 = -5.0;

/// The share of a level's work that each kind of trial gets.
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

/// Runs trials of rising cost on a word that its `hard` decision has not settled.
pub(crate) fn search<F: FiniteField>(
    code: &Code<F>,
    hard: &[F::Elem],
    options: &SoftOptions,
    prices: SoftPrices,
    mut bits: Option<&mut OrderedBits<'_, F>>,
    found: &mut FoundCodewords<'_, F>,
) -> Result<(), TrialError> {
    let codewords = (code.field().order().log2() * code.dimension() as f64).exp2();
    let is_exhaustive = |level: usize| {
        options.method == SoftMethod::MultiTrial
            && codewords * prices.codeword() <= prices.level(level)
    };
    let levels = (1..=options.effort).take_while(|&level| !is_exhaustive(level)).count();
    let work_up_to = |last: usize| (1..=last).map(|level| prices.level(level)).sum::<f64>();
    let lead = levels.min(BITS_FIRST);
    let mut bit_share = 0.0;
    if let Some(bits) = &mut bits
        && bits.price() <= work_up_to(levels) + prices.preparation()
    {
        bit_share = BIT_SHARE;
        bits.run(bit_share * work_up_to(lead), found);
        if found.is_sure() {
            return Ok(());
        }
    }
    let reliabilities = found.word_for_planning();
    let context = Context::new(code, hard, &reliabilities, prices);
    let ranking = &context.ranking;
    let erasures = ranking.best_erasures(code.length() - code.dimension());
    let ln_information_set = ranking.ln_surest(code.dimension() - 1);
    let budget = Budget::new(options.method, erasures.ln_chance, ln_information_set);

    // A trial is prepared when it first gets work, and goes on from there at the next level.
    let mut flips = None;
    let mut information_sets = None;
    let mut interpolation = KoetterVardy::default();
    for level in 1..=levels {
        if let Some(bits) = &mut bits
            && level > lead
        {
            bits.run(bit_share * prices.level(level), found);
            if found.is_sure() {
                break;
            }
        }
        let work = (1.0 - bit_share) * prices.level(level);
        if budget.flips > 0.0 {
            let flips = match &mut flips {
                Some(flips) => flips,
                none => none.insert(Flips::start(&context, erasures.count, found)?),
            };
            flips.run(&context, budget.flips * work, found)?;
        }
        if budget.information_sets > 0.0 && !found.is_sure() {
            let sets = information_sets.get_or_insert_with(|| InformationSets::new(&context));
            sets.run(&context, budget.information_sets * work, found);
        }
        if !found.is_sure() {
            interpolation.run(&context, budget.interpolation * work, found)?;
        }
        if found.is_sure() {
            break;
        }
    }
    if levels < options.effort && !found.is_sure() {
        try_every_codeword(code, found);
    }
    Ok(())
}
