//! Shares as a table: a row for each share, and a word in each column.
//!
//! Few columns are decoded. The others are checked against k rows, a block at a time and at the speed
//! of the field's kernels.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use gf::FiniteField;
use multitrial_word::Decoding;
use polymat::{Interrupt, Points};

use crate::decoder::Decoder;
use crate::error::Error;

/// The number of columns that are checked at once.
const BLOCK: usize = 2048;

/// The shares of one secret, and the threshold that they are tried for.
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
    /// The number of wrong rows, or the most errors in one column if each was decoded alone.
    pub(super) distance: usize,
}

/// The k rows that are taken to be right, and that predict the other rows.
pub(super) struct Basis<E> {
    pub(super) rows: Vec<usize>,
    points: Points<E>,
}

impl<F: FiniteField> Table<'_, F> {
    /// Every solution whose wrong rows number at most the radius of `decoder`. Past half the distance,
    /// that decoder must list all codewords.
    ///
    /// The search keeps sets of suspected rows, and starts from the empty set. At the first column in
    /// which the other rows disagree, each nearby codeword adds its errors to a copy of the set. A
    /// solution's own codeword is always among those, so the search reaches the set of its errors.
    pub(super) fn by_rows(
        &self,
        decoder: &Decoder<F>,
        at: F::Elem,
    ) -> Result<Vec<Solution<F::Elem>>, Error> {
        let mut open = vec![(Vec::new(), 0)];
        let mut seen = HashSet::new();
        let mut solutions = Vec::new();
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

    /// The solution in which only the rows `errors` are wrong, or else the first column in which the
    /// other rows disagree. They are known to agree in the columns before `start`.
    pub(super) fn without(
        &self,
        errors: &[usize],
        start: usize,
        at: F::Elem,
    ) -> Result<Result<Solution<F::Elem>, usize>, Error> {
        let mut trusted = others(errors, self.rows.len());
        let checked = trusted.split_off(self.dimension);
        let basis = self.basis(trusted)?;
        if let Some(column) = self.first_misfit(&basis, &checked, start) {
            return Ok(Err(column));
        }
        let mut values = Vec::new();
        self.predict(&basis, &self.weights(&basis, at), 0..self.depth(), &mut values);
        Ok(Ok(Solution { values, distance: errors.len(), errors: errors.to_vec() }))
    }

    /// The solution in which each column is the one codeword closest to it.
    ///
    /// The rows with the fewest faults so far predict each block. A column that is within half the
    /// distance of its prediction needs no decoding.
    pub(super) fn by_columns(
        &self,
        decoder: &Decoder<F>,
        at: F::Elem,
    ) -> Result<Option<Solution<F::Elem>>, Error> {
        let sure = decoder.plan().radius().min(decoder.plan().dimensions().unique_radius());
        let mut worker = decoder.worker();
        let mut found = Decoding::default();
        let mut faults = vec![0usize; self.rows.len()];
        let mut values = Vec::new();
        let mut worst = 0;
        let mut predicted = vec![Vec::new(); self.rows.len()];
        for block in blocks(0..self.depth()) {
            let mut order = by_faults(&faults);
            let checked = order.split_off(self.dimension);
            let basis = self.basis(order)?;
            let mut misfits = vec![0u32; block.len()];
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
                part[index] = closest.value_at(self.field, at);
                worst = worst.max(closest.distance());
                closest.errors().iter().for_each(|&row| faults[row] += 1);
                // This column's faults are counted, so its prediction must add none below.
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

    /// The weights of the basis rows in the row at `x`, which are the values of Lagrange's polynomials.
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

    /// Sets `sums` to these columns of the combination of the basis rows with these weights.
    pub(super) fn predict(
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

    /// The number of symbols in a share.
    pub(super) fn depth(&self) -> usize {
        self.rows[0].len()
    }
}

/// Cuts a range of columns into the blocks that are checked at once.
pub(super) fn blocks(columns: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    columns.clone().step_by(BLOCK).map(move |start| start..columns.end.min(start + BLOCK))
}

/// The rows below `count` that are not in the rising list.
pub(super) fn others(rows: &[usize], count: usize) -> Vec<usize> {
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
