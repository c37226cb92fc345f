//! From a message to its codeword.
//!
//! With uᵢ = 1 / (G′(αᵢ) · wᵢ), a word c is a codeword when Σ uᵢ cᵢ αᵢ^j = 0 for all j < n − k. So
//! if L is 1 at one parity position p and 0 at the others, uₚ cₚ = −Σ uᵢ cᵢ L(αᵢ) over the message.

use std::ops::Range;

use gf::FiniteField;
use polymat::{Points, Product};
use smallvec::{SmallVec, smallvec};

use crate::code::check_list;
use crate::{Code, CodeError, dual_basis};

/// A matrix larger than this leaves the cache.
const MATRIX_BYTES: usize = 1 << 20;
/// Even from memory, one of this many rows for each lane beats interpolation, up to this size.
const LOW_RATE_MATRIX: (usize, usize) = (16, 8 << 20);

/// Room for the parity of a code of high rate, or the message of one of low rate.
type Scratch<E> = SmallVec<[E; 256]>;

/// How a systematic code finds its parity.
#[derive(Debug)]
pub(crate) enum Parity<E> {
    /// Row i is the parity of the message that is 1 at i.
    Matrix { entries: Vec<E>, stride: usize },
    /// From the message's n − k syndromes, by Forney's formula. `factors` holds uᵢ at a message
    /// position, and −1 / (uₚ · B′(αₚ)) at a parity position, where B vanishes on the `points`.
    Syndromes { points: Box<Points<E>>, factors: Vec<E> },
    /// From the polynomial through the message.
    Interpolation,
}

impl<F: FiniteField> Code<F> {
    /// The codeword of `message`.
    ///
    /// # Errors
    /// If `message` is not k elements.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>, CodeError> {
        let mut codeword = vec![self.field().zero(); self.length()];
        self.encode_into(message, &mut codeword).map(|()| codeword)
    }

    /// Writes the codeword of `message` over `codeword`. After the first call, only a long code with
    /// many parity symbols allocates. With few, a systematic code takes about k(n − k) products.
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
        let (field, expected) = (self.field(), self.length());
        check_list(field, "message", message, self.dimension())?;
        if codeword.len() != expected {
            return Err(CodeError::Length { list: "codeword", len: codeword.len(), expected });
        }
        if !self.is_systematic() {
            self.evaluate(codeword, message);
            return Ok(());
        }
        let (data, checks) = (self.message_positions(), self.parity_positions());
        codeword[data.clone()].copy_from_slice(message);
        codeword[checks.clone()].fill(field.zero());
        let convert = |symbols: &mut [F::Elem], table| {
            if self.has_dual_basis() {
                dual_basis::convert(field, symbols, table);
            }
        };
        match self.parity().get_or_init(|| self.prepare_parity()) {
            Parity::Matrix { entries, stride } => {
                let [own, parity] = codeword
                    .get_disjoint_mut([data.clone(), checks.clone()])
                    .expect("the positions differ");
                convert(own, &dual_basis::FROM_DUAL);
                // Reading the caller's copy spares a wait for the one just written.
                let weights = if self.has_dual_basis() { own } else { message };
                field.combine_rows(parity, weights, entries, *stride);
                convert(parity, &dual_basis::TO_DUAL);
            }
            Parity::Syndromes { points, factors } => {
                convert(codeword, &dual_basis::FROM_DUAL);
                field.mul_slice(codeword, factors);
                let mut numerator: Scratch<_> = smallvec![field.zero(); checks.len()];
                self.points().power_sums(field, &mut numerator, codeword);
                let (parity, locator) = (&mut codeword[checks.clone()], points.vanishing());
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

    fn evaluate(&self, codeword: &mut [F::Elem], coefficients: &[F::Elem]) {
        self.points().evaluate(self.field(), codeword, coefficients);
        self.values_to_symbols(codeword);
    }

    fn parity_positions(&self) -> Range<usize> {
        let start = if self.layout.lowest_first { 0 } else { self.dimension() };
        start..start + self.length() - self.dimension()
    }

    #[cold]
    fn prepare_parity(&self) -> Parity<F::Elem> {
        let (field, all) = (self.field(), self.points().as_slice());
        let (data, checks) = (self.message_positions(), self.parity_positions());
        let stride = checks.len().next_multiple_of(field.lanes());
        let bytes = data.len().saturating_mul(stride).saturating_mul(size_of::<F::Elem>());
        let is_flat = checks.len() > data.len() && data.len() <= LOW_RATE_MATRIX.0 * field.lanes();
        let fits = bytes <= if is_flat { LOW_RATE_MATRIX.1 } else { MATRIX_BYTES }
            && !self.points().takes_one_product(field, data.len().min(checks.len()));
        if checks.len() > data.len() && !fits {
            return Parity::Interpolation;
        }
        let points = Points::new(field, all[checks.clone()].to_vec()).expect("they are distinct");
        let mut factors = vec![field.zero(); all.len()];
        field.inv_slice(&mut factors, self.multipliers());
        field.mul_slice(&mut factors, self.points().weights());
        let mut row = factors[checks.clone()].to_vec();
        field.scale(&mut row, field.neg(field.one()));
        field.inv_slice(&mut factors[checks.clone()], &row);
        field.mul_slice(&mut factors[checks.clone()], points.weights());
        // Rows of a few symbols leave most of a vector empty, where syndromes fill it.
        if !fits || 4 * checks.len() <= stride && data.len() > 64 * checks.len() + 256 {
            return Parity::Syndromes { points: Box::new(points), factors };
        }
        // L(α) is B(α) / ((α − αₚ) · B′(αₚ)).
        let (mut entries, mut scales) = (vec![field.zero(); data.len() * stride], all.to_vec());
        self.points().evaluate(field, &mut scales, points.vanishing().coefficients());
        field.mul_slice(&mut scales, &factors);
        for (entries, i) in entries.chunks_mut(stride.max(1)).zip(data) {
            row.fill(all[i]);
            field.sub_slice(&mut row, points.as_slice());
            field.inv_slice(entries, &row);
            field.mul_slice(entries, &factors[checks.clone()]);
            field.scale(entries, scales[i]);
        }
        Parity::Matrix { entries, stride }
    }
}
