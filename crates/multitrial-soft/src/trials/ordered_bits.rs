//! Ordered statistics on the bits of a code over GF(2^m).

use gf::FiniteField;
use multitrial_plan::SoftPrices;

use crate::coordinates::Coordinates;
use crate::found::FoundCodewords;
use crate::ordered::OrderedStatistics;

pub(crate) struct OrderedBits<'a, F: FiniteField> {
    field: &'a F,
    hard: &'a [F::Elem],
    coordinates: &'a Coordinates<'a>,
    search: OrderedStatistics<'a>,
    /// The work that was left over, because it did not pay for the next round.
    saved: f64,
}

impl<'a, F: FiniteField> OrderedBits<'a, F> {
    /// The trial that runs this `search` for the errors of the `hard` decision, in these `coordinates`.
    pub(crate) fn new(
        field: &'a F,
        hard: &'a [F::Elem],
        coordinates: &'a Coordinates<'a>,
        search: OrderedStatistics<'a>,
        prices: SoftPrices,
    ) -> Self {
        Self { field, hard, coordinates, search, saved: prices.preparation() }
    }

    /// Whether the `work` pays for the first round.
    pub(crate) fn can_start(&self, work: f64) -> bool {
        self.search.price() <= self.saved + work
    }

    /// See [`Coordinates::scatter`].
    pub(crate) fn scatter(&self) -> f64 {
        self.coordinates.scatter(self.search.weakest())
    }

    /// Runs the rounds that the work pays for.
    pub(crate) fn run(&mut self, work: f64, found: &mut FoundCodewords<'_, F>) {
        self.saved += work;
        while !found.is_sure() && self.search.price() <= self.saved {
            self.run_round(found);
        }
    }

    /// Solves for the lost bits if no level has paid for that, and the limits allow it.
    pub(crate) fn solve_lost_bits(&mut self, found: &mut FoundCodewords<'_, F>) {
        while self.search.is_starting() && self.search.price().is_finite() {
            self.run_round(found);
        }
    }

    fn run_round(&mut self, found: &mut FoundCodewords<'_, F>) {
        let was_starting = self.search.is_starting();
        let price = self.search.price();
        let findings = self.search.run_round();
        self.saved -= price + findings.extra_work;
        if was_starting && !self.search.is_starting() {
            found.note_dependence(self.coordinates, &self.search);
        }
        // All patterns of a round are handed in, since a later pattern may rival a sure one.
        for wrong_bits in findings.patterns {
            let mut codeword = self.hard.to_vec();
            for axis in wrong_bits.into_iter().map(|bit| self.coordinates.axis(bit as usize)) {
                let error = self.field.element_u64(axis.error).unwrap_or(self.field.zero());
                codeword[axis.position] = self.field.add(codeword[axis.position], error);
            }
            found.add(&codeword);
        }
    }
}
