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
    /// The symbols that the keys stand for, in order. It is empty if keys are numbers.
    wide: Vec<Integer>,
}

#[derive(Clone, Debug, PartialEq)]
struct Position {
    /// Where the position's list stands in [`Lists::entries`].
    entries: Range<usize>,
    /// The penalty of each symbol that is not listed.
    unlisted: f64,
    /// The logarithm of the probability of the hard decision.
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
            // Where no listed symbol is likely, the hard decision is the least unlisted symbol.
            // That symbol needs a key too.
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
            entries.extend_from_slice(self.list(position));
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

    /// Appends a position with this list, and returns the key of its likeliest symbol.
    fn push(&mut self, order: &Integer, list: &mut [(Integer, f64)]) -> Result<u64, SoftError> {
        list.sort_unstable_by_key(|entry| entry.0);
        let sum = check(self.positions.len(), order, list)?;
        let unlisted_count = match order.to_u64() {
            Some(order) => (order - list.len() as u64) as f64,
            None => order.log2().exp2().min(f64::MAX),
        };
        let left_over = if unlisted_count == 0.0 { 0.0 } else { (1.0 - sum).max(0.0) };
        let ln_unlisted = left_over.ln() - unlisted_count.max(1.0).ln();
        let key = |symbol: &Integer| {
            if self.is_wide() { self.wide_key(symbol) } else { symbol.words()[0] }
        };
        let entries = Vec::from_iter(
            list.iter().map(|(symbol, probability)| (key(symbol), probability.ln())),
        );

        // A tie goes to a listed symbol, and among those to the least.
        let least_unlisted =
            list.iter().zip(0..).take_while(|(entry, number)| entry.0 == (*number).into()).count();
        let likelier = |a: (u64, f64), &b: &(u64, f64)| if b.1 >= a.1 { b } else { a };
        let (hard, ln_highest) =
            entries.iter().rev().fold((least_unlisted as u64, ln_unlisted), likelier);
        if ln_highest == f64::NEG_INFINITY {
            return Err(SoftError::NoSymbol { position: self.positions.len() });
        }
        // The other symbols are added up apart, so that a tiny doubt is not rounded to certainty.
        let ln_hard = match entries.iter().position(|entry| entry.0 == hard) {
            Some(place) => {
                let others = list[..place].iter().chain(&list[place + 1..]);
                let doubt = left_over + others.map(|entry| entry.1).sum::<f64>();
                -(doubt / list[place].1).ln_1p()
            }
            None => ln_highest,
        };

        let start = self.entries.len();
        self.entries.extend(entries.into_iter().map(|(key, ln_own)| (key, ln_highest - ln_own)));
        let entries = start..self.entries.len();
        self.positions.push(Position { entries, unlisted: ln_highest - ln_unlisted, ln_hard });
        Ok(hard)
    }

    /// The key of a symbol of a wide field. All symbols that no position lists share one key.
    pub(super) fn wide_key(&self, symbol: &Integer) -> u64 {
        self.wide.binary_search(symbol).map_or(u64::MAX, |place| place as u64)
    }

    pub(super) fn penalty(&self, position: usize, key: u64) -> f64 {
        let list = self.list(position);
        let unlisted = self.positions[position].unlisted;
        list.binary_search_by_key(&key, |entry| entry.0).map_or(unlisted, |place| list[place].1)
    }

    pub(super) fn ln_hard(&self, position: usize) -> f64 {
        self.positions[position].ln_hard
    }

    /// Calls `add` with the key and the penalty of each listed symbol.
    pub(super) fn alternatives(&self, position: usize, add: &mut dyn FnMut(u64, f64)) {
        self.list(position).iter().for_each(|&(key, penalty)| add(key, penalty));
    }

    fn list(&self, position: usize) -> &[(u64, f64)] {
        &self.entries[self.positions[position].entries.clone()]
    }
}

/// Checks a sorted list, and returns the sum of its probabilities.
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
