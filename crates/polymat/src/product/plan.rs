//! Which transform a product would use, and what that would cost.

use gf::Field;

use super::factors::Factors;
use super::multi_prime::{self, Lifted};
use super::pieces::Cut;
use super::shape::Shape;
use super::{fourier, word_primes};

/// The fixed cost of one transform's calls and buffers, in vector multiplications.
const TRANSFORM_OVERHEAD: f64 = 100.0;

/// The cost of one butterfly modulo a word prime, in vector multiplications of that prime.
const PRIME_BUTTERFLY_COST: f64 = 2.0;

/// This many places are converted to or from digits in the time of one vector multiplication.
const CONVERSIONS_PER_MULTIPLICATION: f64 = 6.0;

/// In a sum of many terms, a point of a cyclic transform costs this share of a butterfly. The sum
/// is reduced only once.
const SUMMED_TERM_COST: f64 = 0.4;
/// The fixed cost of one term of a sum, in vector multiplications.
const TERM_OVERHEAD: f64 = 1.0;
/// Entries are not cut for transforms of fewer points than this.
const LEAST_PIECE_POINTS: usize = 64;
/// Entries are cut only if that leaves at most this share of the cost, since the estimates are
/// rough.
const CUTTING_MARGIN: f64 = 0.9;

/// What a field offers for products by transforms. With this the planning names no field, and is
/// compiled once.
pub(super) struct Routes {
    own: Option<OwnTransform>,
    digits: Option<DigitSizes>,
}

struct OwnTransform {
    max_len: usize,
    is_cyclic: bool,
    /// The cost of one butterfly on one point, in vector multiplications.
    butterfly: f64,
}

/// The values of the methods of [`gf::Digits`] with these names.
struct DigitSizes {
    bits: u32,
    spacing: usize,
    multiplication_cost: usize,
}

/// A product by transforms, and its cost in the field's vector multiplications.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The number of word primes, or `None` for the field's own transform.
    primes: Option<usize>,
    pub(super) cut: Cut,
    /// The cost of one transform.
    pub(super) transform_cost: f64,
    /// The cost of the whole product.
    pub(super) cost: f64,
}

impl Routes {
    pub(super) fn of<F: Field>(field: &F) -> Self {
        let own = field.transform().map(|transform| OwnTransform {
            max_len: transform.max_len(),
            is_cyclic: transform.is_cyclic(),
            butterfly: transform.butterfly_cost() as f64 / field.lanes() as f64,
        });
        let digits = Lifted(field).digits().map(|digits| DigitSizes {
            bits: digits.bits(),
            spacing: digits.spacing(),
            multiplication_cost: digits.multiplication_cost(),
        });
        Self { own, digits }
    }

    /// Whether products are computed modulo X^N − 1.
    pub(super) fn is_cyclic(&self) -> bool {
        self.own.as_ref().is_none_or(|own| own.is_cyclic)
    }

    /// The cheapest plan, where whole entries would take transforms of `len` points.
    pub(super) fn best_plan(&self, shape: &Shape<'_>, len: usize) -> Option<Plan> {
        let longest = shape.longest();
        let mut best = self.plan(shape, Cut::whole(len));
        let mut limit = best.map_or(f64::INFINITY, |plan| CUTTING_MARGIN * plan.cost);
        for depth in (LEAST_PIECE_POINTS.ilog2()..len.ilog2()).rev() {
            let plan = self.plan(shape, Cut::fitting(1 << depth, longest));
            match plan {
                Some(plan) if plan.cost < limit => {
                    limit = plan.cost;
                    best = Some(plan);
                }
                // Shorter pieces only multiply the terms further.
                Some(plan) if plan.cost > 2.0 * limit => break,
                _ => {}
            }
        }
        best
    }

    /// The plan for one cut; `None` if the field has no transform of that length.
    pub(super) fn plan(&self, shape: &Shape<'_>, cut: Cut) -> Option<Plan> {
        let mut primes = None;
        let mut calls = 1.0;
        let mut conversion = 0.0;
        let butterfly = match &self.own {
            Some(own) if cut.len <= own.max_len => own.butterfly,
            _ => {
                let digits = self.digits.as_ref()?;
                let count = multi_prime::primes_needed(digits.bits, digits.spacing, shape, cut)?;
                primes = Some(count);
                calls = count as f64 / digits.multiplication_cost as f64;
                let places = calls * digits.spacing as f64;
                conversion = places / CONVERSIONS_PER_MULTIPLICATION;
                PRIME_BUTTERFLY_COST * places / word_primes::lanes() as f64
            }
        };
        let points = cut.len as f64;
        let transform_cost = points * (butterfly * (points.log2() / 2.0 + 1.0) + conversion)
            + calls * TRANSFORM_OVERHEAD;
        let term_cost = if shape.inner > 2 && self.is_cyclic() {
            SUMMED_TERM_COST * points * butterfly + calls * TERM_OVERHEAD
        } else {
            points * butterfly
        };
        let [transforms, terms] = count_steps(shape, cut);
        Some(Plan {
            primes,
            cut,
            transform_cost,
            cost: transforms * transform_cost + terms * term_cost,
        })
    }
}

/// About how many transforms a product takes, and how many products of transforms. It reads each
/// length only once, and so assumes that the wanted entries have their share of the terms.
fn count_steps(shape: &Shape<'_>, cut: Cut) -> [f64; 2] {
    let mut left = 0.0;
    let mut right = 0.0;
    let mut terms = 0.0;
    for (k, row) in shape.right.chunks(shape.columns).enumerate() {
        let column = shape.left[k..].iter().step_by(shape.inner);
        let in_column = column.map(|&len| cut.count(0, len)).sum::<usize>() as f64;
        let in_row = row.iter().map(|&len| cut.count(1, len)).sum::<usize>() as f64;
        left += in_column;
        right += in_row;
        terms += in_column * in_row;
    }
    let entries = shape.wanted.iter().filter(|&&len| len > 0).count();
    let outputs = shape.wanted.iter().map(|&len| cut.overlapping(shape.skip, len).len());
    let outputs = outputs.sum::<usize>() as f64;
    let terms = (terms * entries as f64 / shape.wanted.len() as f64).max(outputs);
    let row_share = entries.div_ceil(shape.columns) as f64 / shape.rows() as f64;
    [outputs + terms.min(left * row_share) + terms.min(right), terms]
}

impl Plan {
    pub(super) fn run<F: Field>(
        self,
        field: &F,
        sums: &mut [&mut [F::Elem]],
        skip: usize,
        factors: &Factors<'_, F::Elem>,
    ) {
        if let Some(count) = self.primes {
            let lifted = Lifted(field);
            let digits = lifted.digits().expect("the route was chosen for the field's digits");
            multi_prime::add(field, digits, count, self.cut, sums, skip, factors);
        } else {
            let transform = field.transform().expect("the route was chosen for this transform");
            fourier::add(field, transform, self.cut, sums, skip, factors);
        }
    }
}
