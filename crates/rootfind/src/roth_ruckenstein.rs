//! The algorithm of Roth and Ruckenstein. A root's next term is a root γ of Q(0, Y), and its
//! later terms are a root of Q(X, γ + XY).

use std::ops::Range;

use gf::FiniteField;
use smallvec::{SmallVec, smallvec};

use crate::search::{Branches, Search};
use crate::truncated::Truncated;

/// Fills in the terms in `wanted` of `branch` and of the branches that split from it, and adds each
/// branch that gets that far to `found`. The first wanted term is known, and `q` is not yet shifted
/// by it.
pub(crate) fn extend<F: FiniteField>(
    search: &mut Search<F>,
    q: &Truncated<F::Elem>,
    branch: usize,
    wanted: Range<usize>,
    found: &mut Branches,
) {
    if wanted.len() == 1 {
        found.push(branch);
        return;
    }
    let first = search.substituted(q, branch, wanted.start..wanted.start + 1, wanted.len() - 1);
    // Each open item is a substituted Q, its branch, and the index of the next term to find.
    let mut open: SmallVec<[_; 8]> = smallvec![(first, branch, wanted.start + 1)];
    while let Some((q, branch, index)) = open.pop() {
        for child in search.fork(&q, branch, index) {
            match wanted.end - index - 1 {
                0 => found.push(child),
                left => open.push((
                    search.substituted(&q, child, index..index + 1, left),
                    child,
                    index + 1,
                )),
            }
        }
        search.give_back(q);
    }
}
