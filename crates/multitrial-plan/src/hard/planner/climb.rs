//! The steps and trials on the way to the last (s, ℓ).

use crate::hard::plan::Plan;
use crate::hard::request::Mode;
use crate::hard::step::Step;

/// A product by (0, 1) adds two rows times Y, which are each k too long. With a margin, its excess
/// is taken to be this many times k.
const TIMES_Y_EXCESS: usize = 3;

/// Climbs to (`last_s`, `last_l`), with a stop for each larger radius. A stop is the nearest shape
/// that reaches the radius and from which micro-steps still lead to the last shape. If no earlier
/// shape qualifies, the last shape does.
pub(super) fn climb(
    plan: &mut Plan,
    (last_s, last_l): (usize, usize),
    shortcuts: bool,
    rational: bool,
) {
    let code = plan.dimensions;
    let mut reached = code.unique_radius();
    while reached < plan.radius {
        let (s, l) = (plan.multiplicity(), plan.list_size());
        // For the whole list, only the first trial can end the search early.
        if plan.mode == Mode::Closest || l == 1 {
            plan.push(Step::FindRoots);
        }
        let on_the_way = (s..=last_s).find_map(|next_s| {
            let next_l = code.least_list_size(next_s, reached + 1)?.max(next_s + l - s);
            let fits = next_l - next_s <= last_l - last_s && code.radius(next_s, next_l)? > reached;
            fits.then_some((next_s, next_l))
        });
        // With shortcuts, one product to the last shape costs less than a stop at its s.
        let is_worth_it =
            |&(next_s, _): &(usize, usize)| !shortcuts || next_s < last_s || s == last_s;
        let (next_s, next_l) = on_the_way.filter(is_worth_it).unwrap_or((last_s, last_l));
        let is_last = (next_s, next_l) == (last_s, last_l);
        if rational {
            push_rational(plan, next_s, next_l);
        } else if shortcuts {
            push_shortcuts(plan, next_s, next_l);
        } else {
            (s..next_s).for_each(|_| plan.push(Step::RaiseMultiplicity));
            (l + next_s - s..next_l).for_each(|_| plan.push(Step::RaiseListSize));
        }
        let radius = code.radius(next_s, next_l).filter(|_| !is_last);
        reached = radius.unwrap_or(plan.radius);
    }
}

/// Climbs by products whose factors are as alike as possible, since such factors have the shortest rows.
fn push_shortcuts(plan: &mut Plan, last_s: usize, last_l: usize) {
    while (plan.multiplicity(), plan.list_size()) != (last_s, last_l) {
        let (s, l) = (plan.multiplicity(), plan.list_size());
        let even_share = (last_l - l).div_ceil((last_s - s).max(1));
        let widest = plan.widest_factor();
        let step = if s == 1 && l < last_l.div_ceil(last_s) && l <= last_l - last_s {
            Step::RaiseListSize
        } else if s == last_s {
            // The paper's new row is s(n − k) too long, and the smaller excess is reduced sooner.
            let k = plan.dimensions.dimension();
            let parity = plan.dimensions.minimum_distance() - 1;
            if TIMES_Y_EXCESS * k < s * parity {
                Step::Multiply { multiplicity: 0, list_size: 1 }
            } else {
                Step::RaiseListSize
            }
        } else if even_share + 1 >= widest {
            Step::Multiply { multiplicity: 1, list_size: even_share.min(widest) }
        } else {
            Step::RaiseMultiplicity
        };
        plan.push(step);
    }
}

/// Climbs by products in rational coordinates, where ℓ − s takes the place of s.
fn push_rational(plan: &mut Plan, last_s: usize, last_l: usize) {
    let last_passes = last_l - last_s;
    while (plan.multiplicity(), plan.list_size()) != (last_s, last_l) {
        let (s, l) = (plan.multiplicity(), plan.list_size());
        let passes = l - s;
        let widens = passes == 1 && l < last_l.div_ceil(last_passes) && s < last_s;
        let step = if l == 1 {
            Step::Rational
        } else if widens || passes == last_passes {
            Step::Multiply { multiplicity: 1, list_size: 1 }
        } else {
            let list_size = (last_l - l).div_ceil(last_passes - passes).min(plan.widest_factor());
            Step::Multiply { multiplicity: list_size - 1, list_size }
        };
        plan.push(step);
    }
}
