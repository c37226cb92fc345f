//! Shares over any field. Long ones come only in the smallest binary fields, so the widest type
//! stands in for all others, and fitting is compiled three times.

use std::any::Any;

use multitrial::gf::{Binary8, Binary16, FiniteField, Wide};
use multitrial::{Options, Secrets, Shares};

use crate::{Error, Field, Number};

pub(crate) fn fit_shares(
    field: &Field,
    shares: &Shares,
    dimension: Option<usize>,
    at: &Number,
    options: &Options,
) -> Result<Secrets, Error> {
    fn fit<F: FiniteField>(
        field: &F,
        (shares, dimension, at, options): (&Shares, Option<usize>, &Number, &Options),
    ) -> Result<Secrets, Error> {
        Ok(multitrial::fit_shares(field.clone(), shares, dimension, at.element(field), options)?)
    }
    let (typed, task): (&dyn Any, _) = (field.typed(), (shares, dimension, at, options));
    match (typed.downcast_ref::<Binary8>(), typed.downcast_ref::<Binary16>(), field.modulus()) {
        (Some(bytes), ..) => fit(bytes, task),
        (_, Some(pairs), _) => fit(pairs, task),
        (.., None) => fit(&Wide::prime(field.order())?, task),
        (.., Some(modulus)) if !field.order().bit(0) => fit(&Wide::with_modulus(modulus)?, task),
        _ => Err(Error::Conflict { first: "shares", second: "an extension field of odd order" }),
    }
}
