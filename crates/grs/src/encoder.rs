//! From a message to its codeword.

use gf::FiniteField;
use polymat::Product;
use smallvec::{SmallVec, smallvec};

use crate::parity::Parity;
use crate::subfield::Subfield;
use crate::{Code, CodeError, dual_basis};

/// Room on the stack for the parity of a code of high rate, or for the message of a code of low
/// rate.
type Scratch<E> = SmallVec<[E; 256]>;

impl<F: FiniteField> Code<F> {
    /// The codeword of `message`.
    ///
    /// # Errors
    /// If `message` is not k elements.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>, CodeError> {
        let mut codeword = vec![self.field().zero(); self.length()];
        self.encode_into(message, &mut codeword).map(|()| codeword)
    }

    /// Writes the codeword of `message` over `codeword`. After the first call, only a subcode or a long code
    /// with many parity symbols allocates. A systematic code with few parity symbols takes about
    /// k(n − k) products.
    ///
    /// ```
    /// let code = grs::Code::new(gf::Prime16::new(7)?, 4, 2)?;
    /// let mut codeword = [0; 4];
    /// code.encode_into(&[1, 1], &mut codeword)?;
    /// assert_eq!(codeword, [2, 3, 4, 5]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `message` is not k elements, or `codeword` is not n long. Nothing is written then.
    pub fn encode_into(
        &self,
        message: &[F::Elem],
        codeword: &mut [F::Elem],
    ) -> Result<(), CodeError> {
        let field = self.field();
        let expected = self.length();
        self.check_symbols("message", message, self.dimension())?;
        if codeword.len() != expected {
            return Err(CodeError::Length { list: "codeword", len: codeword.len(), expected });
        }
        if let Some(subfield) = self.subfield() {
            self.encode_subcode(subfield, message, codeword);
            return Ok(());
        }
        if !self.is_systematic() {
            self.evaluate(codeword, message);
            return Ok(());
        }
        let data = self.message_positions();
        let checks = self.parity_positions();
        codeword[data.clone()].copy_from_slice(message);
        codeword[checks.clone()].fill(field.zero());
        let convert = |symbols: &mut [F::Elem], table| {
            if self.has_dual_basis() {
                dual_basis::convert(field, symbols, table);
            }
        };
        match self.parity() {
            Parity::Matrix { entries, stride } => {
                let [copy, parity] = self.parts(codeword);
                convert(copy, &dual_basis::FROM_DUAL);
                // Reading the caller's message, and not the copy just written, spares a wait for
                // the write.
                let weights = if self.has_dual_basis() { copy } else { message };
                field.combine_rows(parity, weights, entries, *stride);
                convert(parity, &dual_basis::TO_DUAL);
            }
            Parity::Syndromes { points, factors } => {
                convert(codeword, &dual_basis::FROM_DUAL);
                field.mul_slice(codeword, factors);
                let mut numerator: Scratch<_> = smallvec![field.zero(); checks.len()];
                self.points().power_sums(field, &mut numerator, codeword);
                let parity = &mut codeword[checks.clone()];
                let locator = points.vanishing();
                numerator.reverse();
                parity.copy_from_slice(&numerator);
                numerator.fill(field.zero());
                Product::Auto.add_to(
                    field,
                    &mut numerator,
                    checks.len(),
                    locator.coefficients(),
                    parity,
                );
                points.evaluate(field, parity, &numerator);
                field.mul_slice(parity, &factors[checks]);
                convert(parity, &dual_basis::TO_DUAL);
            }
            Parity::Toeplitz { diagonals, factors } => {
                convert(codeword, &dual_basis::FROM_DUAL);
                field.mul_slice(codeword, factors);
                let [copy, parity] = self.parts(codeword);
                Product::Auto.add_to(field, parity, data.len() - 1, copy, diagonals);
                field.mul_slice(parity, &factors[checks]);
                convert(parity, &dual_basis::TO_DUAL);
            }
            Parity::Interpolation => {
                self.symbols_to_values(&mut codeword[..data.end]);
                let mut coefficients: Scratch<_> = smallvec![field.zero(); data.len()];
                self.information().interpolate(field, &mut coefficients, &codeword[data.clone()]);
                self.evaluate(codeword, &coefficients);
            }
        }
        codeword[data].copy_from_slice(message);
        Ok(())
    }

    #[inline(never)]
    fn encode_subcode(&self, subfield: &Subfield, message: &[F::Elem], codeword: &mut [F::Elem]) {
        let field = self.field();
        let numbers = Vec::from_iter(message.iter().map(|&symbol| field.number_u64(symbol)));
        for (symbol, number) in codeword.iter_mut().zip(subfield.encode(&numbers)) {
            *symbol = field.element_u64(number).unwrap_or(field.zero());
        }
    }

    fn evaluate(&self, codeword: &mut [F::Elem], coefficients: &[F::Elem]) {
        self.points().evaluate(self.field(), codeword, coefficients);
        self.values_to_symbols(codeword);
    }

    /// Splits a codeword into the message's symbols and the parity.
    fn parts<'a>(&self, codeword: &'a mut [F::Elem]) -> [&'a mut [F::Elem]; 2] {
        let positions = [self.message_positions(), self.parity_positions()];
        codeword.get_disjoint_mut(positions).expect("the positions differ")
    }
}
