//! Roots in the field itself.

use gf::{Field, FiniteField};
use polymat::Poly;
use smallvec::{SmallVec, smallvec};

use crate::cantor_zassenhaus;

/// Up to this many powers of Y, the lists with an item for each power lie on the stack.
pub(crate) const INLINE_ROWS: usize = 24;

/// The values are tested for a zero in groups of this many.
const ZERO_TEST_GROUP: usize = 16;

/// Up to this order, trying every element beats splitting the polynomial.
const SEARCHED_ORDER: u64 = 1024;

#[derive(Debug)]
pub(crate) struct Univariate<F: FiniteField> {
    field: F,
    /// Every element, if the field is small.
    elements: Vec<F::Elem>,
    /// The powers of `elements`, with a row for each exponent that has been needed.
    powers: Vec<F::Elem>,
    values: Vec<F::Elem>,
}

impl<F: FiniteField> Univariate<F> {
    pub(crate) fn new(field: F) -> Self {
        let order = field.order().to_u64().filter(|&order| order <= SEARCHED_ORDER).unwrap_or(0);
        let elements: Vec<_> = (0..order).filter_map(|number| field.element_u64(number)).collect();
        Self {
            powers: vec![field.one(); elements.len()],
            values: elements.clone(),
            elements,
            field,
        }
    }

    /// Makes the powers for polynomials of `len` coefficients.
    pub(crate) fn prepare(&mut self, len: usize) {
        let order = self.elements.len();
        while self.powers.len() < len * order {
            let end = self.powers.len();
            self.powers.extend_from_within(end - order..);
            self.field.mul_slice(&mut self.powers[end..], &self.elements);
        }
    }

    /// The distinct roots of a polynomial without trailing zeros.
    pub(crate) fn roots(&mut self, coefficients: &[F::Elem]) -> SmallVec<[F::Elem; INLINE_ROWS]> {
        let field = &self.field;
        match *coefficients {
            [] | [_] => return smallvec![],
            [constant, linear] => {
                return field
                    .inv(linear)
                    .map(|inverse| field.neg(field.mul(constant, inverse)))
                    .into_iter()
                    .collect();
            }
            _ if self.elements.is_empty() => {
                return cantor_zassenhaus::roots(field, Poly::new(field, coefficients.to_vec()))
                    .into();
            }
            _ => {}
        }
        self.values.fill(coefficients[0]);
        let order = self.elements.len();
        field.combine_rows(&mut self.values, &coefficients[1..], &self.powers[order..], order);
        let mut roots = SmallVec::new();
        let mut collect = |values: &[F::Elem], first: usize| {
            for (index, &value) in values.iter().enumerate() {
                if field.is_zero(value) {
                    roots.push(self.elements[first + index]);
                }
            }
        };
        let (groups, rest) = self.values.as_chunks::<ZERO_TEST_GROUP>();
        for (index, group) in groups.iter().enumerate() {
            // The test has a fixed length and no early exit, so that it is vectorised.
            if group.iter().fold(false, |any, &value| any | field.is_zero(value)) {
                collect(group, index * group.len());
            }
        }
        collect(rest, order - rest.len());
        roots
    }
}

/// How often Y − `root` divides the polynomial.
pub(crate) fn multiplicity<F: Field>(field: &F, coefficients: &[F::Elem], root: F::Elem) -> usize {
    let mut shifted: SmallVec<[F::Elem; INLINE_ROWS]> = SmallVec::from_slice(coefficients);
    let shifted = shifted.as_mut_slice();
    let is_divisible = |&done: &usize| {
        for j in (done + 1..shifted.len()).rev() {
            shifted[j - 1] = field.add(shifted[j - 1], field.mul(root, shifted[j]));
        }
        field.is_zero(shifted[done])
    };
    (0..coefficients.len()).take_while(is_divisible).count()
}
