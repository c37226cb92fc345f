//! Alekhnovich's form of Roth–Ruckenstein. It finds the first half of the terms from a shorter Q,
//! substitutes them all at once, and then finds the rest. Past a simple root, the substitution
//! leaves a linear Q, and the method becomes Newton's iteration.

use std::ops::Range;

use gf::FiniteField;

use crate::search::{Branches, Search};
use crate::simple_root;
use crate::truncated::{Truncated, precision_for};

/// Fills in the `wanted` terms of `branch` in every possible way, and adds the resulting branches
/// to `found`. The first wanted term is known, and is a root of Q(0, Y) of at most this
/// multiplicity.
pub(crate) fn extend<F: FiniteField>(
    search: &mut Search<F>,
    q: &Truncated<F::Elem>,
    multiplicity: usize,
    branch: usize,
    wanted: Range<usize>,
    found: &mut Branches,
) {
    if wanted.len() == 1 {
        found.push(branch);
        return;
    }
    if multiplicity == 1 && wanted.len() <= simple_root::MAX_TERMS {
        search.solve_simple(q.rows(), branch, wanted);
        found.push(branch);
        return;
    }
    let middle = wanted.start + wanted.len().div_ceil(2);
    let early = wanted.start..middle;
    let late = middle..wanted.end;

    let mut shorter = search.take();
    let mut halfway = Branches::new();
    shorter.set(&search.field, q.rows(), precision_for(early.len(), multiplicity));
    extend(search, &shorter, multiplicity, branch, early.clone(), &mut halfway);
    search.give_back(shorter);

    for branch in halfway {
        let rest = search.substituted(q, branch, early.clone(), late.len());
        if search.solve_linear(&rest, branch, late.clone()) {
            found.push(branch);
        } else {
            let degree = rest.at_zero(&search.field).len() - 1;
            for child in search.fork(&rest, branch, middle) {
                extend(search, &rest, degree, child, late.clone(), found);
            }
        }
        search.give_back(rest);
    }
}
