//! A few symbols with their probabilities at each position.

use std::ops::Range;

use gf::Integer;

use super::error::SoftError;

/// Probabilities that were rounded for printing may add up to this much.
const MAX_SUM: f64 = 1.01;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lists {
    /// Keys and penalties, by position and then by key.
    entries: Vec<(u64, f64)>,
    positions: Vec<Position>,
    /// The symbols that the keys stand for, in order; empty if keys are numbers.
    wide: Vec<Integer>,
}

#[derive(Clone, Debug, PartialEq)]
struct Position {
    entries: Range<usize>,
    /// The penalty of each symbol that is not listed.
    unlisted: f64,
    ln_hard: f64,
}

impl Lists {
    /// The lists of all positions, and the hard decision.
    pub(super) fn new(
        order: &Integer,
        mut all: Vec<Vec<(Integer, f64)>>,
    ) -> Result<(Self, Vec<u64>), SoftError> {
        let mut lists = Self { entries: Vec::new(), positions: Vec::new(), wide: Vec::new() };
        if order.to_u64().is_none() {
            // Where nothing listed is likely, the hard decision is the least symbol that is not.
            let spare = (0..=all.iter().map(Vec::len).max().unwrap_or(0) as u64).map(Integer::from);
            lists.wide.extend(all.iter().flatten().map(|entry| entry.0).chain(spare));
            lists.wide.sort_unstable();
            lists.wide.dedup();
        }
        let hard = all.iter_mut().map(|list| lists.push(order, list)).collect::<Result<_, _>>()?;
        Ok((lists, hard))
    }

    pub(super) fn select(&self, order: &Integer, positions: &[Option<usize>]) -> Self {
        let ln_hard = -order.log2() * std::f64::consts::LN_2;
        let unknown = Position { entries: 0..0, unlisted: 0.0, ln_hard };
        let mut entries = Vec::new();
        let mut copy = |position: usize| {
            let start = entries.len();
            entries.extend_from_slice(self.of(position));
            Position { entries: start..entries.len(), ..self.positions[position] }
        };
        let positions = positions.iter().map(|at| at.map_or(unknown.clone(), &mut copy)).collect();
        Self { entries, positions, wide: self.wide.clone() }
    }

    /// Whether keys are places in a list, because the field has over 2^64 elements.
    pub(super) fn is_wide(&self) -> bool {
        !self.wide.is_empty()
    }

    pub(super) fn wide_symbol(&self, key: u64) -> Integer {
        self.wide[key as usize]
    }

    /// Returns the likeliest symbol.
    fn push(&mut self, order: &Integer, list: &mut [(Integer, f64)]) -> Result<u64, SoftError> {
        list.sort_unstable_by_key(|entry| entry.0);
        let sum = check(self.positions.len(), order, list)?;
        let others =
            order.to_u64().map_or(order.log2().exp2(), |order| (order - list.len() as u64) as f64);
        let (total, unlisted) = match others {
            0.0 => (sum, f64::NEG_INFINITY),
            _ => (sum.max(1.0), (1.0 - sum).max(0.0).ln() - others.min(f64::MAX).ln()),
        };
        let key = |symbol: &Integer| {
            if self.wide.is_empty() { symbol.words()[0] } else { self.wide_key(symbol) }
        };
        let entries = Vec::from_iter(
            list.iter().map(|(symbol, probability)| (key(symbol), probability.ln())),
        );
        let absent =
            list.iter().zip(0..).take_while(|(entry, number)| entry.0 == (*number).into()).count();
        let best = |best: (u64, f64), &own: &(u64, f64)| if own.1 >= best.1 { own } else { best };
        let (hard, highest) = entries.iter().rev().fold((absent as u64, unlisted), best);
        if highest == f64::NEG_INFINITY {
            return Err(SoftError::NoSymbol { position: self.positions.len() });
        }
        let start = self.entries.len();
        self.entries.extend(entries.into_iter().map(|(key, own)| (key, highest - own)));
        let (entries, ln_hard) = (start..self.entries.len(), highest - total.ln());
        self.positions.push(Position { entries, unlisted: highest - unlisted, ln_hard });
        Ok(hard)
    }

    pub(super) fn wide_key(&self, symbol: &Integer) -> u64 {
        self.wide.binary_search(symbol).map_or(u64::MAX, |place| place as u64)
    }

    pub(super) fn penalty(&self, position: usize, key: u64) -> f64 {
        let (list, unlisted) = (self.of(position), self.positions[position].unlisted);
        list.binary_search_by_key(&key, |entry| entry.0).map_or(unlisted, |place| list[place].1)
    }

    pub(super) fn ln_hard(&self, position: usize) -> f64 {
        self.positions[position].ln_hard
    }

    pub(super) fn alternatives(&self, position: usize, add: &mut dyn FnMut(u64, f64)) {
        self.of(position).iter().for_each(|&(key, penalty)| add(key, penalty));
    }

    fn of(&self, position: usize) -> &[(u64, f64)] {
        &self.entries[self.positions[position].entries.clone()]
    }
}

/// Returns the sum of a sorted list's probabilities.
fn check(position: usize, order: &Integer, list: &[(Integer, f64)]) -> Result<f64, SoftError> {
    for (index, &(symbol, value)) in list.iter().enumerate() {
        let repeated = index > 0 && list[index - 1].0 == symbol;
        if repeated || symbol >= *order {
            return Err(SoftError::Symbol { position, symbol: Box::new(symbol), repeated });
        }
        if !(0.0..=1.0).contains(&value) {
            return Err(SoftError::Value {
                position,
                kind: "probability",
                value,
                expected: "0 to 1",
            });
        }
    }
    match list.iter().map(|entry| entry.1).sum() {
        value @ MAX_SUM.. => Err(SoftError::Value {
            position,
            kind: "total probability",
            value,
            expected: "at most 1",
        }),
        sum => Ok(sum),
    }
}
