//! The paper's `RootFinding`: from a reduced basis to the codewords within a radius.
//!
//! The form of the roots depends on the basis. For (s, ℓ) = (1, 1), the error locator can be read
//! off the basis. In rational coordinates, each root is a fraction that gives a locator. Otherwise
//! each root is a power series that gives the polynomial through the errors.

use gf::FiniteField;
use grs::Code;
use gs_interp::{Dimensions, Interpolator};
use multitrial_plan::Plan;
use multitrial_word::Decoding;
use polymat::Poly;
use rootfind::RootFinder;

use super::few_checks::few_checks_locator;
use super::one_more::OneMore;
use crate::error::TrialError;
use crate::event::{Observer, Stage};
use crate::received::Received;

/// The codewords that one trial must find.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    /// The n and k of the code that the erasures and the guess leave.
    pub(super) dimensions: Dimensions,
    pub(super) radius: usize,
}

/// The memory for root finding.
#[derive(Debug)]
pub(super) struct Roots<F: FiniteField> {
    finder: RootFinder<F>,
    one_more: OneMore<F::Elem>,
    /// For the root at hand, the polynomial through the errors or the error locator.
    errors: Poly<F::Elem>,
    /// The error positions for the root at hand.
    positions: Vec<usize>,
}

impl<F: FiniteField> Roots<F> {
    pub(super) fn new(code: &Code<F>, algorithm: rootfind::Algorithm) -> Self {
        let mut errors = Poly::zero();
        errors.reserve(code.length() + 1);
        // The plan has been held to the caller's memory limit already.
        let finder = RootFinder::new(code.field().clone()).algorithm(algorithm).max_bytes(u64::MAX);
        let positions = Vec::with_capacity(code.length());
        Self { finder, one_more: OneMore::default(), errors, positions }
    }

    /// Adds the codewords within the target's radius to `output`. Returns how many roots gave a
    /// codeword, which for power series roots also counts the codewords past the radius.
    pub(super) fn find(
        &mut self,
        field: &F,
        interpolator: &mut Interpolator<F>,
        target: Target,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<usize, TrialError> {
        let Target { dimensions, radius } = target;
        observer.begin(Stage::RootFinding);
        if let Some([u, v]) = interpolator.locators() {
            let unique_radius = dimensions.unique_radius();
            self.decode_with_locator(u, radius.min(unique_radius), received, output, observer)?;
            if radius > unique_radius {
                observer.begin(Stage::RootFinding);
                self.one_more.search(field, dimensions, [u, v], received, output)?;
            }
            return Ok(output.candidates().len());
        }

        let Self { finder, errors, positions, .. } = self;
        if let Some([numerator_degree, denominator_degree]) = interpolator.fraction_degrees(radius)
        {
            let q = interpolator.shortest()?;
            for fraction in finder.rational_roots(q, numerator_degree, denominator_degree)? {
                if interpolator.error_locator(errors, fraction) {
                    try_locator(errors, radius, positions, received, output, observer)?;
                }
            }
            return Ok(output.candidates().len());
        }

        let terms = interpolator.series_terms(radius);
        let roots = finder.series_roots(interpolator.shortest()?, terms)?;
        observer.begin(Stage::Verification);
        let mut codewords = 0;
        for series in roots {
            if interpolator.error_polynomial(errors, series)? {
                codewords += 1;
                received.subtract_errors(errors, radius, positions, output)?;
            }
        }
        Ok(codewords)
    }

    /// Adds the codeword within half the distance and the plan's radius, if there is one, without
    /// building a basis. The plan's code must have at most `FEW_CHECKS` parity checks.
    pub(super) fn decode_few_checks(
        &mut self,
        field: &F,
        plan: &Plan,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let Self { errors: locator, positions, .. } = self;
        let dimensions = plan.dimensions();
        let checks = dimensions.minimum_distance() - 1;
        // Without re-encoding there are more terms than checks, and the syndromes stand last.
        let terms = received.syndromes().reversed();
        few_checks_locator(field, &terms[terms.len() - checks..], locator);
        let radius = plan.radius().min(dimensions.unique_radius());
        try_locator(locator, radius, positions, received, output, &mut Observer(None))
    }

    /// Adds the codeword within `radius` whose error locator is `u`, if there is one. With the u of
    /// the first basis, this is unique decoding.
    pub(super) fn decode_with_locator(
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

/// Adds the codeword whose errors are the roots of `locator`, if there is one within `radius`.
///
/// The locator must be the coefficient of Y in an interpolation polynomial Q that is linear in Y,
/// and whose leading term has Y. Such a Q has a root exactly if the locator vanishes at as many
/// points as its degree, and those points are then the errors.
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
    received.correct_with_locator(locator, positions, output)
}
