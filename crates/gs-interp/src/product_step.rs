//! A shortcut past the micro-steps: the module for (s₁ + s₂, ℓ₁ + ℓ₂) is spanned by the products
//! of the rows of the bases for (s₁, ℓ₁) and (s₂, ℓ₂).
//!
//! Products of reduced rows are nearly as short as the rows sought. Leading terms multiply, so one
//! product for each column is in weak Popov form at once, and spans a submodule of small index.
//! The other products then join until the determinant has the right degree. One is usually enough.

use gf::Field;
use polymat::Poly;

use crate::basis::Basis;
use crate::layout::Layout;
use crate::powers::set_product;
use crate::reencode::Reencoding;

/// The two factors of a step: reduced bases by pivot column, packed as their product is.
#[derive(Debug)]
pub(crate) struct Factors<E>(pub(crate) [Basis<E>; 2]);

impl<E: Copy> Factors<E> {
    /// Takes two reduced bases, and returns the layout of their product.
    pub(crate) fn set<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        reencoding: &mut Reencoding<E>,
        [left, right]: [&Basis<E>; 2],
        scratch: &mut [Poly<E>; 2],
    ) -> Layout {
        let (a, b) = (left.layout, right.layout);
        let product = Layout { divided: false, ..a }
            .with_shape(a.multiplicity + b.multiplicity, a.list_size + b.list_size);
        let Self([first, second]) = self;
        set_factor(field, reencoding, first, left, product.stride, scratch);
        if std::ptr::eq(left, right) {
            second.copy_from(first);
        } else {
            set_factor(field, reencoding, second, right, product.stride, scratch);
        }
        product
    }

    /// The pairs of rows to multiply: first one for each column, then all the others.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<E> {
        let [left, right] = self.0.each_ref().map(|factor| factor.layout.list_size);
        let first = (0..=left).map(|i| (i, 0)).chain((1..=right).map(move |j| (left, j)));
        first.chain((0..left).rev().flat_map(move |i| (1..=right).map(move |j| (i, j))))
    }

    pub(crate) fn push_product<F: Field<Elem = E>>(
        &self,
        field: &F,
        next: &mut Basis<E>,
        (i, j): (usize, usize),
    ) {
        let Self([left, right]) = self;
        let (a, b) = (left.rows()[i].coefficients(), right.rows()[j].coefficients());
        next.push().add_product(field, a, b);
    }
}

/// Sets `factor` to `basis` at this stride, with the powers of L that it omits put back.
fn set_factor<F: Field>(
    field: &F,
    reencoding: &mut Reencoding<F::Elem>,
    factor: &mut Basis<F::Elem>,
    basis: &Basis<F::Elem>,
    stride: usize,
    [entry, whole]: &mut [Poly<F::Elem>; 2],
) {
    let (old, new) = (basis.layout, Layout { stride, divided: false, ..basis.layout });
    reencoding.prepare_divisor(field, old.omitted(old.list_size));
    factor.restart(new);
    basis.rows().iter().for_each(|_| _ = factor.push());
    for row in basis.rows() {
        let dst = &mut factor.rows_mut()[old.lead(row).map_or(0, |(_, column)| column)];
        new.widen(field, dst, row, &old);
        for column in (0..=old.list_size).filter(|&column| old.omitted(column) > 0) {
            old.read(field, entry, row, column);
            let power = reencoding.divisor(old.omitted(column));
            set_product(field, whole, Some(entry), power);
            new.write(field, dst, whole, column);
        }
    }
}
