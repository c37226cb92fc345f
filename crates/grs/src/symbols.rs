//! Which elements are symbols of a code, and which symbols of a word are its message. These are the two
//! points in which a word of a subfield subcode differs from a word of its parent.

use gf::{FiniteField, Integer};

use crate::code::check_list;
use crate::{Code, CodeError};

impl<F: FiniteField> Code<F> {
    /// The number of different symbols: the order of the subfield for a subcode, and otherwise the
    /// order of the field.
    pub fn symbol_order(&self) -> Integer {
        self.subfield().map_or_else(|| self.field().order(), |subfield| subfield.order().into())
    }

    /// Whether each of these elements is a symbol of the code. Only a subcode has fewer symbols than its
    /// field has elements.
    #[inline]
    pub fn has_symbols(&self, elements: &[F::Elem]) -> bool {
        self.subfield().is_none_or(|subfield| self.are_below(subfield.order(), elements))
    }

    #[inline(never)]
    fn are_below(&self, order: u64, elements: &[F::Elem]) -> bool {
        let field = self.field();
        if order == 2 {
            // No early exit, so that the loop is vectorised.
            let [zero, one] = [field.zero(), field.one()];
            return elements.iter().fold(true, |all, &a| all & ((a == zero) | (a == one)));
        }
        elements.iter().all(|&a| field.contains(a) && field.number_u64(a) < order)
    }

    /// Checks a list's length, and that it holds only symbols of the code.
    #[inline]
    pub(crate) fn check_symbols(
        &self,
        list: &'static str,
        symbols: &[F::Elem],
        expected: usize,
    ) -> Result<(), CodeError> {
        match self.subfield() {
            None => check_list(self.field(), list, symbols, expected),
            Some(subfield) => self.check_subfield(subfield.order(), list, symbols, expected),
        }
    }

    #[inline(never)]
    fn check_subfield(
        &self,
        order: u64,
        list: &'static str,
        symbols: &[F::Elem],
        expected: usize,
    ) -> Result<(), CodeError> {
        if symbols.len() != expected {
            return Err(CodeError::Length { list, len: symbols.len(), expected });
        }
        if self.are_below(order, symbols) {
            return Ok(());
        }
        let position = symbols.iter().take_while(|&&a| self.are_below(order, &[a])).count();
        let symbol = Box::new(self.field().number(symbols[position]));
        Err(CodeError::NotInSubfield { list, position, symbol, order })
    }

    /// Sets `message` to the symbols of `word` that a systematic code takes as its message.
    ///
    /// # Panics
    /// If the word ends before the [`message_positions`](Self::message_positions) do.
    #[inline]
    pub fn copy_message(&self, message: &mut Vec<F::Elem>, word: &[F::Elem]) {
        message.clear();
        match self.subfield().filter(|subfield| !subfield.has_leading_message()) {
            None => message.extend_from_slice(&word[self.message_positions()]),
            Some(subfield) => gather(message, word, subfield.message_positions()),
        }
    }
}

/// Appends the symbols of `word` at these positions.
#[inline(never)]
fn gather<E: Copy>(symbols: &mut Vec<E>, word: &[E], positions: &[usize]) {
    symbols.extend(positions.iter().map(|&position| word[position]));
}
