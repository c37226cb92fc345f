//! The subproduct tree of the levels, and the pass up the tree that joins the conditions.

use std::ops::Range;

use gf::Field;
use polymat::{Poly, PolyMatrix};

pub(super) struct Tree<E> {
    pub(super) levels: Range<usize>,
    /// The product of X − x over the levels' points.
    pub(super) modulus: Poly<E>,
    pub(super) halves: Option<Box<[Self; 2]>>,
}

impl<E: Copy + Eq> Tree<E> {
    /// Halves `levels` down to leaves of at most `leaf` levels. A node is split between two points,
    /// unless all its levels belong to one point.
    pub(super) fn new<F: Field<Elem = E>>(
        field: &F,
        roots: &[E],
        levels: Range<usize>,
        leaf: usize,
    ) -> Self {
        if levels.len() <= leaf {
            let modulus = Poly::from_roots(field, &roots[levels.clone()]);
            return Self { levels, modulus, halves: None };
        }
        let middle = levels.start.midpoint(levels.end);
        let borders = (levels.start + 1..levels.end).filter(|&i| roots[i - 1] != roots[i]);
        let border = borders.min_by_key(|border| border.abs_diff(middle)).unwrap_or(middle);
        let halves = [levels.start..border, border..levels.end]
            .map(|half| Self::new(field, roots, half, leaf));
        let modulus = halves[0].modulus.mul(field, &halves[1].modulus);
        Self { levels, modulus, halves: Some(Box::new(halves)) }
    }

    /// For each list of `terms`, adds up the points' series, each divided by its (X − x)^order.
    /// Returns the numerators of these sums over the modulus, as one column.
    pub(super) fn numerators<F: Field<Elem = E>>(
        &self,
        field: &F,
        roots: &[E],
        terms: &[Vec<E>],
    ) -> PolyMatrix<E> {
        let Some([first, second]) = self.halves.as_deref() else {
            let len = self.levels.len();
            let table = self.cofactors(field, roots);
            return PolyMatrix::from_fn(terms.len(), 1, |entry, _| {
                let mut sum = vec![field.zero(); len];
                field.combine_rows(&mut sum, &terms[entry][self.levels.clone()], &table, len);
                Poly::new(field, sum)
            });
        };
        let mut parts = [first, second].map(|half| half.numerators(field, roots, terms));
        let parts = PolyMatrix::from_fn(terms.len(), 2, |i, j| std::mem::take(&mut parts[j][i][0]));
        let one_point = roots[first.levels.start] == roots[second.levels.start];
        let factors = PolyMatrix::from_fn(2, 1, |half, _| match half {
            0 if one_point => Poly::one(field),
            0 => second.modulus.clone(),
            _ => first.modulus.clone(),
        });
        parts.mul(field, &factors).expect("there is a factor for each half")
    }

    /// A table with a row for each level. The row is the modulus divided by X − x once for that
    /// level, and once for each later level of the same point x.
    fn cofactors<F: Field<Elem = E>>(&self, field: &F, roots: &[E]) -> Vec<E> {
        let roots = &roots[self.levels.clone()];
        let len = self.levels.len();
        let mut table = vec![field.zero(); len * len];
        let mut dividend = self.modulus.coefficients();
        for (level, row) in table.chunks_mut(len).enumerate().rev() {
            if roots.get(level + 1) != Some(&roots[level]) {
                dividend = self.modulus.coefficients();
            }
            let mut carry = field.zero();
            for (term, &above) in row.iter_mut().zip(&dividend[1..]).rev() {
                carry = field.add(above, field.mul(carry, roots[level]));
                *term = carry;
            }
            dividend = row;
        }
        table
    }
}
