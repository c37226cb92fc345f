//! From a reduced basis to the codewords within a radius.

use gf::FiniteField;
use grs::Code;
use gs_interp::Interpolator;
use polymat::Poly;
use rootfind::RootFinder;

use super::few_checks::few_checks_locator;
use super::one_more::OneMore;
use crate::error::TrialError;
use crate::event::Observer;
use crate::event::Stage;
use crate::received::Received;
use multitrial_plan::Plan;
use multitrial_word::Decoding;

#[derive(Debug)]
pub(super) struct Roots<F: FiniteField> {
    finder: RootFinder<F>,
    one_more: OneMore<F::Elem>,
    /// The polynomial through the errors, or their locator.
    errors: Poly<F::Elem>,
    positions: Vec<usize>,
}

impl<F: FiniteField> Roots<F> {
    pub(super) fn new(code: &Code<F>, algorithm: rootfind::Algorithm) -> Self {
        let mut errors = Poly::zero();
        errors.reserve(code.length() + 1);
        // The plan has been held to the user's limits already.
        let finder = RootFinder::new(code.field().clone()).algorithm(algorithm).max_bytes(u64::MAX);
        let positions = Vec::with_capacity(code.length());
        Self { finder, one_more: OneMore::default(), errors, positions }
    }

    /// Adds the codewords, and returns how many roots gave one, at any distance.
    pub(super) fn find(
        &mut self,
        field: &F,
        interpolator: &mut Interpolator<F>,
        (plan, radius): (&Plan, usize),
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<usize, TrialError> {
        observer.begin(Stage::RootFinding);
        if let Some([u, v]) = interpolator.locators() {
            let half = plan.dimensions().unique_radius();
            self.of_locator(u, radius.min(half), received, output, observer)?;
            if radius > half {
                observer.begin(Stage::RootFinding);
                self.one_more.search(field, plan.dimensions(), [u, v], received, output)?;
            }
            return Ok(output.candidates().len());
        }
        let Self { finder, errors, positions, .. } = self;
        if let Some([above, below]) = interpolator.fraction_degrees(radius) {
            for fraction in finder.rational_roots(interpolator.shortest()?, above, below)? {
                if interpolator.error_locator(errors, fraction) {
                    try_locator(errors, radius, positions, received, output, observer)?;
                }
            }
            return Ok(output.candidates().len());
        }
        let terms = interpolator.series_terms(radius);
        let roots = finder.series_roots(interpolator.shortest()?, terms)?;
        observer.begin(Stage::Verification);
        let mut count = 0;
        for series in roots {
            if interpolator.error_polynomial(errors, series)? {
                count += 1;
                received.subtract(errors, radius, positions, output)?;
            }
        }
        Ok(count)
    }

    /// Unique decoding without a basis.
    pub(super) fn of_few_checks(
        &mut self,
        field: &F,
        plan: &Plan,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let (Self { errors, positions, .. }, code) = (self, plan.dimensions());
        let all = received.syndromes().reversed();
        few_checks_locator(field, &all[all.len() + 1 - code.minimum_distance()..], errors);
        let radius = plan.radius().min(code.unique_radius());
        try_locator(errors, radius, positions, received, output, &mut Observer(None))
    }

    /// Unique decoding, if `u` is the first trial's.
    pub(super) fn of_locator(
        &mut self,
        u: &Poly<F::Elem>,
        radius: usize,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<(), TrialError> {
        try_locator(u, radius, &mut self.positions, received, output, observer)
    }
}

/// A Q that is linear in Y, and leads there, has a root exactly if its coefficient of Y vanishes on
/// as many points as its degree. Those are the errors.
fn try_locator<F: FiniteField>(
    locator: &Poly<F::Elem>,
    radius: usize,
    positions: &mut Vec<usize>,
    received: &mut Received<F>,
    output: &mut Decoding<F::Elem>,
    observer: &mut Observer<'_, F::Elem>,
) -> Result<(), TrialError> {
    if locator.degree() > Some(radius) {
        return Ok(());
    }
    received.positions_where(locator, true, positions);
    if locator.degree() != Some(positions.len()) {
        return Ok(());
    }
    observer.begin(Stage::Verification);
    received.correct_with(locator, positions, output)
}
