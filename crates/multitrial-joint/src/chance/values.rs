//! Linear algebra on the values of the errors. This is the only part of the chance that is generic.

use gf::{Field, FiniteField};
use gs_interp::Dimensions;
use polymat::Interrupt;

use super::weakest::{Echelon, ErrorMatrix, ErrorValues, MAX_DISTINCT, Weakness, WordErasures};

/// The base-10 logarithm of the chance of the least sure columns, when interleaved words of a `code`
/// are corrected by these `errors`. Errors that are equal, or that are combinations of one another,
/// count only once.
///
/// `errors` has a run of `columns` values for each word: the differences between the word and its
/// codeword in the columns where any word is wrong. Without errors the result is −∞. It costs
/// O(t³) for t columns, and O(t²) for each word.
///
/// ```
/// use multitrial_joint::log10_chance_of_errors;
///
/// let field = gf::Binary8::new(8)?;
/// let code = gs_interp::Dimensions::new(40, 34)?;
/// let independent = [1, 2, 3, 4, 9, 70, 31, 200];
/// assert!(log10_chance_of_errors(&field, code, &independent, 4) < -4.0);
/// let repeated = [1, 2, 3, 4, 1, 2, 3, 4];
/// assert!(log10_chance_of_errors(&field, code, &repeated, 4) > 0.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn log10_chance_of_errors<F: FiniteField>(
    field: &F,
    code: Dimensions,
    errors: &[F::Elem],
    columns: usize,
) -> f64 {
    let words = errors.len().checked_div(columns).unwrap_or(0);
    let words = vec![WordErasures::default(); words];
    weakest_columns(field, code, errors, &words, &vec![true; columns]).log10_chance
}

/// The weakest set among those that have a column in question. `values` has a run for each of the
/// `words`, as long as `in_question`, with zeros where the word is erased.
pub(crate) fn weakest_columns<F: FiniteField>(
    field: &F,
    code: Dimensions,
    values: &[F::Elem],
    words: &[WordErasures],
    in_question: &[bool],
) -> Weakness {
    let is_wrong = Vec::from_iter(values.iter().map(|&value| !field.is_zero(value)));
    ErrorMatrix {
        values: &Values { field, values, width: in_question.len() },
        is_wrong: &is_wrong,
        words,
        in_question,
        code,
        symbol_bits: field.order().log2(),
    }
    .weakest()
}

struct Values<'a, F: Field> {
    field: &'a F,
    values: &'a [F::Elem],
    width: usize,
}

impl<F: Field> ErrorValues for Values<'_, F> {
    fn reduce(&self, words: &[usize], columns: &[usize]) -> Echelon {
        let field = self.field;
        let width = columns.len();
        let most = words.len().min(width);
        let mut rows = Vec::with_capacity(most * width);
        let mut pivots = Vec::with_capacity(most);
        let mut independent = Vec::with_capacity(most);
        for &word in words {
            if pivots.len() == width {
                break;
            }
            Interrupt::checkpoint();
            let start = rows.len();
            rows.extend(columns.iter().map(|column| self.values[word * self.width + column]));
            let (basis, row) = rows.split_at_mut(start);
            for (earlier, &pivot) in basis.chunks_exact(width).zip(&pivots) {
                field.axpy(row, field.neg(row[pivot]), earlier);
            }
            let lead =
                row.iter().enumerate().find_map(|(at, &value)| Some((at, field.inv(value)?)));
            let Some((pivot, inverse)) = lead else {
                rows.truncate(start);
                continue;
            };
            field.scale(row, inverse);
            for earlier in basis.chunks_exact_mut(width) {
                field.axpy(earlier, field.neg(earlier[pivot]), row);
            }
            pivots.push(pivot);
            independent.push(word);
        }
        let is_nonzero = rows.iter().map(|&value| !field.is_zero(value)).collect();
        Echelon { words: independent, pivots, is_nonzero }
    }

    fn distinct(&self, column: usize, words: &mut Vec<usize>) {
        words.clear();
        let mut seen = [self.field.zero(); MAX_DISTINCT];
        for (word, &value) in self.values.iter().skip(column).step_by(self.width).enumerate() {
            if !self.field.is_zero(value) && !seen[..words.len()].contains(&value) {
                seen[words.len()] = value;
                words.push(word);
                if words.len() == MAX_DISTINCT {
                    break;
                }
            }
        }
    }
}
