//! A weight for each symbol at each position.

use gf::Integer;

use super::{Form, Reliabilities};
use crate::SoftError;

const MAX_ORDER: u64 = 1 << 24;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Weights {
    order: usize,
    /// A row for each position.
    penalties: Vec<f32>,
    pub(super) ln_hard: Vec<f64>,
}

pub(super) fn check_shape(len: usize, expected: usize) -> Result<(), SoftError> {
    match len % expected {
        0 => Ok(()),
        rest => Err(SoftError::Shape { position: len / expected, len: rest, expected }),
    }
}

impl Reliabilities {
    /// From n rows of q weights, in proportion to each symbol's probability. An infinite weight is
    /// certainty.
    ///
    /// # Errors
    /// If `order` is above 2^24, a weight is negative or NaN, a row has only zeros, or the last row
    /// is short.
    pub fn symbols<T: Copy + Into<f64>>(order: &Integer, weights: &[T]) -> Result<Self, SoftError> {
        let Some(len) = order.to_u64().filter(|len| (2..=MAX_ORDER).contains(len)) else {
            let (form, needs) = ("rows of weights", "a field of at most 2^24 elements");
            return Err(SoftError::Form { form, needs, order: Box::new(*order) });
        };
        check_shape(weights.len(), len as usize)?;
        let penalties = Vec::with_capacity(weights.len());
        let mut table = Weights { order: len as usize, penalties, ln_hard: Vec::new() };
        let (mut hard, mut row) = (Vec::new(), Vec::new());
        for own in weights.chunks_exact(table.order) {
            row.clear();
            row.extend(own.iter().map(|&weight| weight.into()));
            hard.push(table.push(&row)?);
        }
        Ok(Self {
            order: *order,
            hard,
            ln_hard: table.ln_hard.iter().sum(),
            form: Form::Weights(table),
        })
    }
}

impl Weights {
    /// Returns the likeliest symbol.
    fn push(&mut self, row: &[f64]) -> Result<u64, SoftError> {
        let position = self.ln_hard.len();
        if let Some(&value) = row.iter().find(|weight| weight.is_nan() || **weight < 0.0) {
            let expected = "weights of 0 or more, and not their logarithms";
            return Err(SoftError::Value { position, kind: "weight", value, expected });
        }
        let highest = row.iter().copied().fold(0.0, f64::max);
        if highest == 0.0 {
            return Err(SoftError::NoSymbol { position });
        }
        let hard = row.iter().take_while(|&&weight| weight < highest).count();
        let mut others = 0.0;
        self.penalties.extend(row.iter().enumerate().map(|(symbol, &weight)| {
            let share = if weight == highest { 1.0 } else { weight / highest };
            others += if symbol == hard { 0.0 } else { share };
            -share.ln() as f32
        }));
        self.ln_hard.push(-f64::ln_1p(others));
        Ok(hard as u64)
    }

    pub(super) fn penalty(&self, position: usize, key: u64) -> f64 {
        self.penalties[position * self.order + key as usize].into()
    }

    pub(super) fn alternatives(&self, position: usize, add: &mut dyn FnMut(u64, f64)) {
        let row = &self.penalties[position * self.order..][..self.order];
        row.iter().zip(0..).for_each(|(&penalty, key)| add(key, penalty.into()));
    }
}
