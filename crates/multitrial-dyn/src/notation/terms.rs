//! Sparse polynomials. A short text can name a high power, so nothing is laid out densely.

use std::collections::BTreeMap;

use super::NotationError;
use crate::typed::Operation;
use crate::{Field, Number};

/// Products of terms that one reader may spend on parentheses: a few seconds' worth.
const MAX_WORK: usize = 1 << 24;

/// The non-zero coefficients, by power.
pub(super) type Terms = BTreeMap<u32, Number>;

/// Arithmetic on terms, within limits.
#[derive(Debug)]
pub(super) struct Algebra<'a> {
    pub(super) field: &'a Field,
    pub(super) max_degree: u32,
    work: usize,
}

pub(super) fn term(power: u32, coefficient: Number) -> Terms {
    Terms::from_iter((coefficient != Number::ZERO).then_some((power, coefficient)))
}

impl<'a> Algebra<'a> {
    pub(super) fn new(field: &'a Field, max_degree: u32) -> Self {
        Self { field, max_degree, work: 0 }
    }

    pub(super) fn add_term(&self, sum: &mut Terms, power: u32, term: &Number, negative: bool) {
        let old = sum.remove(&power).unwrap_or_default();
        let operation =
            if negative { Operation::Sub(&old, term) } else { Operation::Add(&old, term) };
        sum.extend(
            Some((power, self.field.compute(operation))).filter(|new| new.1 != Number::ZERO),
        );
    }

    pub(super) fn mul(&mut self, a: &Terms, b: &Terms) -> Result<Terms, NotationError> {
        // A product of single terms costs no more than reading them did.
        self.work = self.work.saturating_add(a.len().saturating_mul(b.len()).saturating_sub(1));
        if self.work > MAX_WORK {
            return Err(NotationError::TooMuchWork);
        }
        let mut product = Terms::new();
        for ((&i, x), (&j, y)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            let power = self.degree(u64::from(i) + u64::from(j))?;
            self.add_term(&mut product, power, &self.field.compute(Operation::Mul(x, y)), false);
        }
        Ok(product)
    }

    pub(super) fn pow(&mut self, base: Terms, exponent: u64) -> Result<Terms, NotationError> {
        let degree = base.keys().next_back().map_or(0, |&degree| u64::from(degree));
        let degree = self.degree(degree.saturating_mul(exponent))?;
        match base.values().next() {
            _ if exponent == 1 => Ok(base),
            Some(only) if base.len() == 1 => {
                Ok(term(degree, self.field.compute(Operation::Pow(only, exponent))))
            }
            _ => (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(
                term(0, Number::ONE),
                |half, bit| {
                    let even = self.mul(&half, &half)?;
                    if exponent >> bit & 1 == 1 { self.mul(&even, &base) } else { Ok(even) }
                },
            ),
        }
    }

    fn degree(&self, degree: u64) -> Result<u32, NotationError> {
        let limit = self.max_degree;
        u32::try_from(degree)
            .ok()
            .filter(|&degree| degree <= limit)
            .ok_or(NotationError::Degree { limit })
    }
}
