//! The levels of effort, and each trial's share of a level.

use gf::FiniteField;
use multitrial_plan::SoftPrices;

use crate::met::Met;
use crate::options::{SoftMethod, SoftOptions};
use crate::ranking::{MAX_CHOICES, Ranking};
use crate::trials::{Flips, InformationSets, KoetterVardy, Word, try_all};
use multitrial_hard::TrialError;

/// The parts of a level's work.
struct Shares {
    interpolation: f64,
    flips: f64,
    information_sets: f64,
}

impl Shares {
    /// Flips suit a word with few errors, and information sets one with few symbols to get right.
    /// The odds of the best single trial of each kind decide.
    fn new(method: SoftMethod, ln_flips: f64, ln_information_sets: f64) -> Self {
        let [interpolation, flips, information_sets] = match ln_information_sets - ln_flips {
            _ if method == SoftMethod::KoetterVardy => [1.0, 0.0, 0.0],
            -2.5.. => [0.2, 0.1, 0.7],
            -5.0.. => [0.25, 0.375, 0.375],
            _ => [0.25, 0.75, 0.0],
        };
        Self { interpolation, flips, information_sets }
    }
}

/// Runs trials of rising cost on a word that its `hard` decision has not settled.
pub(crate) fn search<F: FiniteField>(
    met: &mut Met<'_, F>,
    hard: &[F::Elem],
    options: &SoftOptions,
) -> Result<(), TrialError> {
    let (code, ranking) = (met.code, Ranking::new(met.word));
    let (length, dimension) = (code.length(), code.dimension());
    let prices = SoftPrices::new(length, dimension, size_of::<F::Elem>(), options.limits);
    let ranks = ranking.choices.iter().map(|choice| choice.rank + 1).max().unwrap_or(1);
    let mut values = vec![hard.to_vec(); ranks.min(MAX_CHOICES)];
    for choice in &ranking.choices {
        values[choice.rank][choice.position] = met.word.symbol(code.field(), choice.key);
    }
    values.iter_mut().for_each(|row| code.symbols_to_values(row));
    let word = Word { code, hard, ranking: &ranking, values, prices };

    let (erasures, ln_flips) = ranking.best_erasures(length - dimension);
    let shares = Shares::new(options.method, ln_flips, ranking.ln_surest(dimension - 1));
    let every_codeword = (met.word.order().log2() * dimension as f64).exp2() * prices.codeword();
    let (mut interpolation, mut flips, mut information_sets) =
        (KoetterVardy::default(), None, None);
    for level in 1..=options.effort {
        let work = prices.level(level);
        if every_codeword <= work && options.method == SoftMethod::MultiTrial {
            try_all(met);
            break;
        }
        if shares.flips > 0.0 {
            let flips = match &mut flips {
                Some(flips) => flips,
                none => none.insert(Flips::start(&word, erasures, met)?),
            };
            flips.run(&word, shares.flips * work, met)?;
        }
        if shares.information_sets > 0.0 && !met.is_sure() {
            let sets = information_sets.get_or_insert_with(|| InformationSets::new(&word));
            sets.run(&word, shares.information_sets * work, met);
        }
        if !met.is_sure() {
            interpolation.run(&word, shares.interpolation * work, met)?;
        }
        if met.is_sure() {
            break;
        }
    }
    Ok(())
}
