//! Kötter–Vardy: multiplicities in proportion to the probabilities, with a growing list size.

use gf::FiniteField;
use gs_interp::Zeros;
use multitrial_plan::SoftPrices;

use super::Word;
use crate::met::Met;
use crate::ranking::Ranking;
use multitrial_hard::TrialError;
use multitrial_hard::codewords_through;

/// A list size of 1 gives what erasing the least sure symbols does.
const LEAST_LIST_SIZE: usize = 2;

#[derive(Default)]
pub(crate) struct KoetterVardy {
    /// The last one tried.
    list_size: usize,
    /// Work that no larger list size could be paid with.
    saved: f64,
}

/// The multiplicity of each choice, as far as it is not zero.
struct Assignment {
    list_size: usize,
    multiplicities: Vec<usize>,
    work: f64,
    fits: bool,
}

impl KoetterVardy {
    /// Interpolates once, with the largest list size that the work pays for.
    pub(crate) fn run<F: FiniteField>(
        &mut self,
        word: &Word<'_, F>,
        work: f64,
        met: &mut Met<'_, F>,
    ) -> Result<(), TrialError> {
        let dimension = word.code.dimension();
        let Some(assignment) = self.next(word.ranking, dimension, word.prices, work) else {
            return Ok(());
        };
        let mut zeros = Zeros::new().max_bytes(u64::MAX);
        for (choice, &multiplicity) in word.ranking.choices.iter().zip(&assignment.multiplicities) {
            zeros.push(choice.position, word.value(choice), multiplicity);
        }
        let found = codewords_through(word.code, &zeros, assignment.list_size)?;
        found.into_iter().for_each(|mut values| met.add_values(&mut values));
        Ok(())
    }

    fn next(
        &mut self,
        ranking: &Ranking,
        dimension: usize,
        prices: SoftPrices,
        work: f64,
    ) -> Option<Assignment> {
        self.saved += work;
        let first = (self.list_size + 1).max(LEAST_LIST_SIZE);
        let sizes = std::iter::successors(Some(first), |size| Some(size + 1 + size / 16));
        let fits = |own: &Assignment| own.work <= self.saved && own.fits;
        let assignment = sizes
            .map(|size| Assignment::new(ranking, dimension, prices, size))
            .take_while(fits)
            .last()?;
        (self.list_size, self.saved) = (assignment.list_size, self.saved - assignment.work);
        Some(assignment)
    }
}

impl Assignment {
    /// ⌊λ·p⌋, for about the largest λ whose conditions are fewer than the monomials that have a
    /// weighted degree below that of Y^(ℓ+1).
    fn new(ranking: &Ranking, dimension: usize, prices: SoftPrices, list_size: usize) -> Self {
        let monomials = (dimension.max(2) - 1) * (list_size + 1) * (list_size + 2) / 2;
        let scaled = |scale: f64| {
            let each =
                ranking.choices.iter().map(move |choice| (scale * choice.probability) as usize);
            each.take_while(|&multiplicity| multiplicity > 0)
        };
        let conditions = |multiplicity: usize| multiplicity * (multiplicity + 1) / 2;
        let (mut low, mut high) =
            (0.0, (list_size + 2) as f64 / ranking.choices[0].probability.max(1e-9));
        for _ in 0..14 {
            let middle = f64::midpoint(low, high);
            let fits = scaled(middle).map(conditions).sum::<usize>() < monomials;
            (low, high) = if fits { (middle, high) } else { (low, middle) };
        }
        let multiplicities = Vec::from_iter(scaled(low));
        let left = multiplicities.iter().skip(dimension).copied().map(conditions).sum();
        let highest = multiplicities.first().copied().unwrap_or(0);
        let work = prices.interpolation(left, highest, list_size);
        let fits = prices.interpolation_fits(left, highest, list_size);
        Self { list_size, multiplicities, work, fits }
    }
}
