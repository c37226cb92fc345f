//! Kötter–Vardy: multiplicities in proportion to the probabilities, with a growing list size.

use gf::FiniteField;
use gs_interp::Zeros;
use multitrial_hard::{TrialError, codewords_through};
use multitrial_plan::SoftPrices;

use super::context::Context;
use crate::found::FoundCodewords;
use crate::ranking::Ranking;

/// A list size of 1 gives what erasing the least sure symbols does.
const LEAST_LIST_SIZE: usize = 2;
/// From one list size to the next that is priced, the size grows by 1 and by one part in this many.
const GROWTH_PARTS: usize = 16;
/// The search for λ halves its range this often, which is finer than any multiplicity needs.
const BISECTIONS: usize = 14;

#[derive(Default)]
pub(crate) struct KoetterVardy {
    /// The list size of the last interpolation.
    list_size: usize,
    /// The work that was left over, because it did not pay for a larger list size.
    saved: f64,
}

/// One interpolation, with its price.
struct Assignment {
    list_size: usize,
    /// The multiplicity of each of the ranking's choices, up to the last that is not zero.
    multiplicities: Vec<usize>,
    work: f64,
    fits_memory: bool,
}

impl KoetterVardy {
    /// Interpolates once, with the largest list size that the work pays for.
    pub(crate) fn run<F: FiniteField>(
        &mut self,
        context: &Context<'_, F>,
        work: f64,
        found: &mut FoundCodewords<'_, F>,
    ) -> Result<(), TrialError> {
        let dimension = context.code.dimension();
        let Some(assignment) = self.next(&context.ranking, dimension, context.prices, work) else {
            return Ok(());
        };
        let mut zeros = Zeros::new().max_bytes(u64::MAX);
        for (choice, &multiplicity) in
            context.ranking.choices.iter().zip(&assignment.multiplicities)
        {
            zeros.push(choice.position, context.value(choice), multiplicity);
        }
        let codewords = codewords_through(context.code, &zeros, assignment.list_size)?;
        codewords.into_iter().for_each(|mut values| found.add_values(&mut values));
        Ok(())
    }

    /// The largest new interpolation that the saved work pays for, if there is one.
    fn next(
        &mut self,
        ranking: &Ranking,
        dimension: usize,
        prices: SoftPrices,
        work: f64,
    ) -> Option<Assignment> {
        self.saved += work;
        let first = (self.list_size + 1).max(LEAST_LIST_SIZE);
        let sizes = std::iter::successors(Some(first), |size| Some(size + 1 + size / GROWTH_PARTS));
        let fits = |next: &Assignment| next.work <= self.saved && next.fits_memory;
        let assignment = sizes
            .map(|size| Assignment::new(ranking, dimension, prices, size))
            .take_while(fits)
            .last()?;
        self.list_size = assignment.list_size;
        self.saved -= assignment.work;
        // Many equally likely choices all get the multiplicity zero, until the list is long.
        (!assignment.multiplicities.is_empty()).then_some(assignment)
    }
}

impl Assignment {
    /// Gives a choice of probability p the multiplicity ⌊λ·p⌋. λ is about the largest whose
    /// conditions are fewer than the monomials with a weighted degree below that of Y^(ℓ+1).
    ///
    /// Only the proportions of the probabilities count. So the multiplicities grow with the list size
    /// however little the word says, and the price, which follows them, bounds the list size too.
    fn new(ranking: &Ranking, dimension: usize, prices: SoftPrices, list_size: usize) -> Self {
        let monomials = (dimension.max(2) - 1) * (list_size + 1) * (list_size + 2) / 2;
        let likeliest = ranking.choices[0].probability;
        let scaled = |highest: f64| {
            let scale = highest / likeliest;
            let each =
                ranking.choices.iter().map(move |choice| (scale * choice.probability) as usize);
            each.take_while(|&multiplicity| multiplicity > 0)
        };
        let conditions = |multiplicity: usize| multiplicity * (multiplicity + 1) / 2;
        let mut low = 0.0;
        let mut high = (list_size + 2) as f64;
        for _ in 0..BISECTIONS {
            let middle = f64::midpoint(low, high);
            if scaled(middle).map(conditions).sum::<usize>() < monomials {
                low = middle;
            } else {
                high = middle;
            }
        }
        let multiplicities = Vec::from_iter(scaled(low));
        // Re-encoding removes the conditions of the k highest multiplicities.
        let left = multiplicities.iter().skip(dimension).copied().map(conditions).sum();
        let highest = multiplicities.first().copied().unwrap_or(0);
        let work = prices.interpolation(left, highest, list_size);
        let fits_memory = prices.interpolation_fits(left, highest, list_size);
        Self { list_size, multiplicities, work, fits_memory }
    }
}

#[test]
fn the_work_bounds_the_list_size_of_a_word_that_says_nothing() {
    let order = ((1u64 << 61) - 1).into();
    let prices = SoftPrices::new(6, 2, 8, multitrial_plan::Limits::new());
    for list in [vec![], vec![(5u64, 1e-12)], vec![(5, 0.9)]] {
        for count in [1, 6] {
            let lists = (0..6).map(|position| if position < count { list.clone() } else { vec![] });
            let word = multitrial_word::Reliabilities::listed(&order, lists).unwrap();
            let next =
                KoetterVardy::default().next(&Ranking::new(&word), 2, prices, prices.level(5));
            // The basis has (ℓ + 1)² entries, and each condition touches a row of them.
            let list_size = next.unwrap().list_size as f64;
            assert!(list_size.powi(3) < prices.level(5), "{list:?} {count}: {list_size}");
        }
    }
}
