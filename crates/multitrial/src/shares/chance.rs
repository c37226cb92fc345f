//! How sure it is that the blamed shares are the wrong ones.
//!
//! The symbols in which all shares agree show that the shares belong to a code. They say nothing of
//! which shares are wrong, so only the errors themselves count here.

use std::collections::BTreeSet;

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_joint::log10_chance_of_errors;
use multitrial_word::Chances;

use super::table::{Table, blocks, others};
use crate::error::Error;

/// Each wrong share is judged by its first so many wrong symbols, and one more for each wrong share.
/// Further symbols could only make the result surer.
const SAMPLE: usize = 64;

impl<F: FiniteField> Table<'_, F> {
    /// The logarithm of the chance that other shares than the `blamed` ones are wrong. Outside those
    /// shares, which are in rising order, every column must be a codeword.
    pub(super) fn log10_chance_of_blame(&self, blamed: &[usize]) -> Result<f64, Error> {
        let field = self.field;
        let count = self.rows.len();
        let mut trusted = others(blamed, count);
        trusted.truncate(self.dimension);
        let basis = self.basis(trusted)?;
        let weights = Vec::from_iter(blamed.iter().map(|&row| self.weights(&basis, self.xs[row])));

        let sample = SAMPLE + blamed.len();
        let mut columns = BTreeSet::new();
        let mut fewest_witnesses = usize::MAX;
        let mut predicted = Vec::new();
        for (&row, weights) in blamed.iter().zip(&weights) {
            let mut errors = Vec::new();
            for block in blocks(0..self.depth()) {
                self.predict(&basis, weights, block.clone(), &mut predicted);
                let given = &self.rows[row][block.clone()];
                if given == predicted {
                    continue;
                }
                let symbols = block.zip(given.iter().zip(&predicted));
                let wrong = symbols.filter(|(_, (given, right))| given != right);
                for (column, (&given, &right)) in wrong.take(sample - errors.len()) {
                    columns.insert(column);
                    errors.push(field.sub(given, right));
                }
                if errors.len() == sample {
                    break;
                }
            }
            fewest_witnesses = fewest_witnesses.min(self.witnesses(&errors, sample));
        }

        let mut errors = Vec::with_capacity(columns.len() * blamed.len());
        for column in columns {
            let trusted = Vec::from_iter(basis.rows.iter().map(|&row| self.rows[row][column]));
            for (&row, weights) in blamed.iter().zip(&weights) {
                errors.push(field.sub(self.rows[row][column], field.dot(weights, &trusted)));
            }
        }
        let dimensions = Dimensions::new(count, self.dimension)?;
        let together = log10_chance_of_errors(field, dimensions, &errors, blamed.len());

        // The least sure share is the one error that is left when the other blamed shares are erased.
        let symbol_bits = fewest_witnesses as f64 * field.order().log2();
        let alone = Chances::with_symbol_bits(dimensions, symbol_bits).log10(1, blamed.len() - 1);
        Ok(together.max(alone))
    }

    /// How many symbols speak against a share with these `errors`, which are at most `sample`.
    ///
    /// The same few flips in two shares can look just like flips in a third, however many symbols
    /// they touch. So errors count separately only if they are as many and as varied as noise.
    fn witnesses(&self, errors: &[F::Elem], sample: usize) -> usize {
        let is_new = |&index: &usize| !errors[..index].contains(&errors[index]);
        let distinct = (0..errors.len()).filter(is_new).count();
        let values = self.field.order().log2().exp2() - 1.0;
        let most = values.min(self.depth().min(sample) as f64);
        if 2.0 * distinct as f64 > most { distinct } else { 1 }
    }
}
