//! Chooses the fastest way to multiply matrices, by estimating each way in vector multiplications.

use std::ops::Range;

use gf::Field;

use super::chooser::{DirectCosts, MOST_EXCESS, Product};
use super::factors::Factors;
use super::pieces::Cut;
use super::plan::{Plan, Routes};
use super::shape::{Shape, product_lens};
use super::{interleaved, wrapped};
use crate::Interrupt;

/// The fixed cost of one product of two entries, in vector multiplications.
const ENTRY_PRODUCT_OVERHEAD: f64 = 12.0;
/// Products term by term are given up once they have fallen behind by the cost of this many
/// entries.
const DECISIVE_ENTRIES: f64 = 1000.0;
/// A product may wrap around if it is longer than its transforms by at most one part in this many.
const WRAPPING_PARTS: usize = 4;
/// The short product that undoes the wrapping costs about this share of the wrapped product, and
/// more in proportion to its length.
const UNWRAPPING_COST: f64 = 0.2;

/// How the entries that are not multiplied term by term are computed.
#[derive(Clone, Copy)]
enum Method {
    Interleaved,
    Fourier(Plan),
    /// The plan's transforms are shorter than the product by this many coefficients.
    Wrapped(Plan, usize),
    /// The left factor's coefficients from this power on are multiplied apart, so that they do not
    /// double a transform that cannot wrap around.
    Split(usize),
}

/// The coefficients in `window` of each entry of a product, whose factors must have entries. No
/// entry of the whole product is longer than `known_len`, though its terms may be.
pub(crate) fn multiply_matrices<F: Field>(
    field: &F,
    factors: &Factors<'_, F::Elem>,
    window: Range<usize>,
    known_len: usize,
) -> Vec<Vec<F::Elem>> {
    let Factors { inner, columns, .. } = *factors;
    let skip = window.start;
    let [left, right] = &factors.lens();
    let mut whole = product_lens(left, right, columns);
    let mut wanted = whole.clone();
    let mut result = Vec::with_capacity(whole.len());
    for (whole, wanted) in whole.iter_mut().zip(&mut wanted) {
        *whole = known_len.min(*whole);
        *wanted = window.end.min(*whole).saturating_sub(skip);
        result.push(vec![field.zero(); *wanted]);
    }
    let mut sums = Vec::from_iter(result.iter_mut().map(Vec::as_mut_slice));

    // Products term by term leave out the zeros at the bottom of each entry.
    let stripped = [factors.left, factors.right].map(|side| {
        let zeros = |entry: &[F::Elem]| entry.iter().take_while(|&&c| field.is_zero(c)).count();
        Vec::from_iter(side.iter().map(|entry| entry.len() - zeros(entry)))
    });
    let shape = Shape { left, right, wanted: &wanted, skip, inner, columns };
    let stripped = Shape { left: &stripped[0], right: &stripped[1], ..shape };
    let (method, rest) =
        choose(&shape, &stripped, &whole, &Routes::of(field), &DirectCosts::of(field));

    for (index, sum) in sums.iter_mut().enumerate().filter(|&(index, _)| rest[index] == 0) {
        Interrupt::checkpoint();
        let sum = std::mem::take(sum);
        for (a, b) in stripped.terms(index).take_while(|_| wanted[index] > 0) {
            let left_zeros = left[a] - stripped.left[a];
            let right_zeros = right[b] - stripped.right[b];
            let power = left_zeros + right_zeros;
            if let Some(dst) = sum.get_mut(power.saturating_sub(skip)..) {
                let a = &factors.left[a][left_zeros..];
                let b = &factors.right[b][right_zeros..];
                Product::Auto.add_to(field, dst, skip.saturating_sub(power), a, b);
            }
        }
    }
    match method {
        None => {}
        Some(Method::Interleaved) => interleaved::set(field, &mut sums, skip, factors),
        Some(Method::Fourier(plan)) => plan.run(field, &mut sums, skip, factors),
        Some(Method::Split(power)) => {
            for (start, end) in [(0, power), (power, usize::MAX)] {
                let [left, _] = &factors.parts([start, 0], end);
                let window = 0..window.end.saturating_sub(start);
                let terms =
                    multiply_matrices(field, &Factors { left, ..*factors }, window, usize::MAX);
                for (sum, term) in sums.iter_mut().zip(terms) {
                    field.add_slice(sum.get_mut(start..).unwrap_or_default(), &term);
                }
            }
        }
        Some(Method::Wrapped(plan, excess)) => {
            plan.run(field, &mut sums, skip, factors);
            let [left, right] = &factors.parts([0; 2], excess);
            let lowest = Factors { left, right, ..*factors };
            let lowest = multiply_matrices(field, &lowest, 0..excess, usize::MAX);
            for (sum, mut lowest) in sums.iter_mut().zip(lowest) {
                lowest.resize(excess, field.zero());
                wrapped::unwrap(field, sum, plan.cut.len, &lowest);
            }
        }
    }
    result
}

/// The method, and how many coefficients of each entry it computes. The entries of which it
/// computes none are multiplied term by term. `stripped` has the lengths of the factors without
/// their lowest zeros, and `whole` has the lengths of the whole product's entries.
fn choose(
    shape: &Shape<'_>,
    stripped: &Shape<'_>,
    whole: &[usize],
    routes: &Routes,
    direct: &DirectCosts,
) -> (Option<Method>, Vec<usize>) {
    // The sum stops once it passes `limit`, so a dense product looks at few of its terms.
    let direct_cost = |index: usize, limit: f64| {
        Interrupt::checkpoint();
        let mut cost = 0.0;
        for (a, b) in stripped.terms(index) {
            cost += direct.cost(stripped.left[a], stripped.right[b], shape.wanted[index])
                + ENTRY_PRODUCT_OVERHEAD;
            if cost > limit {
                break;
            }
        }
        cost
    };

    // Entries made of monomials and short factors cost less than their inverse transforms.
    let mut rest = shape.wanted.to_vec();
    let mut fourier = fourier_method(shape, whole, routes);
    if let Some((_, plan)) = fourier {
        for (index, len) in rest.iter_mut().enumerate().filter(|(_, len)| **len > 0) {
            let limit = plan.transform_cost * plan.cut.overlapping(shape.skip, *len).len() as f64;
            if direct_cost(index, limit) <= limit {
                *len = 0;
            }
        }
    }

    if rest != shape.wanted {
        fourier = fourier_method(&Shape { wanted: &rest, ..*shape }, whole, routes);
    }

    let by_rows = interleaved::cost(shape, direct.lanes);
    let (method, rest, mut budget) = match fourier {
        Some((method, plan)) if plan.cost < by_rows => (method, rest, plan.cost),
        _ => (Method::Interleaved, shape.wanted.to_vec(), by_rows),
    };
    // A large product is spared a look at each of its terms once the choice is clear.
    let entries = (0..rest.len()).filter(|&index| rest[index] > 0);
    let share = budget / entries.clone().count() as f64;
    let mut deficit = 0.0;
    for index in entries {
        let cost = direct_cost(index, budget);
        budget -= cost;
        deficit += cost - share;
        if budget < 0.0 || deficit > DECISIVE_ENTRIES * share {
            return (Some(method), rest);
        }
    }
    (None, vec![0; rest.len()])
}

/// The cheapest product by transforms, and its plan with the whole method's cost.
fn fourier_method(shape: &Shape<'_>, whole: &[usize], routes: &Routes) -> Option<(Method, Plan)> {
    let needed = shape.points_needed(whole, routes.is_cyclic());
    let len = needed.next_power_of_two();
    if needed == 0 {
        return None;
    }
    let best = routes.best_plan(shape, len)?;
    let excess = needed.saturating_sub(len / 2);
    if routes.is_cyclic()
        && shape.skip == 0
        && excess * WRAPPING_PARTS <= len / 2
        && let Some(mut plan) = routes.plan(shape, Cut::whole(len / 2))
    {
        plan.cost *=
            1.0 + UNWRAPPING_COST + (2 * excess).next_power_of_two() as f64 / plan.cut.len as f64;
        if plan.cost < best.cost {
            return Some((Method::Wrapped(plan, excess), plan));
        }
    }
    let [left_len, right_len] = shape.longest();
    let is_just_over =
        left_len + right_len - 1 == needed && excess <= MOST_EXCESS.min(left_len / 8);
    if !routes.is_cyclic() && shape.skip == 0 && is_just_over {
        return Some((Method::Split(left_len - excess), best));
    }
    Some((Method::Fourier(best), best))
}
