//! A shortcut past the micro-steps: the module for (s₁ + s₂, ℓ₁ + ℓ₂) is spanned by the products
//! of the rows of the bases for (s₁, ℓ₁) and (s₂, ℓ₂).
//!
//! Products of reduced rows are nearly as short as the rows sought. Leading terms multiply, so one
//! product for each column is in weak Popov form at once, and spans a submodule of small index.
//! The other products then join until the determinant has the right degree. One is usually enough.

use gf::Field;
use polymat::Poly;

use super::{Interpolator, Origin, Unreduced};
use crate::InterpolationError;
use crate::basis::Basis;
use crate::layout::Layout;
use crate::reencode::Reencoding;

/// Where a factor is.
#[derive(Clone, Copy)]
pub(super) enum Factor {
    Current,
    Earlier(usize),
    /// The basis for ℓ = 1 that passes through no point, which is written down on the spot.
    Monomials,
}

impl<F: Field> Interpolator<F> {
    /// A product step, from (s, ℓ) to (s + `multiplicity`, ℓ + `list_size`). It reaches the same
    /// module as micro-steps do, typically in a fifth of their row reductions.
    ///
    /// The other factor is (0, 1), or (1, ℓ′) for one of the last two bases with s = 1 since
    /// [`construct`](Self::construct). Where ℓ will pass s·k, the step is faster without
    /// re-encoding. In [`rational`](Self::rational) coordinates, it is (1, 1), or (ℓ′ − 1, ℓ′) for
    /// ℓ′ = 1 or any other shape of that kind that the basis has had since.
    ///
    /// # Errors
    /// As [`raise_list_size`](Self::raise_list_size), and if there is no such factor.
    pub fn multiply(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        let is_rational = self.reduced()?.layout.rational.is_some();
        let is_factor = |basis: &Basis<F::Elem>| {
            let layout = &basis.layout;
            (layout.multiplicity, layout.list_size) == (multiplicity, list_size)
                && layout.rational.is_some() == is_rational
                && layout.passes() == 1
                && !basis.rows().is_empty()
        };
        let other = if (multiplicity, list_size) == (usize::from(is_rational), 1) {
            Factor::Monomials
        } else if is_factor(&self.basis) {
            Factor::Current
        } else {
            let missing = InterpolationError::NoFactor { multiplicity, list_size };
            Factor::Earlier(self.earlier.iter().position(is_factor).ok_or(missing)?)
        };
        self.prepare_step(multiplicity, list_size)?;
        Ok(self.product([Factor::Current, other]))
    }

    /// Writes down one product for each column. Only the second factor may be the monomials.
    pub(super) fn product(&mut self, [first, second]: [Factor; 2]) -> Unreduced<'_, F> {
        let Self { field, generators, basis, earlier, next, factors, scratch, .. } = self;
        let kept = |factor| match factor {
            Factor::Earlier(slot) => &earlier[slot],
            _ => &*basis,
        };
        let (left, mut right) = (kept(first), kept(second));
        if let Factor::Monomials = second {
            let multiplicity = usize::from(left.layout.rational.is_some());
            let layout = Layout { divided: true, ..left.layout }.with_shape(multiplicity, 1);
            next.restart(layout);
            scratch[0].set(field, &[field.one()]);
            (0..=1).for_each(|column| layout.write(field, next.push(), &scratch[0], column));
            right = next;
        }
        let layout = factors.set(field, &mut generators.reencoding, [left, right], scratch);
        next.restart(layout);
        for pair in factors.pairs().take(layout.stride) {
            factors.push_product(field, next, pair);
        }
        Unreduced::new(self, Origin::Products)
    }

    /// Lets one more product join the first ones, and others while any is missing.
    pub(super) fn minimise_products(&mut self) -> Result<u64, InterpolationError> {
        let Self { field, next, factors, reducer, .. } = self;
        let (columns, mut reductions) = (next.layout.stride, 0);
        for pair in factors.pairs().skip(columns) {
            if next.defect() == 0 {
                break;
            }
            factors.push_product(field, next, pair);
            reductions += reducer.reduce(field, next.rows_mut(), columns)?;
            next.drop_zero_row();
        }
        Ok(reductions)
    }
}

/// The two factors of a step: reduced bases by pivot column, packed as their product is.
#[derive(Debug)]
pub(super) struct Factors<E>(pub(super) [Basis<E>; 2]);

impl<E: Copy> Factors<E> {
    /// Takes two reduced bases, and returns the layout of their product.
    fn set<F: Field<Elem = E>>(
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
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<E> {
        let [left, right] = self.0.each_ref().map(|factor| factor.layout.list_size);
        (0..(left + 1) * (right + 1)).map(move |index| match index.checked_sub(left + 1) {
            None => (index, 0),
            Some(later) => (left - later / right, 1 + later % right),
        })
    }

    fn push_product<F: Field<Elem = E>>(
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
    factor.restart(new);
    basis.rows().iter().for_each(|_| _ = factor.push());
    for row in basis.rows() {
        let dst = &mut factor.rows_mut()[old.lead(row).map_or(0, |(_, column)| column)];
        new.widen(field, dst, row, &old);
        for column in (0..=old.list_size).filter(|&column| old.omitted(column) > 0) {
            reencoding.read_whole(field, [whole, entry], &old, row, column);
            new.write(field, dst, whole, column);
        }
    }
}
