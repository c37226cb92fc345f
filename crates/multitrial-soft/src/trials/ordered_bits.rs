//! Ordered statistics on the bits of a code over GF(2^m).

use gf::FiniteField;
use multitrial_plan::SoftPrices;

use super::binary_image::BinaryImage;
use crate::found::FoundCodewords;
use crate::ordered::OrderedStatistics;

pub(crate) struct OrderedBits<'a, F: FiniteField> {
    image: &'a BinaryImage<F>,
    hard: &'a [F::Elem],
    search: OrderedStatistics<'a>,
    /// The work that was left over, because it did not pay for the next round.
    saved: f64,
}

impl<'a, F: FiniteField> OrderedBits<'a, F> {
    /// Prepares the trial for a `hard` decision whose bits have ratios of these `sizes`.
    pub(crate) fn new(
        field: &F,
        image: &'a BinaryImage<F>,
        hard: &'a [F::Elem],
        sizes: &[f32],
        prices: SoftPrices,
    ) -> Self {
        let syndrome = image.syndrome(hard);
        let search =
            OrderedStatistics::new(image.checks(), syndrome, sizes, field.bit_kernels(), prices);
        Self { image, hard, search, saved: prices.preparation() }
    }

    /// The work of the next round.
    pub(crate) fn price(&self) -> f64 {
        self.search.price()
    }

    /// Runs the rounds that the work pays for.
    pub(crate) fn run(&mut self, work: f64, found: &mut FoundCodewords<'_, F>) {
        self.saved += work;
        while !found.is_sure() && self.price() <= self.saved {
            self.saved -= self.price();
            self.run_round(found);
        }
    }

    /// Solves for the lost bits if no level has paid for that, and the limits allow it.
    pub(crate) fn solve_lost_bits(&mut self, found: &mut FoundCodewords<'_, F>) {
        while self.search.is_starting() && self.price().is_finite() {
            self.run_round(found);
        }
    }

    fn run_round(&mut self, found: &mut FoundCodewords<'_, F>) {
        let was_starting = self.search.is_starting();
        let patterns = self.search.run_round();
        if was_starting && !self.search.is_starting() {
            let (weakest, is_independent) = self.search.pivots();
            found.note_weakest(weakest, is_independent);
        }
        // All patterns of a round are handed in, since a later pattern may rival a sure one.
        for wrong_bits in patterns {
            found.add(&self.image.flipped(self.hard, &wrong_bits));
        }
    }
}
