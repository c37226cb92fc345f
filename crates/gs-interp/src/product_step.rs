//! A shortcut past the micro-steps: the module for (s₁ + s₂, ℓ₁ + ℓ₂) is spanned by the products
//! of the rows of the bases for (s₁, ℓ₁) and (s₂, ℓ₂).
//!
//! Products of reduced rows are nearly as short as the rows sought. Leading terms multiply, so one
//! product for each column is in weak Popov form at once, and spans a submodule of small index.
//! The other products then join until the determinant has the right degree. One is usually enough.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::reencode::Reencoding;

/// A reduced basis, with its rows by pivot column.
#[derive(Debug)]
pub(crate) struct Factor<E> {
    multiplicity: usize,
    pub(crate) rows: PolyMatrix<E>,
}

impl<E> Default for Factor<E> {
    fn default() -> Self {
        Self { multiplicity: 0, rows: PolyMatrix::default() }
    }
}

impl<E: Copy> Factor<E> {
    pub(crate) fn set(&mut self, multiplicity: usize, basis: &PolyMatrix<E>, shift: &[i64]) {
        self.multiplicity = multiplicity;
        self.rows.reset(shift.len(), shift.len());
        for row in basis.rows() {
            self.rows[Pivot::of(row, shift).map_or(0, Pivot::column)].clone_from_slice(row);
        }
    }

    /// ℓ; `None` while it holds no basis.
    pub(crate) fn list_size(&self) -> Option<usize> {
        self.rows.row_count().checked_sub(1)
    }
}

/// The two factors of a step, and the memory that it keeps.
#[derive(Debug)]
pub(crate) struct Products<E> {
    /// The basis as it was.
    pub(crate) left: Factor<E>,
    /// The basis for (0, 1), then the last two for s = 1.
    pub(crate) right: [Factor<E>; 3],
    /// Which of those this step takes.
    pub(crate) slot: usize,
    scaled: Poly<E>,
    flat: Vec<E>,
}

impl<E: Copy> Products<E> {
    pub(crate) fn new<F: Field<Elem = E>>(field: &F) -> Self {
        let (left, mut right, slot, scaled, flat): (_, [Factor<E>; 3], _, _, _) =
            Default::default();
        right[0].rows = PolyMatrix::identity(field, 2);
        Self { left, right, slot, scaled, flat }
    }

    /// For bases of `size` columns, and `narrow` for s = 1, with entries of `len` coefficients.
    pub(crate) fn reserve(&mut self, size: usize, narrow: usize, len: usize, lanes: usize) {
        self.left.rows.reserve(size, size, len);
        self.right[1..].iter_mut().for_each(|factor| factor.rows.reserve(narrow, narrow, len));
        self.scaled.reserve(2 * len);
        self.flat.reserve((3 * FLAT_VECTORS * lanes).saturating_sub(self.flat.len()));
    }

    /// The pairs of rows to multiply: first one for each column, then all the others.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<E> {
        let [left, right] =
            [&self.left, &self.right[self.slot]].map(|factor| factor.list_size().unwrap_or(0));
        let first = (0..=left).map(|i| (i, 0)).chain((1..=right).map(move |j| (left, j)));
        first.chain((0..left).rev().flat_map(move |i| (1..=right).map(move |j| (i, j))))
    }

    /// Writes the product of a pair into a zero row.
    pub(crate) fn write<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        reencoding: &mut Reencoding<E>,
        product: &mut [Poly<E>],
        pair: (usize, usize),
    ) {
        let (left, right) = (&self.left, &self.right[self.slot]);
        let rows = [&left.rows[pair.0], &right.rows[pair.1]];
        let is_written = write_flat(field, &mut self.flat, product, rows);
        let left_out = |multiplicity: usize, column: usize| multiplicity.saturating_sub(column);
        for (j, b) in rows[1].iter().enumerate().filter(|(_, b)| !b.is_zero()) {
            // The exponent that `scaled` holds.
            let mut held = 0;
            for (i, a) in rows[0].iter().enumerate() {
                // The factors may leave out more powers of L than the product's column does.
                let surplus = left_out(left.multiplicity, i) + left_out(right.multiplicity, j)
                    - left_out(left.multiplicity + right.multiplicity, i + j);
                reencoding.prepare_divisor(field, surplus);
                let factor = match reencoding.divisor(surplus) {
                    None if is_written => continue,
                    None => b,
                    Some(_) if held == surplus => &self.scaled,
                    Some(power) => {
                        held = surplus;
                        self.scaled.clear();
                        self.scaled.add_product(field, b.coefficients(), power);
                        if is_written {
                            self.scaled
                                .edit(field, |scaled| field.sub_slice(scaled, b.coefficients()));
                        }
                        &self.scaled
                    }
                };
                product[i + j].add_product(field, a.coefficients(), factor.coefficients());
            }
        }
    }
}

/// Up to this many vectors, one convolution of whole rows beats one for each pair of entries.
const FLAT_VECTORS: usize = 2;

/// Multiplies short rows as they are stored, by Kronecker's substitution, and says whether it did.
fn write_flat<F: Field>(
    field: &F,
    flat: &mut Vec<F::Elem>,
    product: &mut [Poly<F::Elem>],
    rows: [&[Poly<F::Elem>]; 2],
) -> bool {
    let longest = |row: &[Poly<F::Elem>]| {
        row.iter().fold(1, |most, entry| entry.coefficients().len().max(most))
    };
    let stride = longest(rows[0]) + longest(rows[1]) - 1;
    let len = stride * product.len();
    if len > FLAT_VECTORS * field.lanes() {
        return false;
    }
    flat.clear();
    flat.resize(3 * len, field.zero());
    let (sum, factors) = flat.split_at_mut(len);
    let (left, right) = factors.split_at_mut(len);
    let [left, right] = [(left, rows[0]), (right, rows[1])].map(|(flat, row)| {
        let mut end = 0;
        for (column, entry) in row.iter().enumerate() {
            end = column * stride + entry.coefficients().len();
            flat[column * stride..end].copy_from_slice(entry.coefficients());
        }
        &flat[..end]
    });
    field.convolve(sum, 0, left, right);
    product
        .iter_mut()
        .enumerate()
        .for_each(|(column, entry)| entry.set(field, &sum[column * stride..][..stride]));
    true
}
