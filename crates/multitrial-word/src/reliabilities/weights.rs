//! A weight for each symbol at each position.

use gf::Integer;

use super::error::{SoftError, check_shape};

/// A row for a larger field would take over 64 MiB.
const MAX_ORDER: u64 = 1 << 24;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Weights {
    order: usize,
    /// A row for each position, with the penalty of each symbol.
    penalties: Vec<f32>,
    /// For each position, the logarithm of the probability of its hard decision.
    ln_hard: Vec<f64>,
}

impl Weights {
    /// The table of these rows, and the hard decision.
    pub(super) fn new<T: Copy + Into<f64>>(
        order: &Integer,
        weights: &[T],
    ) -> Result<(Self, Vec<u64>), SoftError> {
        let Some(len) = order.to_u64().filter(|len| (2..=MAX_ORDER).contains(len)) else {
            let needs = "a field of at most 2^24 elements";
            return Err(SoftError::Form {
                form: "rows of weights",
                needs,
                order: Box::new(*order),
            });
        };
        check_shape(weights.len(), len as usize)?;
        let penalties = Vec::with_capacity(weights.len());
        let mut table = Self { order: len as usize, penalties, ln_hard: Vec::new() };
        let mut hard = Vec::new();
        let mut row = Vec::new();
        for given in weights.chunks_exact(table.order) {
            row.clear();
            row.extend(given.iter().map(|&weight| weight.into()));
            hard.push(table.push(&row)?);
        }
        Ok((table, hard))
    }

    pub(super) fn select(&self, positions: &[Option<usize>]) -> Self {
        let mut penalties = vec![0.0; positions.len() * self.order];
        let mut ln_hard = vec![-(self.order as f64).ln(); positions.len()];
        for (index, position) in positions.iter().enumerate() {
            if let Some(position) = *position {
                let row = &self.penalties[position * self.order..][..self.order];
                penalties[index * self.order..][..self.order].copy_from_slice(row);
                ln_hard[index] = self.ln_hard[position];
            }
        }
        Self { order: self.order, penalties, ln_hard }
    }

    pub(super) fn ln_hard(&self, position: usize) -> f64 {
        self.ln_hard[position]
    }

    /// Appends a position with these weights, and returns its likeliest symbol.
    fn push(&mut self, row: &[f64]) -> Result<u64, SoftError> {
        let position = self.ln_hard.len();
        let highest = row.iter().copied().fold(0.0, f64::max);
        // The fold has no early exit, so that it is vectorised. Few rows need a closer look.
        let least = highest * f64::MIN_POSITIVE;
        let is_usual = row.iter().fold(true, |all, &weight| all & (weight >= least));
        let is_unfit = |weight: &&f64| weight.is_nan() || **weight < 0.0;
        if !is_usual && let Some(&value) = row.iter().find(is_unfit) {
            let expected = "weights of 0 or more, and not their logarithms";
            return Err(SoftError::Value { position, kind: "weight", value, expected });
        }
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
        // A symbol stays possible even if its share is too small for an `f64`.
        let underflows = |&weight: &f64| weight > 0.0 && weight < least;
        if !is_usual && highest.is_finite() && row.iter().any(underflows) {
            let penalties = &mut self.penalties[position * self.order..];
            for (penalty, weight) in penalties.iter_mut().zip(row) {
                *penalty = (highest.ln() - weight.ln()) as f32;
            }
            others = others.max(f64::MIN_POSITIVE);
        }
        self.ln_hard.push(-f64::ln_1p(others));
        Ok(hard as u64)
    }

    pub(super) fn penalty(&self, position: usize, key: u64) -> f64 {
        self.penalties[position * self.order + key as usize].into()
    }

    /// Calls `add` with the key and the penalty of every symbol.
    pub(super) fn alternatives(&self, position: usize, add: &mut dyn FnMut(u64, f64)) {
        let row = &self.penalties[position * self.order..][..self.order];
        row.iter().zip(0..).for_each(|(&penalty, key)| add(key, penalty.into()));
    }
}
