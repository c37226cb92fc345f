//! Joint decoding of a table.
//!
//! If some wrong rows explain a few columns, they explain every column whose syndromes are a
//! combination of theirs. So at most n − k − 1 columns are decoded, however long the shares are.

use gf::FiniteField;
use multitrial_joint::JointSolver;
use multitrial_word::{Decoding, Word};
use polymat::Interrupt;

use super::table::{Solution, Table, blocks, union};
use crate::error::Error;

/// A solution that the columns gave together.
pub(super) struct JointSolution<E> {
    pub(super) solution: Solution<E>,
    /// The number of columns whose errors are independent.
    pub(super) rank: usize,
}

impl<F: FiniteField> Table<'_, F> {
    /// Decodes the columns together, and gives their polynomials' values `at` a point.
    pub(super) fn together(
        &self,
        solver: &mut JointSolver<F>,
        at: F::Elem,
    ) -> Result<Option<JointSolution<F::Elem>>, Error> {
        let Some(columns) = self.spanning_columns(solver.radius())? else { return Ok(None) };
        let words = Vec::from_iter(columns.iter().map(|symbols| Word::new(symbols)));
        let mut decodings = vec![Decoding::default(); columns.len()];
        solver.solve(&words, &mut decodings)?;
        if decodings.first().is_none_or(|first| first.outcome().together().is_none()) {
            return Ok(None);
        }
        let found = decodings.iter().flat_map(Decoding::candidates);
        let errors = found.fold(Vec::new(), |errors, column| union(&errors, column.errors()));
        let solution = self.without(&errors, 0, at)?.ok();
        Ok(solution.map(|solution| JointSolution { solution, rank: columns.len() }))
    }

    /// Columns whose syndromes are a basis for the syndromes of all columns, unless more than `most`
    /// are needed.
    fn spanning_columns(&self, most: usize) -> Result<Option<Vec<Vec<F::Elem>>>, Error> {
        let field = self.field;
        let count = self.rows.len();
        let basis = self.basis(Vec::from_iter(0..self.dimension))?;
        // Each check is a combination of the rows that vanishes on every codeword, and on every column
        // that has been passed. A column that fails a check joins the basis, and uses that check up.
        let mut checks = Vec::new();
        for row in self.dimension..count {
            let mut check = self.weights(&basis, self.xs[row]);
            check.resize(count, field.zero());
            check[row] = field.neg(field.one());
            checks.push(check);
        }
        let mut columns = Vec::new();
        let mut sums = Vec::new();
        for block in blocks(0..self.depth()) {
            for index in (0..checks.len()).rev() {
                Interrupt::checkpoint();
                sums.clear();
                sums.resize(block.len(), field.zero());
                for (row, &weight) in self.rows.iter().zip(&checks[index]) {
                    field.axpy(&mut sums, weight, &row[block.clone()]);
                }
                let Some(offset) = sums.iter().position(|&sum| !field.is_zero(sum)) else {
                    continue;
                };
                let pivot = checks.swap_remove(index);
                let column = self.column(block.start + offset);
                let factor = field.neg(field.inv(sums[offset]).expect("the sum is not zero"));
                for check in &mut checks[..index] {
                    let c = field.mul(field.dot(check, &column), factor);
                    field.axpy(check, c, &pivot);
                }
                if columns.len() == most {
                    return Ok(None);
                }
                columns.push(column);
            }
        }
        Ok(Some(columns))
    }
}
