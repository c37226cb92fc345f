//! Converts words and matrices from numbers to a field's own elements, and converts results back.

use multitrial::gf::FiniteField;
use multitrial::polymat::{Poly, PolyMatrix};

use crate::{Decoding, Matrix, Number, Symbols, Word};

/// The symbols and the alternatives of a word, as elements.
pub(super) struct Elements<E> {
    symbols: Vec<E>,
    alternatives: Vec<(usize, E)>,
}

impl<E> Default for Elements<E> {
    fn default() -> Self {
        Self { symbols: Vec::new(), alternatives: Vec::new() }
    }
}

impl<E> Elements<E> {
    /// Converts `word` to elements of `field`, and returns a word that borrows these buffers.
    #[inline(always)]
    pub(super) fn read<'a, F: FiniteField<Elem = E>>(
        &'a mut self,
        field: &F,
        word: &Word<'a>,
    ) -> multitrial::Word<'a, E> {
        word.symbols().read(field, &mut self.symbols);
        self.alternatives.clear();
        for (position, symbol) in word.alternatives() {
            self.alternatives.push((*position, symbol.element(field)));
        }
        let typed = match word.reliabilities() {
            Some(reliabilities) => multitrial::Word::soft(reliabilities),
            None => multitrial::Word::new(&self.symbols),
        };
        typed.with_erasures(word.erasures()).with_alternatives(&self.alternatives)
    }
}

/// Overwrites `output` with `decoding`, converted to numbers.
pub(super) fn write_decoding<F: FiniteField>(
    field: &F,
    largest: &Number,
    decoding: &multitrial::Decoding<F::Elem>,
    output: &mut Decoding,
) {
    output.convert_from(decoding, |elements, symbols| symbols.write(field, largest, elements));
}

/// Converts `matrix` to elements of `field`.
pub(super) fn read_matrix<F: FiniteField>(field: &F, matrix: &Matrix) -> PolyMatrix<F::Elem> {
    PolyMatrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
        Poly::new(field, matrix.rows[i][j].as_slice().elements(field))
    })
}

/// The numbers of a polynomial's coefficients.
pub(super) fn write_polynomial<F: FiniteField>(
    field: &F,
    largest: &Number,
    poly: &Poly<F::Elem>,
) -> Symbols {
    let mut symbols = Symbols::new();
    symbols.write(field, largest, poly.coefficients());
    symbols
}
