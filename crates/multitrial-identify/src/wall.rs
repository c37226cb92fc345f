//! The number wall of a sequence, which shows every stretch that obeys a short recurrence.
//!
//! Row m, column j is the Toeplitz determinant of the 2m + 1 terms around term j. Zeros come in
//! squares. A square of side g whose top is in row e marks a stretch of 2e + g terms that obey a
//! recurrence of length e. A row follows from the two rows above it by a few kernel calls. The two
//! rows under a square follow from the frame theorems, which read two cells deep on its other sides.

use std::ops::Range;

use gf::Field;

/// The wall stores two rows above row 0: a row of zeros, and then a row of ones.
const ABOVE: usize = 2;

/// A square of zeros, whose top left cell is at `row` and `column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Square {
    row: usize,
    column: usize,
    pub(crate) side: usize,
}

impl Square {
    /// The terms that obey the square's recurrence.
    pub(crate) fn terms(self) -> Range<usize> {
        self.column - self.row..self.column + self.side + self.row
    }
}

/// The cells of the wall, row by row. Row m is known except for m columns at each end.
struct Wall<'a, F: Field> {
    field: &'a F,
    len: usize,
    cells: Vec<F::Elem>,
}

/// The squares whose tops are in the first `depth` rows, except squares that reach an end of `terms`.
pub(crate) fn squares<F: Field>(field: &F, terms: &[F::Elem], depth: usize) -> Vec<Square> {
    Wall::new(field, terms, depth).1
}

impl<'a, F: Field> Wall<'a, F> {
    fn new(field: &'a F, terms: &[F::Elem], depth: usize) -> (Self, Vec<Square>) {
        let len = terms.len();
        let depth = depth.min(len.div_ceil(2));
        let mut wall = Self { field, len, cells: vec![field.zero(); (ABOVE + depth.max(1)) * len] };
        wall.cells[len..2 * len].fill(field.one());
        wall.cells[2 * len..3 * len].copy_from_slice(terms);
        let mut squares = Vec::new();
        // A square is open until both rows under it have been filled.
        let mut open = Vec::<Square>::new();
        let mut scratch = terms.to_vec();
        for row in 0..depth {
            if row > 0 {
                wall.fill_row(row, &mut scratch);
            }
            open.retain(|&square| wall.fill_below(square, row));
            let earlier = open.len();
            wall.find_squares(row, &mut open);
            squares.extend_from_slice(&open[earlier..]);
        }
        (wall, squares)
    }

    /// Fills `row` by Sylvester's identity. The identity divides by the cell two rows above, and
    /// where that cell is zero, the new cell is left zero for [`Self::fill_below`].
    fn fill_row(&mut self, row: usize, scratch: &mut [F::Elem]) {
        let Self { field, len, .. } = *self;
        let width = len - 2 * row;
        let (upper, lower) = self.cells.split_at_mut((ABOVE + row) * len);
        let (second, first) = upper[row * len..].split_at(len);
        let new = &mut lower[row..][..width];
        let scratch = &mut scratch[..width];
        new.copy_from_slice(&first[row..][..width]);
        field.mul_slice(new, &first[row..]);
        scratch.copy_from_slice(&first[row - 1..][..width]);
        field.mul_slice(scratch, &first[row + 1..]);
        field.sub_slice(new, scratch);
        field.inv_slice(scratch, &second[row..][..width]);
        field.mul_slice(new, scratch);
    }

    /// Fills the cells of `row` under the square, if `row` is one of the two rows just below it.
    /// Returns whether the square still has a later row to fill.
    fn fill_below(&mut self, Square { row: top, column: left, side }: Square, row: usize) -> bool {
        let Self { field, len, .. } = *self;
        let top = ABOVE + top;
        let bottom = top + side;
        let is_outer = ABOVE + row > bottom;
        if ABOVE + row < bottom || (side == 1 && !is_outer) {
            return true;
        }
        let right = left + side;
        let over = |a, b| field.mul(a, field.inv(b).unwrap_or(field.zero()));
        let signed = |a, power: usize| if power % 2 == 1 { field.neg(a) } else { a };
        for k in (1..=side).filter(|k| (row..len - row).contains(&(right - k))) {
            let at = |row: usize, column: usize| self.cells[row * len + column];
            // These are cell k of the inner frame's top, left and right sides.
            let a = at(top - 1, left - 1 + k);
            let b = at(top - 1 + k, left - 1);
            let c = at(bottom - k, right);
            let value = if is_outer {
                // Each side of the inner frame is a geometric progression, with these ratios.
                let corner = at(top - 1, left - 1);
                let p = over(at(top - 1, left), corner);
                let q = over(at(top, left - 1), corner);
                let r = over(at(top - 1, right), at(top, right));
                let s = signed(over(field.mul(q, r), p), side);
                // These cells of the outer frame lie beside a, b and c.
                let e = at(top - 2, left - 1 + k);
                let f = at(top - 1 + k, left - 2);
                let g = at(bottom - k, right + 1);
                let sides = field.sub(over(field.mul(p, f), b), over(field.mul(s, g), c));
                let sum = field.add(over(field.mul(q, e), a), signed(sides, k));
                over(field.mul(sum, at(bottom, right - k)), r)
            } else {
                signed(over(field.mul(b, c), a), side * k)
            };
            self.cells[(ABOVE + row) * len + right - k] = value;
        }
        !is_outer
    }

    /// Adds the squares whose tops are in `row`. A square that reaches an end of the row is left
    /// out, because nothing below it is known.
    fn find_squares(&self, row: usize, squares: &mut Vec<Square>) {
        const STRIDE: usize = 32;
        let zero = self.field.zero();
        let end = self.len - row;
        let [above, cells] = [row + 1, row + 2].map(|index| &self.cells[index * self.len..][..end]);
        let mut column = row;
        while column < end {
            // The fold has no early exit, so that the compiler vectorises it.
            let part = cells[column..].first_chunk::<STRIDE>();
            if part.is_some_and(|part| !part.iter().fold(false, |any, &cell| any | (cell == zero)))
            {
                column += STRIDE;
                continue;
            }
            column += cells[column..].iter().take_while(|&&cell| cell != zero).count();
            let side = cells[column..].iter().take_while(|&&cell| cell == zero).count();
            if column > row && column + side < end && above[column] != zero {
                squares.push(Square { row, column, side });
            }
            column += side;
        }
    }
}

#[cfg(test)]
#[test]
fn every_cell_is_its_determinant() {
    use gf::Prime16;

    fn determinant(field: &Prime16, mut rows: Vec<Vec<u16>>) -> u16 {
        let Some(index) = rows.iter().position(|row| row[0] != 0) else {
            return u16::from(rows.is_empty());
        };
        let pivot = rows.remove(index);
        for row in &mut rows {
            let factor = field.neg(field.mul(row[0], field.inv(pivot[0]).unwrap()));
            field.axpy(row, factor, &pivot);
            row.remove(0);
        }
        let product = field.mul(pivot[0], determinant(field, rows));
        if index % 2 == 1 { field.neg(product) } else { product }
    }

    let mut channel = grs::Channel::new(1);
    let mut widest = 0;
    for prime in [2, 3, 5, 7].repeat(10) {
        let field = Prime16::new(prime).unwrap();
        let terms: Vec<_> = channel.symbols(&field).take(45).collect();
        let (wall, squares) = Wall::new(&field, &terms, 12);
        widest = squares.iter().map(|square| square.side).fold(widest, usize::max);
        for (row, column) in
            (0..12).flat_map(|row| (row..45 - row).map(move |column| (row, column)))
        {
            let matrix = (0..=row).map(|i| terms[column - i..][..=row].to_vec()).collect();
            assert_eq!(wall.cells[(ABOVE + row) * 45 + column], determinant(&field, matrix));
        }
    }
    assert!(widest > 5);
}
