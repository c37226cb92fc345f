//! Joint decoding of a table. Rows that explain a few columns explain every column whose syndromes
//! those span, so at most n − k − 1 are decoded however long the shares are.

use gf::FiniteField;
use polymat::Interrupt;

use super::table::{Solution, Table, blocks, union};
use crate::{Decoding, Error};
use multitrial_joint::JointSolver;
use multitrial_word::Word;

type Likely<E> = (Solution<E>, f64);

impl<F: FiniteField> Table<'_, F> {
    /// The solution that the columns give together, and the logarithm of its chance.
    pub(super) fn together(
        &self,
        solver: &mut JointSolver<F>,
        at: F::Elem,
    ) -> Result<Option<Likely<F::Elem>>, Error> {
        let Some(columns) = self.spanning_columns(solver.radius())? else { return Ok(None) };
        let words = Vec::from_iter(columns.iter().map(|symbols| Word::new(symbols)));
        let mut decodings = vec![Decoding::default(); columns.len()];
        solver.solve(&words, &mut decodings)?;
        let Some(together) = decodings.first().and_then(|first| first.outcome().together()) else {
            return Ok(None);
        };
        let found = decodings.iter().flat_map(Decoding::candidates);
        let errors = found.fold(Vec::new(), |errors, column| union(&errors, column.errors()));
        Ok(self.without(&errors, 0, at)?.ok().zip(Some(together.log10_chance())))
    }

    /// Columns whose syndromes are a basis of all, unless that takes more than `most`.
    fn spanning_columns(&self, most: usize) -> Result<Option<Vec<Vec<F::Elem>>>, Error> {
        let (field, count) = (self.field, self.rows.len());
        let basis = self.basis(Vec::from_iter(0..self.dimension))?;
        // Weights of the rows that give zero on each codeword, and on each column so far.
        let mut checks = Vec::new();
        for row in self.dimension..count {
            let mut check = self.weights(&basis, self.xs[row]);
            check.resize(count, field.zero());
            check[row] = field.neg(field.one());
            checks.push(check);
        }
        let (mut columns, mut sums) = (Vec::new(), Vec::new());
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
                let (pivot, column) =
                    (checks.swap_remove(index), self.column(block.start + offset));
                let factor = field.neg(field.inv(sums[offset]).expect("it is not zero"));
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
