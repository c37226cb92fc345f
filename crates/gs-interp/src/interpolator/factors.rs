//! The two factors of a product step.

use gf::Field;
use polymat::Poly;

use crate::basis::Basis;
use crate::layout::Layout;
use crate::reencode::Reencoding;

/// Two reduced bases, with their rows sorted by pivot column and packed at their product's stride.
#[derive(Debug)]
pub(super) struct Factors<E>(pub(super) [Basis<E>; 2]);

impl<E: Copy> Factors<E> {
    /// Takes two reduced bases, and returns the layout of their product.
    pub(super) fn set<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        reencoding: &mut Reencoding<E>,
        left: &Basis<E>,
        right: &Basis<E>,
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

    /// The pairs of rows to multiply: first a pair for each column, and then all other pairs.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<E> {
        let [left, right] = self.0.each_ref().map(|factor| factor.layout.list_size);
        (0..(left + 1) * (right + 1)).map(move |index| match index.checked_sub(left + 1) {
            None => (index, 0),
            Some(later) => (left - later / right, 1 + later % right),
        })
    }

    /// Appends the product of row `i` of the first factor and row `j` of the second to `next`.
    pub(super) fn push_product<F: Field<Elem = E>>(
        &self,
        field: &F,
        next: &mut Basis<E>,
        i: usize,
        j: usize,
    ) {
        let Self([left, right]) = self;
        let a = left.rows()[i].coefficients();
        let b = right.rows()[j].coefficients();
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
    let old = basis.layout;
    let new = Layout { stride, divided: false, ..old };
    factor.restart(new);
    basis.rows().iter().for_each(|_| _ = factor.push());
    for row in basis.rows() {
        let dst = &mut factor.rows_mut()[old.lead(row).map_or(0, |(_, column)| column)];
        new.widen(field, dst, row, &old);
        for column in (0..=old.list_size).filter(|&column| old.omitted(column) > 0) {
            reencoding.read_whole(field, whole, entry, &old, row, column);
            new.write(field, dst, whole, column);
        }
    }
}
