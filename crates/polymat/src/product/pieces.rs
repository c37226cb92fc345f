//! Cuts the entries of a product into pieces, and orders their transforms and sums.
//!
//! If a few entries are far longer than the others, transforms of their length would waste most of
//! their points on the short entries. So long entries are cut into pieces that fit short
//! transforms, and each piece of the result is a sum of products of pieces. Nothing here is
//! generic.

use std::ops::Range;

use super::shape::Shape;
use crate::Interrupt;

/// The rows on the left are taken in blocks of about this many points, which stay in the cache
/// while the columns on the right pass by.
const BLOCK_POINTS: usize = 1 << 16;

/// How the entries are cut.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// The number of points of each transform.
    pub(super) len: usize,
    /// The length of a piece on the left and on the right. A side that stays whole has
    /// `usize::MAX`. If both sides are cut, their pieces are equally long.
    pub(super) steps: [usize; 2],
}

impl Cut {
    /// The cut that leaves every entry whole. Only then may a product wrap around.
    pub(super) fn whole(len: usize) -> Self {
        Self { len, steps: [usize::MAX; 2] }
    }

    /// The cut with the fewest pieces whose products fit `len` points, given each side's `longest`
    /// entry.
    pub(super) fn fitting(len: usize, longest: [usize; 2]) -> Self {
        let short_side = usize::from(longest[1] < longest[0]);
        let mut steps = [len / 2; 2];
        if longest[short_side] <= len / 4 * 3 {
            steps[short_side] = usize::MAX;
            steps[1 - short_side] = len + 1 - longest[short_side];
        }
        Self { len, steps }
    }

    /// The same cut, where each coefficient takes `spacing` places.
    pub(super) fn spaced(self, spacing: usize) -> Self {
        Self { len: self.len * spacing, steps: self.steps.map(|step| step.saturating_mul(spacing)) }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.step() == usize::MAX
    }

    /// The number of pieces in an entry of this length on this side.
    pub(super) fn count(&self, side: usize, len: usize) -> usize {
        if len <= self.steps[side] { len.min(1) } else { len.div_ceil(self.steps[side]) }
    }

    /// The pieces of the result that overlap the `wanted` coefficients from `skip` on.
    pub(super) fn overlapping(&self, skip: usize, wanted: usize) -> Range<usize> {
        if wanted == 0 || self.is_whole() {
            return 0..wanted.min(1);
        }
        let first = (skip + 1).saturating_sub(self.len).div_ceil(self.step());
        first..(skip + wanted).div_ceil(self.step())
    }

    /// The distance between the starts of the result's pieces.
    fn step(&self) -> usize {
        self.steps[0].min(self.steps[1])
    }
}

/// The steps that depend on the field. They work on one buffer of transforms.
pub(super) trait Steps {
    /// Makes a buffer of this many points.
    fn allocate(&mut self, points: usize);

    /// Transforms `piece` of an entry of the left (0) or right (1) side into the buffer at `start`.
    fn transform(&mut self, start: usize, side: usize, entry: usize, piece: Range<usize>);

    /// Sums the products of the transforms that start at `terms`. Then adds the coefficients of
    /// that sum from `from` on to the result's `entry`, from its place `to` on.
    fn add(&mut self, terms: &[[usize; 2]], from: usize, entry: usize, to: usize);
}

/// Where the transforms of an entry's pieces lie, one after another.
#[derive(Clone, Copy, Default)]
struct Pieces {
    start: usize,
    count: usize,
}

/// Computes the wanted coefficients. Each piece is transformed once, and only if a sum needs its
/// entry.
pub(super) fn multiply(shape: &Shape<'_>, cut: Cut, steps: &mut dyn Steps) {
    let Shape { left, right, wanted, inner, columns, .. } = *shape;
    let rows = shape.rows();
    let points = |side, lens: &[usize]| {
        lens.iter().map(|&len| cut.count(side, len) * cut.len).sum::<usize>()
    };
    let row_points = left.chunks(inner).map(|row| points(0, row)).fold(1, usize::max);
    let block_rows = (BLOCK_POINTS / row_points).clamp(1, rows);
    let block_points = block_rows * row_points;
    steps.allocate(block_points + points(1, right));

    // The right factor lies by columns, after the room for one block of the left factor's rows.
    let mut next = block_points;
    let mut right_pieces = vec![Pieces::default(); right.len()];
    for (j, column) in right_pieces.chunks_mut(inner).enumerate() {
        for (k, pieces) in column.iter_mut().enumerate() {
            if right[k * columns + j] > 0
                && (0..rows).any(|i| wanted[i * columns + j] > 0 && left[i * inner + k] > 0)
            {
                *pieces = transform(shape, cut, steps, &mut next, 1, k * columns + j);
            }
        }
    }

    let mut left_pieces = Vec::with_capacity(block_rows * inner);
    let mut terms = Vec::with_capacity(inner);
    for first in (0..rows).step_by(block_rows) {
        let mut next = 0;
        left_pieces.clear();
        for i in first..rows.min(first + block_rows) {
            for k in 0..inner {
                let is_needed = left[i * inner + k] > 0
                    && (0..columns)
                        .any(|j| wanted[i * columns + j] > 0 && right[k * columns + j] > 0);
                left_pieces.push(match is_needed {
                    true => transform(shape, cut, steps, &mut next, 0, i * inner + k),
                    false => Pieces::default(),
                });
            }
        }
        for (j, column) in right_pieces.chunks(inner).enumerate() {
            for (i, row) in (first..).zip(left_pieces.chunks(inner)) {
                let entry = i * columns + j;
                for piece in cut.overlapping(shape.skip, wanted[entry]) {
                    Interrupt::checkpoint();
                    list_terms(&mut terms, row, column, piece, cut.len);
                    let power = piece * cut.step();
                    let from = shape.skip.saturating_sub(power);
                    if !terms.is_empty() && from < cut.len {
                        steps.add(&terms, from, entry, power.saturating_sub(shape.skip));
                    }
                }
            }
        }
    }
}

/// Transforms the pieces of an entry into the buffer from `next` on, and moves `next` past them.
fn transform(
    shape: &Shape<'_>,
    cut: Cut,
    steps: &mut dyn Steps,
    next: &mut usize,
    side: usize,
    entry: usize,
) -> Pieces {
    let len = [shape.left, shape.right][side][entry];
    let pieces = Pieces { start: *next, count: cut.count(side, len) };
    for index in 0..pieces.count {
        Interrupt::checkpoint();
        let from = index * cut.steps[side];
        steps.transform(*next, side, entry, from..len.min(from.saturating_add(cut.steps[side])));
        *next += cut.len;
    }
    pieces
}

/// Lists the pairs of transforms, each of `len` points, whose products add up to one `piece` of
/// `row` times `column`.
fn list_terms(
    terms: &mut Vec<[usize; 2]>,
    row: &[Pieces],
    column: &[Pieces],
    piece: usize,
    len: usize,
) {
    if piece == 0 {
        // This is the only case for whole entries, and it needs neither an inner loop nor a branch.
        terms.resize(row.len(), [0; 2]);
        let mut count = 0;
        for (a, b) in row.iter().zip(column) {
            terms[count] = [a.start, b.start];
            count += usize::from(a.count * b.count > 0);
        }
        terms.truncate(count);
        return;
    }
    terms.clear();
    for (a, b) in row.iter().zip(column) {
        for index in (piece + 1).saturating_sub(b.count)..a.count.min(piece + 1) {
            terms.push([a.start + index * len, b.start + (piece - index) * len]);
        }
    }
}
