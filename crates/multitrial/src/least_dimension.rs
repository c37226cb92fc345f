//! Fitting without a known degree.

use gf::FiniteField;
use gs_interp::Dimensions;
use polymat::Interrupt;

use crate::{Candidate, Chances, Error, Mode, Options, Plan, Radius, fit};

/// The logarithm of the most that a candidate's chance may be, times the number of k to try.
const SIGNIFICANT: f64 = -3.0;
/// Among many points, the k that are tried lie this fraction of k, or of n − k, apart.
const STRIDE: usize = 32;

/// The least k for which [`fit`] has a candidate whose [chance](Chances) is below 1/(1000 n).
///
/// A radius in `options` holds for each k that reaches it, and the others get their default. Up to
/// 127 points, every k is tried. Past that, O(log n) are, and a polynomial can be missed if its errors
/// come within a few per cent of the radius.
///
/// ```
/// let points = [(1, 47), (2, 9), (3, 57), (4, 62), (5, 67), (6, 72), (7, 77), (8, 1)];
/// let field = multitrial::gf::Prime16::new(101)?;
/// assert_eq!(multitrial::least_dimension(field, &points, &Default::default())?, Some(2));
/// # Ok::<(), multitrial::Error>(())
/// ```
///
/// # Errors
/// As [`fit`], and if the k that failed have together passed the limit on multiplications.
pub fn least_dimension<F: FiniteField>(
    field: F,
    points: &[(F::Elem, F::Elem)],
    options: &Options,
) -> Result<Option<usize>, Error> {
    let (options, mut least) = (options.clone().mode(Mode::Closest), None);
    let plan = |options: &Options, dimensions| options.plan_over(&field, dimensions);
    try_dimensions(points.len(), STRIDE, &options, &plan, &mut |options, dimensions| {
        let found = fit(field.clone(), points, dimensions.dimension(), options)?;
        let closest = found.candidates().first();
        let last_term =
            |found: &Candidate<_>| found.message().iter().rposition(|&c| !field.is_zero(c));
        least = closest.map(|closest| last_term(closest).unwrap_or(0) + 1);
        Ok(closest
            .map(|closest| Chances::new(dimensions, &field.order()).log10(closest.distance(), 0)))
    })
    .map(|significant| least.filter(|_| significant))
}

/// Gives the chance of the best candidate for these dimensions, if there is one.
type Attempt<'a> = dyn FnMut(&Options, Dimensions) -> Result<Option<f64>, Error> + 'a;

/// Makes attempts at rising k, and says whether it stopped at one that was significant.
pub(crate) fn try_dimensions(
    length: usize,
    stride: usize,
    options: &Options,
    plan: &dyn Fn(&Options, Dimensions) -> Result<Plan, Error>,
    attempt: &mut Attempt<'_>,
) -> Result<bool, Error> {
    let fallback = options.clone().radius(Radius::Default);
    let (mut dimension, mut spent) = (1, 0u64);
    while dimension < length {
        Interrupt::checkpoint();
        if spent > options.request.limits().cost().multiplications() {
            return Err(Error::DimensionUnknown { dimension });
        }
        let dimensions = Dimensions::new(length, dimension)?;
        let (options, plan) = match plan(options, dimensions) {
            Ok(plan) => (options, plan),
            Err(_) => (&fallback, plan(&fallback, dimensions)?),
        };
        let chance = attempt(options, dimensions)?;
        if chance.is_some_and(|chance| chance + (length as f64).log10() < SIGNIFICANT) {
            return Ok(true);
        }
        spent = spent.saturating_add(plan.cost().multiplications());
        dimension += (dimension.min(length - dimension) / stride).max(1);
    }
    Ok(false)
}
