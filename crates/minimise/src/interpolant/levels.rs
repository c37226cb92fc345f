//! The conditions as one congruence p · F ≡ 0 mod G, which is how the recursion takes them.
//!
//! G has each point as a root, as often as the point's greatest order. These roots are the
//! *levels*. The blocks of a point go to different columns of F, and a block of lower order takes
//! the point's last levels.

use std::iter::repeat_n;

use gf::Field;
use polymat::Points;

use super::Conditions;

pub(super) struct Levels<E> {
    /// The roots of G. Equal roots are neighbours.
    pub(super) roots: Vec<E>,
    /// The number of columns of F.
    pub(super) width: usize,
    /// For each block, its column of F and the end of its range of levels.
    places: Vec<(usize, usize)>,
}

impl<E: Copy + Eq> Levels<E> {
    pub(super) fn new<F: Field<Elem = E>>(field: &F, conditions: &Conditions<E>) -> Self {
        let runs = || conditions.blocks.chunk_by(|a, b| a.point == b.point);
        let points: Vec<E> = runs().map(|run| run[0].point).collect();
        // Elements have no order to sort by, but a set of points finds repeats in quasi-linear time.
        let distinct = Points::new(field, points.clone()).is_ok();
        let first_run = |run: usize| match distinct {
            true => run,
            false => points.iter().take_while(|&&point| point != points[run]).count(),
        };
        let mut widths = vec![0; points.len()];
        let mut orders = vec![0; points.len()];
        let mut places = Vec::new();
        for (run, blocks) in runs().enumerate() {
            let first = first_run(run);
            for block in blocks {
                places.push((widths[first], first));
                widths[first] += 1;
                orders[first] = block.order.max(orders[first]);
            }
        }
        let mut roots = Vec::new();
        let mut ends = Vec::new();
        for (&point, &order) in points.iter().zip(&orders) {
            roots.extend(repeat_n(point, order));
            ends.push(roots.len());
        }
        places.iter_mut().for_each(|(_, run)| *run = ends[*run]);
        Self { roots, width: widths.into_iter().fold(0, usize::max), places }
    }

    /// The degree of G.
    pub(super) fn len(&self) -> usize {
        self.roots.len()
    }

    /// For each entry of F, row after row, its term at each level.
    pub(super) fn terms(&self, conditions: &Conditions<E>, zero: E) -> Vec<Vec<E>> {
        let mut entries = vec![vec![zero; self.len()]; conditions.terms.len() * self.width];
        for (row, terms) in entries.chunks_mut(self.width).zip(&conditions.terms) {
            for (block, &(column, end)) in conditions.blocks.iter().zip(&self.places) {
                row[column][end - block.order..end]
                    .copy_from_slice(&terms[block.start..][..block.order]);
            }
        }
        entries
    }
}
