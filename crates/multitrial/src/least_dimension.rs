//! Fitting without a known degree.

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_plan::{Mode, Plan, Radius};
use multitrial_word::Chances;
use polymat::{Interrupt, Points, Poly};

use crate::error::Error;
use crate::fit::fit;
use crate::options::Options;

/// The logarithm of the most that a candidate's chance may be, times the number of k to try.
const SIGNIFICANT: f64 = -3.0;
/// Among many points, the k that are tried lie this fraction of k, or of n − k, apart.
const STRIDE: usize = 32;
/// Up to this many points the stride is 1, and no k is left out to save time.
const FEW_POINTS: usize = 4 * STRIDE - 1;
/// Once a polynomial is known among many points, the search for a rival of lower degree may take this
/// many multiplications, which is some tens of milliseconds.
const RIVAL_BUDGET: u64 = 20_000_000;
/// What the search for a rival is charged for each k, for its plan and its code.
const SETUP_COST: u64 = RIVAL_BUDGET / 8;

/// The least k for which [`fit`] has a candidate whose [chance](Chances) is below 1/(1000 n).
///
/// A radius in `options` holds for each k that reaches it, and any other k gets its default radius.
///
/// The cheapest trial comes first: one pass of O(n²) finds the polynomials within half the distance,
/// for all k at once. A lower k is then tried only if it could have a candidate too. Up to 127
/// points, that settles every k. Among more points only O(log n) values of k are tried, so a
/// polynomial can be missed if its errors come within a few per cent of the radius. It can also be
/// missed if it lies past half the distance, while one of higher degree lies within.
///
/// ```
/// let points = [(1, 47), (2, 9), (3, 57), (4, 62), (5, 67), (6, 72), (7, 77), (8, 1)];
/// let field = multitrial::gf::Prime16::new(101)?;
/// assert_eq!(multitrial::least_dimension(field, &points, &Default::default())?, Some(2));
/// # Ok::<(), multitrial::Error>(())
/// ```
///
/// # Errors
/// If [`fit`] refuses the points or the options, or if the k that failed have together passed the
/// limit on multiplications.
pub fn least_dimension<F: FiniteField>(
    field: F,
    points: &[(F::Elem, F::Elem)],
    options: &Options,
) -> Result<Option<usize>, Error> {
    let options = options.clone().mode(Mode::Closest);
    let search = DimensionSearch {
        length: points.len(),
        stride: STRIDE,
        options: &options,
        plan: &|options, dimensions| options.plan_over(&field, dimensions),
    };
    let order = field.order();
    let chance = |dimensions, errors| Chances::new(dimensions, &order).log10(errors, 0);
    let mut known = None;
    if points.len() > 1 {
        // The plan refuses too many points before any work is done on them.
        let _ = search.plan_for(1)?;
        let budget = options.request.limits().cost().multiplications();
        for found in unique_fits(&field, points, budget) {
            known = search.as_known(found, &chance).or(known);
        }
    }
    let mut least = None;
    let is_significant = search.run(known, &mut |options, dimensions| {
        let found = fit(field.clone(), points, dimensions.dimension(), options)?;
        let Some(closest) = found.candidates().first() else { return Ok(None) };
        let degree = closest.message().iter().rposition(|&c| !field.is_zero(c));
        least = Some(degree.unwrap_or(0) + 1);
        Ok(Some(chance(dimensions, closest.distance())))
    })?;
    Ok(least.filter(|_| is_significant))
}

/// A polynomial of degree below `dimension` that misses so many points.
#[derive(Clone, Copy)]
pub(crate) struct KnownFit {
    dimension: usize,
    errors: usize,
}

/// The polynomials with 2e + k < n for their e errors and their own k, by falling k.
///
/// This is Gao's decoder without a fixed end. Let G vanish on the x, and let R interpolate the y.
/// Euclid's algorithm on G and R gives remainders r ≡ ±vR mod G. For each such polynomial f, one step
/// has f's error locator as v and ±fv as r, and the degree of r falls by more than one there.
///
/// It stops after about `budget` multiplications. Unfit points give nothing, and [`fit`] refuses them.
fn unique_fits<F: FiniteField>(
    field: &F,
    points: &[(F::Elem, F::Elem)],
    budget: u64,
) -> Vec<KnownFit> {
    let length = points.len();
    let (xs, ys): (Vec<_>, Vec<_>) = points.iter().copied().unzip();
    let mut fits = Vec::new();
    if !field.contains_all(&xs) || !field.contains_all(&ys) {
        return fits;
    }
    let Ok(xs) = Points::new(field, xs) else { return fits };
    let mut interpolant = vec![field.zero(); length];
    xs.interpolate(field, &mut interpolant, &ys);

    let mut last_remainder = xs.vanishing().clone();
    let mut remainder = Poly::new(field, interpolant);
    let mut last_locator = Poly::zero();
    let mut locator = Poly::one(field);
    let mut spent = 0u64;
    while spent <= budget {
        Interrupt::checkpoint();
        let errors = locator.degree().unwrap_or(0);
        // The remainder is zero if f is, and k is then 1.
        let Some(degree) = remainder.degree().unwrap_or(errors).checked_sub(errors) else { break };
        let dimension = degree + 1;
        if 2 * errors + dimension < length {
            spent += errors as u64 * dimension as u64;
            if remainder.div_rem(field, &locator).is_some_and(|(_, rest)| rest.is_zero()) {
                fits.push(KnownFit { dimension, errors });
                // A later fit would pass through more than half of the points.
                if 2 * (errors + degree) <= length {
                    break;
                }
            }
        }
        let Some((quotient, rest)) = last_remainder.div_rem(field, &remainder) else { break };
        spent += quotient.coefficients().len() as u64 * length as u64;
        last_locator.add_product(field, quotient.coefficients(), locator.coefficients());
        std::mem::swap(&mut last_locator, &mut locator);
        last_remainder = std::mem::replace(&mut remainder, rest);
    }
    fits
}

/// Gives the logarithm of the best candidate's chance for these dimensions, if there is a candidate.
type Attempt<'a> = dyn FnMut(&Options, Dimensions) -> Result<Option<f64>, Error> + 'a;

/// The search for k, which does not depend on the field's type.
pub(crate) struct DimensionSearch<'a> {
    pub(crate) length: usize,
    /// The k that are tried lie min(k, n − k) / `stride` apart, and at least 1.
    pub(crate) stride: usize,
    pub(crate) options: &'a Options,
    pub(crate) plan: &'a dyn Fn(&Options, Dimensions) -> Result<Plan, Error>,
}

impl DimensionSearch<'_> {
    /// Makes attempts at rising k, and says whether it stopped at a significant candidate. Below a
    /// `known` fit, at which it is sure to stop, it seeks only rivals.
    pub(crate) fn run(
        &self,
        known: Option<KnownFit>,
        attempt: &mut Attempt<'_>,
    ) -> Result<bool, Error> {
        let limit = self.options.request.limits().cost().multiplications();
        let mut spent = 0u64;
        for dimension in self.dimensions() {
            Interrupt::checkpoint();
            let higher = known.filter(|known| dimension < known.dimension);
            let is_optional = higher.is_some() && self.length > FEW_POINTS;
            if is_optional {
                spent = spent.saturating_add(SETUP_COST);
            }
            if higher.is_some() && spent > limit || is_optional && spent > RIVAL_BUDGET {
                continue;
            }
            if known.is_none() && spent > limit {
                return Err(Error::DimensionUnknown { dimension });
            }
            let (options, plan) = self.plan_for(dimension)?;
            // A rival meets the known polynomial in fewer than k points, and may have its errors too.
            let agreements = self.length - plan.radius();
            if higher.is_some_and(|known| agreements >= known.dimension + known.errors) {
                continue;
            }
            spent = spent.saturating_add(plan.cost().multiplications());
            if is_optional && spent > RIVAL_BUDGET {
                continue;
            }
            if attempt(&options, plan.dimensions())?
                .is_some_and(|chance| self.is_significant(chance))
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The fit, if the first k that is tried at or above its own would accept it.
    fn as_known(
        &self,
        fit: KnownFit,
        log10_chance: &dyn Fn(Dimensions, usize) -> f64,
    ) -> Option<KnownFit> {
        let dimension = self.dimensions().find(|&dimension| dimension >= fit.dimension)?;
        let (_, plan) = self.plan_for(dimension).ok()?;
        let is_accepted = fit.errors <= plan.radius()
            && self.is_significant(log10_chance(plan.dimensions(), fit.errors));
        is_accepted.then_some(fit)
    }

    /// The k that are tried, rising.
    fn dimensions(&self) -> impl Iterator<Item = usize> {
        let next = |&dimension: &usize| {
            let room = dimension.min(self.length.saturating_sub(dimension));
            Some(dimension + (room / self.stride).max(1))
        };
        std::iter::successors(Some(1), next).take_while(|&dimension| dimension < self.length)
    }

    /// The options that hold at this k, and their plan.
    fn plan_for(&self, dimension: usize) -> Result<(Options, Plan), Error> {
        let dimensions = Dimensions::new(self.length, dimension)?;
        if let Ok(plan) = (self.plan)(self.options, dimensions) {
            return Ok((self.options.clone(), plan));
        }
        let fallback = self.options.clone().radius(Radius::Default);
        let plan = (self.plan)(&fallback, dimensions)?;
        Ok((fallback, plan))
    }

    pub(crate) fn is_significant(&self, log10_chance: f64) -> bool {
        log10_chance + (self.length as f64).log10() < SIGNIFICANT
    }
}
