//! Shares as a table: a row for each share, and a word in each column.
//!
//! Few columns are decoded. The others are checked against k rows, a block at a time and at the speed
//! of the field's kernels.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use gf::FiniteField;
use polymat::{Interrupt, Points};

use crate::{Decoder, Decoding, Error};

/// The columns that are checked at once.
const BLOCK: usize = 2048;

pub(super) struct Table<'a, F: FiniteField> {
    pub(super) field: &'a F,
    pub(super) xs: &'a [F::Elem],
    pub(super) rows: &'a [Vec<F::Elem>],
    pub(super) dimension: usize,
}

/// The values that the columns' polynomials have at one point.
pub(super) struct Solution<E> {
    pub(super) values: Vec<E>,
    /// The rows that are wrong anywhere.
    pub(super) errors: Vec<usize>,
    /// The errors that had to be found together: all of them, or the most in one column.
    pub(super) distance: usize,
}

/// k rows that are taken to be right.
pub(super) struct Basis<E> {
    rows: Vec<usize>,
    points: Points<E>,
}

impl<F: FiniteField> Table<'_, F> {
    /// Every solution whose wrong rows number at most the radius of `decoder`, which lists all.
    ///
    /// A set of rows is suspected, at first none. Where the other rows disagree, each codeword near
    /// that column adds its errors to the set. A solution's own column is among those, so the sets that
    /// are met include its errors.
    pub(super) fn by_rows(
        &self,
        decoder: &Decoder<F>,
        at: F::Elem,
    ) -> Result<Vec<Solution<F::Elem>>, Error> {
        let (mut open, mut seen, mut solutions) =
            (vec![(Vec::new(), 0)], HashSet::new(), Vec::new());
        while let Some((errors, start)) = open.pop() {
            let column = match self.without(&errors, start, at)? {
                Ok(solution) => {
                    solutions.push(solution);
                    continue;
                }
                Err(column) => column,
            };
            for candidate in decoder.decode(&self.column(column))?.candidates() {
                let more = union(&errors, candidate.errors());
                if more.len() <= decoder.plan().radius() && seen.insert(more.clone()) {
                    open.push((more, column));
                }
            }
        }
        Ok(solutions)
    }

    /// The solution in which only the rows `errors` are wrong, or else the first column that has none.
    /// Those before `start` are known to have one.
    pub(super) fn without(
        &self,
        errors: &[usize],
        start: usize,
        at: F::Elem,
    ) -> Result<Result<Solution<F::Elem>, usize>, Error> {
        let mut trusted = others(errors, self.rows.len());
        let checked = trusted.split_off(self.dimension);
        let (basis, mut values) = (self.basis(trusted)?, Vec::new());
        if let Some(column) = self.first_misfit(&basis, &checked, start) {
            return Ok(Err(column));
        }
        self.predict(&basis, &self.weights(&basis, at), 0..self.depth(), &mut values);
        Ok(Ok(Solution { values, distance: errors.len(), errors: errors.to_vec() }))
    }

    /// The solution in which each column is the one codeword closest to it.
    pub(super) fn by_columns(
        &self,
        decoder: &Decoder<F>,
        at: F::Elem,
    ) -> Result<Option<Solution<F::Elem>>, Error> {
        let sure = decoder.plan().radius().min(decoder.plan().dimensions().unique_radius());
        let (mut worker, mut found) = (decoder.worker(), Decoding::default());
        let (mut faults, mut values, mut worst) = (vec![0usize; self.rows.len()], Vec::new(), 0);
        let mut predicted = vec![Vec::new(); self.rows.len()];
        for block in blocks(0..self.depth()) {
            let mut order = by_faults(&faults);
            let checked = order.split_off(self.dimension);
            let (basis, mut misfits) = (self.basis(order)?, vec![0u32; block.len()]);
            for &row in &checked {
                self.predict(
                    &basis,
                    &self.weights(&basis, self.xs[row]),
                    block.clone(),
                    &mut predicted[row],
                );
                let pairs = predicted[row].iter().zip(&self.rows[row][block.clone()]);
                misfits
                    .iter_mut()
                    .zip(pairs)
                    .for_each(|(count, (a, b))| *count += u32::from(a != b));
            }
            let mut part = Vec::new();
            self.predict(&basis, &self.weights(&basis, at), block.clone(), &mut part);
            for (index, column) in block.clone().enumerate() {
                if misfits[index] as usize <= sure {
                    worst = worst.max(misfits[index] as usize);
                    continue;
                }
                worker.decode_into(&self.column(column), &[], &mut found)?;
                let Some(closest) = found.unique() else { return Ok(None) };
                (part[index], worst) =
                    (closest.value_at(self.field, at), worst.max(closest.distance()));
                closest.errors().iter().for_each(|&row| faults[row] += 1);
                checked.iter().for_each(|&row| predicted[row][index] = self.rows[row][column]);
            }
            for &row in &checked {
                let pairs = predicted[row].iter().zip(&self.rows[row][block.clone()]);
                faults[row] += pairs.filter(|(a, b)| a != b).count();
            }
            values.append(&mut part);
        }
        let errors = (0..faults.len()).filter(|&row| faults[row] > 0).collect();
        Ok(Some(Solution { values, errors, distance: worst }))
    }

    /// The first column from `start` in which a `checked` row is not what the basis predicts.
    fn first_misfit(
        &self,
        basis: &Basis<F::Elem>,
        checked: &[usize],
        start: usize,
    ) -> Option<usize> {
        let weights: Vec<_> =
            checked.iter().map(|&row| self.weights(basis, self.xs[row])).collect();
        let mut predicted = Vec::new();
        blocks(start..self.depth()).find_map(|block| {
            let misfits = checked.iter().zip(&weights).filter_map(|(&row, weights)| {
                self.predict(basis, weights, block.clone(), &mut predicted);
                let given = &self.rows[row][block.clone()];
                (predicted != given)
                    .then(|| predicted.iter().zip(given).take_while(|(a, b)| a == b).count())
            });
            Some(block.start + misfits.min()?)
        })
    }

    pub(super) fn basis(&self, rows: Vec<usize>) -> Result<Basis<F::Elem>, Error> {
        let points = Points::new(self.field, rows.iter().map(|&row| self.xs[row]).collect());
        Ok(Basis { rows, points: points.map_err(grs::CodeError::from)? })
    }

    /// The values at `x` of Lagrange's polynomials.
    pub(super) fn weights(&self, basis: &Basis<F::Elem>, x: F::Elem) -> Vec<F::Elem> {
        let field = self.field;
        let gaps: Vec<_> =
            basis.points.as_slice().iter().map(|&point| field.sub(x, point)).collect();
        let mut weights = gaps.clone();
        field.inv_slice(&mut weights, &gaps);
        field.mul_slice(&mut weights, basis.points.weights());
        field.scale(&mut weights, basis.points.vanishing().evaluate(field, x));
        if let Some(same) = gaps.iter().position(|&gap| field.is_zero(gap)) {
            weights[same] = field.one();
        }
        weights
    }

    fn predict(
        &self,
        basis: &Basis<F::Elem>,
        weights: &[F::Elem],
        columns: Range<usize>,
        sums: &mut Vec<F::Elem>,
    ) {
        Interrupt::checkpoint();
        sums.clear();
        sums.resize(columns.len(), self.field.zero());
        for (&row, &weight) in basis.rows.iter().zip(weights) {
            self.field.axpy(sums, weight, &self.rows[row][columns.clone()]);
        }
    }

    pub(super) fn column(&self, column: usize) -> Vec<F::Elem> {
        self.rows.iter().map(|row| row[column]).collect()
    }

    pub(super) fn depth(&self) -> usize {
        self.rows[0].len()
    }
}

pub(super) fn blocks(columns: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    columns.clone().step_by(BLOCK).map(move |start| start..columns.end.min(start + BLOCK))
}

/// The rows below `count` that are not in the rising list.
fn others(rows: &[usize], count: usize) -> Vec<usize> {
    (0..count).filter(|row| rows.binary_search(row).is_err()).collect()
}

/// The rows, with the fewest faults first.
fn by_faults(faults: &[usize]) -> Vec<usize> {
    let mut rows = Vec::from_iter(0..faults.len());
    rows.sort_by_key(|&row| faults[row]);
    rows
}

/// The rows in either list, rising.
pub(super) fn union(a: &[usize], b: &[usize]) -> Vec<usize> {
    Vec::from_iter(BTreeSet::from_iter(a.iter().chain(b).copied()))
}
