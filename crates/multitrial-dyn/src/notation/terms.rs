//! Sparse polynomials. A short text can name a high power, so nothing is laid out densely.

use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};

use super::NotationError;
use crate::typed::Operation;
use crate::{Field, Number};

/// The most products of terms that one reader may compute to multiply out parentheses. So many take
/// a few seconds.
const MAX_WORK: usize = 1 << 24;

/// The non-zero terms, each as its power and its coefficient, by rising power. Most factors have a
/// single term, which needs no allocation.
pub(super) type Terms = SmallVec<[(u32, Number); 1]>;

/// Terms that are being added up. Some may have cancelled.
#[derive(Default)]
pub(super) struct Sum(BTreeMap<u32, Number>);

impl Sum {
    pub(super) fn into_terms(self) -> Terms {
        self.0.into_iter().filter(|term| term.1 != Number::ZERO).collect()
    }
}

/// Arithmetic on terms, within limits.
#[derive(Debug)]
pub(super) struct Algebra<'a> {
    pub(super) field: &'a Field,
    pub(super) max_degree: u32,
    /// The products of terms that have been counted against [`MAX_WORK`].
    work: usize,
}

pub(super) fn term(power: u32, coefficient: Number) -> Terms {
    if coefficient == Number::ZERO { Terms::new() } else { smallvec![(power, coefficient)] }
}

impl<'a> Algebra<'a> {
    pub(super) fn new(field: &'a Field, max_degree: u32) -> Self {
        Self { field, max_degree, work: 0 }
    }

    pub(super) fn add_term(&self, sum: &mut Sum, power: u32, term: Number, negative: bool) {
        let old = sum.0.entry(power).or_default();
        *old = match negative {
            true => self.field.compute(Operation::Sub(old, &term)),
            false if *old == Number::ZERO => term,
            false => self.field.compute(Operation::Add(old, &term)),
        };
    }

    pub(super) fn mul(&mut self, a: &Terms, b: &Terms) -> Result<Terms, NotationError> {
        // A product of single terms costs no more than reading them did.
        if let ([a], [b]) = (a.as_slice(), b.as_slice()) {
            return self.mul_terms(a, b).map(|product| smallvec![product]);
        }
        self.work = self.work.saturating_add(a.len().saturating_mul(b.len()).saturating_sub(1));
        if self.work > MAX_WORK {
            return Err(NotationError::TooMuchWork);
        }
        let mut product = Sum::default();
        for (a, b) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            let (power, coefficient) = self.mul_terms(a, b)?;
            self.add_term(&mut product, power, coefficient, false);
        }
        Ok(product.into_terms())
    }

    fn mul_terms(
        &self,
        (i, x): &(u32, Number),
        (j, y): &(u32, Number),
    ) -> Result<(u32, Number), NotationError> {
        let power = self.check_degree(u64::from(*i) + u64::from(*j))?;
        let coefficient =
            if *y == Number::ONE { x.clone() } else { self.field.compute(Operation::Mul(x, y)) };
        Ok((power, coefficient))
    }

    pub(super) fn pow(&mut self, base: Terms, exponent: u64) -> Result<Terms, NotationError> {
        let degree = base.last().map_or(0, |term| u64::from(term.0));
        let degree = self.check_degree(degree.saturating_mul(exponent))?;
        match base.as_slice() {
            _ if exponent == 1 => Ok(base),
            [(_, Number::ONE)] => Ok(term(degree, Number::ONE)),
            [(_, only)] => Ok(term(degree, self.field.compute(Operation::Pow(only, exponent)))),
            _ => (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(
                term(0, Number::ONE),
                |half, bit| {
                    let even = self.mul(&half, &half)?;
                    if exponent >> bit & 1 == 1 { self.mul(&even, &base) } else { Ok(even) }
                },
            ),
        }
    }

    fn check_degree(&self, degree: u64) -> Result<u32, NotationError> {
        let limit = self.max_degree;
        u32::try_from(degree)
            .ok()
            .filter(|&degree| degree <= limit)
            .ok_or(NotationError::Degree { limit })
    }
}
