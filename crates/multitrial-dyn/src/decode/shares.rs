//! Fitting shares over any field.
//!
//! Long shares occur only over the smallest binary fields, so speed matters only there. The type
//! [`Wide`] stands in for every other field, and the fitting code is compiled just three times.

use std::any::Any;

use multitrial::gf::{Binary8, Binary16, FiniteField, Wide};
use multitrial::{Options, Secrets, Shares};

use crate::{Error, Field, Number};

/// The arguments of a fit that do not depend on the field's type.
struct Task<'a> {
    shares: &'a Shares,
    dimension: Option<usize>,
    at: &'a Number,
    options: &'a Options,
}

impl Task<'_> {
    fn fit_over<F: FiniteField>(&self, field: &F) -> Result<Secrets, Error> {
        let at = self.at.element(field);
        Ok(multitrial::fit_shares(field.clone(), self.shares, self.dimension, at, self.options)?)
    }
}

pub(crate) fn fit_shares(
    field: &Field,
    shares: &Shares,
    dimension: Option<usize>,
    at: &Number,
    options: &Options,
) -> Result<Secrets, Error> {
    let task = Task { shares, dimension, at, options };
    let typed: &dyn Any = field.typed();
    if let Some(field) = typed.downcast_ref::<Binary8>() {
        return task.fit_over(field);
    }
    if let Some(field) = typed.downcast_ref::<Binary16>() {
        return task.fit_over(field);
    }
    let has_even_order = !field.order().bit(0);
    match field.modulus() {
        None => task.fit_over(&Wide::prime(field.order())?),
        Some(modulus) if has_even_order => task.fit_over(&Wide::with_modulus(modulus)?),
        _ => Err(Error::Conflict { first: "shares", second: "an extension field of odd order" }),
    }
}
