//! A code, and the maps between its messages, its words and its polynomials.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use gf::FiniteField;
use polymat::Points;

use crate::checks::Checks;
use crate::parity::Parity;
use crate::subfield::Subfield;
use crate::{CodeError, dual_basis};

/// A Generalised Reed–Solomon code, or the [subcode](Self::subfield_subcode) of its words that lie in the
/// prime field. Clones share its tables. A subcode has the field, the points, the multipliers and the
/// syndromes of its *parent*, which is that GRS code.
///
/// A word's *values* are its symbols without the multipliers, and in the field's own basis: for a
/// codeword, f(α₀), …, f(αₙ₋₁). Each map costs O(M(n) log n).
#[derive(Clone, Debug)]
pub struct Code<F: FiniteField> {
    field: F,
    shared: Arc<Shared<F::Elem>>,
    /// For a subcode, this is the layout of the parent.
    pub(crate) layout: Layout,
    subfield: Option<Arc<Subfield>>,
}

/// How a message and its symbols are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) dimension: usize,
    pub(crate) systematic: bool,
    pub(crate) lowest_first: bool,
    pub(crate) dual_basis: bool,
}

#[derive(Debug)]
struct Shared<E> {
    points: Points<E>,
    multipliers: Vec<E>,
    /// The inverses of the multipliers, or `None` if all multipliers are 1.
    divisors: Option<Vec<E>>,
    /// The points at the message's positions.
    information: OnceLock<Points<E>>,
    checks: OnceLock<Checks<E>>,
    parity: OnceLock<Parity<E>>,
}

impl<E> Shared<E> {
    fn new(points: Points<E>, multipliers: Vec<E>, divisors: Option<Vec<E>>) -> Self {
        let (information, checks, parity) = Default::default();
        Self { points, multipliers, divisors, information, checks, parity }
    }
}

/// Checks a list's length, and that it holds only elements.
#[inline]
pub(crate) fn check_list<F: FiniteField>(
    field: &F,
    list: &'static str,
    symbols: &[F::Elem],
    expected: usize,
) -> Result<(), CodeError> {
    if symbols.len() == expected && field.contains_all(symbols) {
        return Ok(());
    }
    Err(fault(field, list, symbols, expected))
}

/// The error for a list that failed [`check_list`].
#[cold]
fn fault<F: FiniteField>(
    field: &F,
    list: &'static str,
    symbols: &[F::Elem],
    expected: usize,
) -> CodeError {
    if symbols.len() != expected {
        return CodeError::Length { list, len: symbols.len(), expected };
    }
    let position = symbols.iter().take_while(|&&symbol| field.contains(symbol)).count();
    let symbol = Box::new(field.number(symbols[position]));
    let order = Box::new(field.order());
    CodeError::NotAnElement { list, position, symbol, order }
}

pub(crate) fn check_dimension(length: usize, dimension: usize) -> Result<(), CodeError> {
    if (1..=length).contains(&dimension) {
        Ok(())
    } else {
        Err(CodeError::Dimension { length, dimension })
    }
}

impl<F: FiniteField> Code<F> {
    pub(crate) fn from_parts(
        field: F,
        points: Points<F::Elem>,
        multipliers: Vec<F::Elem>,
        layout: Layout,
    ) -> Result<Self, CodeError> {
        check_dimension(points.as_slice().len(), layout.dimension)?;
        check_list(&field, "list of multipliers", &multipliers, points.as_slice().len())?;
        if let Some(position) = multipliers.iter().position(|&w| field.is_zero(w)) {
            return Err(CodeError::ZeroMultiplier { position });
        }
        let divisors = multipliers.iter().any(|&w| w != field.one()).then(|| {
            let mut divisors = multipliers.clone();
            field.inv_slice(&mut divisors, &multipliers);
            divisors
        });
        let shared = Arc::new(Shared::new(points, multipliers, divisors));
        Ok(Self { field, shared, layout, subfield: None })
    }

    /// The subcode that has these checks.
    pub(crate) fn restricted(&self, subfield: Subfield) -> Self {
        let layout = Layout { systematic: true, lowest_first: false, ..self.layout };
        let mut code = Self { layout, subfield: Some(Arc::new(subfield)), ..self.clone() };
        if self.layout.lowest_first {
            // The shared tables of the encoder are for other message positions.
            let Shared { points, multipliers, divisors, .. } = &*self.shared;
            code.shared =
                Arc::new(Shared::new(points.clone(), multipliers.clone(), divisors.clone()));
        }
        code
    }

    /// What a subcode adds to its parent, or `None` for a GRS code.
    #[inline]
    pub fn subfield(&self) -> Option<&Subfield> {
        self.subfield.as_deref()
    }

    /// Whether this is a subcode over GF(2).
    #[inline]
    pub fn is_binary(&self) -> bool {
        self.subfield().is_some_and(|subfield| subfield.order() == 2)
    }

    /// Checks that this is no subcode, for a decoder of interleaved words.
    ///
    /// # Errors
    /// If this is a subfield subcode.
    pub fn check_joint(&self) -> Result<(), CodeError> {
        let requirement = "cannot be decoded jointly; decode each word alone";
        self.subfield().map_or(Ok(()), |_| Err(CodeError::Subcode { requirement }))
    }

    /// The GRS code that holds a subcode. A GRS code is its own parent.
    #[must_use]
    pub fn parent(&self) -> Self {
        Self { subfield: None, ..self.clone() }
    }

    /// The dimension of the [`parent`](Self::parent).
    #[inline]
    pub fn parent_dimension(&self) -> usize {
        self.layout.dimension
    }

    /// The field.
    #[inline]
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The length n, which is the number of symbols in a word.
    #[inline]
    pub fn length(&self) -> usize {
        self.shared.multipliers.len()
    }

    /// The dimension k, which is the number of symbols in a message.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.subfield().map_or(self.layout.dimension, |subfield| subfield.message_positions().len())
    }

    /// The minimum distance d = n − k + 1. A subcode gives the distance of its parent. That is its designed
    /// distance, and its true distance may be larger.
    pub fn minimum_distance(&self) -> usize {
        self.length() - self.parent_dimension() + 1
    }

    /// The points αᵢ.
    #[inline]
    pub fn points(&self) -> &Points<F::Elem> {
        &self.shared.points
    }

    /// The multipliers wᵢ.
    pub fn multipliers(&self) -> &[F::Elem] {
        &self.shared.multipliers
    }

    /// Whether a message is k of its codeword's symbols, rather than the coefficients of f.
    pub fn is_systematic(&self) -> bool {
        self.layout.systematic
    }

    /// Where a codeword of a systematic code holds its message: the first k positions, or the
    /// last k if it starts with its lowest coefficient. The message of a subcode may skip positions of this
    /// range, and [`Subfield::message_positions`] lists it exactly.
    #[inline]
    pub fn message_positions(&self) -> Range<usize> {
        if let Some(positions) = self.subfield().map(Subfield::message_positions) {
            return positions[0]..positions[positions.len() - 1] + 1;
        }
        let start = if self.layout.lowest_first { self.length() - self.dimension() } else { 0 };
        start..start + self.dimension()
    }

    /// Whether symbols are written in the dual basis of CCSDS.
    pub fn has_dual_basis(&self) -> bool {
        self.layout.dual_basis
    }

    /// The message whose codeword agrees with `word` at the
    /// [`message_positions`](Self::message_positions).
    ///
    /// # Errors
    /// If `word` is not n elements.
    pub fn message(&self, word: &[F::Elem]) -> Result<Vec<F::Elem>, CodeError> {
        self.check_word(word)?;
        let mut values = word[..self.message_positions().end].to_vec();
        let mut message = Vec::new();
        self.symbols_to_values(&mut values);
        self.values_to_message(&mut message, &values);
        Ok(message)
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[F::Elem]) -> bool {
        self.message(word)
            .and_then(|message| self.encode(&message))
            .is_ok_and(|codeword| codeword == word)
    }

    /// Checks that `word` is n elements.
    ///
    /// # Errors
    /// If `word` has the wrong length, or a symbol outside the field or the subfield.
    #[inline]
    pub fn check_word(&self, word: &[F::Elem]) -> Result<(), CodeError> {
        self.check_symbols("word", word, self.length())
    }

    /// Checks that each position is below n.
    ///
    /// # Errors
    /// If a position is n or more.
    #[inline]
    pub fn check_positions(&self, positions: &[usize]) -> Result<(), CodeError> {
        let length = self.length();
        positions
            .iter()
            .find(|&&position| position >= length)
            .map_or(Ok(()), |&position| Err(CodeError::Position { position, length }))
    }

    /// Turns a word, or its start, into its values. It allocates nothing.
    pub fn symbols_to_values(&self, word: &mut [F::Elem]) {
        if self.layout.dual_basis {
            dual_basis::convert(&self.field, word, &dual_basis::FROM_DUAL);
        }
        if let Some(divisors) = &self.shared.divisors {
            self.field.mul_slice(word, divisors);
        }
    }

    /// The inverse of [`symbols_to_values`](Self::symbols_to_values).
    pub fn values_to_symbols(&self, values: &mut [F::Elem]) {
        if self.shared.divisors.is_some() {
            self.field.mul_slice(values, self.multipliers());
        }
        if self.layout.dual_basis {
            dual_basis::convert(&self.field, values, &dual_basis::TO_DUAL);
        }
    }

    /// Sets `message` to the message of the codeword with these `values`. Only the values at the
    /// [`message_positions`](Self::message_positions) are read.
    pub fn values_to_message(&self, message: &mut Vec<F::Elem>, values: &[F::Elem]) {
        let Range { start, end } = self.message_positions();
        message.clear();
        if self.layout.systematic {
            message.extend_from_slice(&values[..values.len().min(end)]);
            message.resize(end, self.field.zero());
            self.values_to_symbols(message);
            if self.subfield.is_some() {
                let word = std::mem::take(message);
                self.copy_message(message, &word);
            } else {
                message.drain(..start);
            }
        } else {
            message.resize(self.dimension(), self.field.zero());
            let values = values.get(start..).unwrap_or_default();
            self.information().interpolate(&self.field, message, values);
        }
    }

    /// Sets `sums` to the first syndromes of `word`, with the last syndrome first. Syndrome j is
    /// Σ vᵢ αᵢ^j / G′(αᵢ) for the word's values vᵢ, where G vanishes on the points. A word is a
    /// codeword exactly if its first n − k syndromes are zero.
    ///
    /// `sums` may have up to n elements. `scratch` is working memory, which a caller keeps to spare
    /// allocations. The word is not checked, and if it would fail [`check_word`](Self::check_word),
    /// the sums are unspecified.
    ///
    /// ```
    /// let code = grs::Code::new(gf::Prime16::new(7)?, 4, 2)?;
    /// let mut sums = [1; 2];
    /// code.reversed_syndromes(&mut sums, &code.encode(&[3, 5])?, &mut Vec::new());
    /// assert_eq!(sums, [0, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn reversed_syndromes(
        &self,
        sums: &mut [F::Elem],
        word: &[F::Elem],
        scratch: &mut Vec<F::Elem>,
    ) {
        let field = self.field();
        let Checks { weights, table } = self.checks();
        let table = table.as_ref().filter(|_| sums.len() + 1 == self.minimum_distance());
        if table.is_none() || self.has_dual_basis() {
            word.clone_into(scratch);
        }
        if self.has_dual_basis() {
            dual_basis::convert(field, scratch, &dual_basis::FROM_DUAL);
        }
        if let Some(table) = table {
            sums.fill(field.zero());
            table.combine(field, sums, if self.has_dual_basis() { scratch } else { word });
            return;
        }
        field.mul_slice(scratch, weights);
        self.points().power_sums(field, sums, scratch);
        sums.reverse();
    }

    pub(crate) fn parity_positions(&self) -> Range<usize> {
        let start = if self.layout.lowest_first { 0 } else { self.dimension() };
        start..start + self.length() - self.dimension()
    }

    #[inline]
    pub(crate) fn checks(&self) -> &Checks<F::Elem> {
        self.shared.checks.get_or_init(|| {
            let count = self.minimum_distance() - 1;
            Checks::new(&self.field, self.points(), self.multipliers(), count)
        })
    }

    #[inline]
    pub(crate) fn parity(&self) -> &Parity<F::Elem> {
        self.shared.parity.get_or_init(|| {
            let check_weights = || self.checks().weights.clone();
            Parity::new(
                &self.field,
                self.points(),
                self.message_positions(),
                self.parity_positions(),
                check_weights,
            )
        })
    }

    /// The points at the message's positions, ready for interpolation.
    pub(crate) fn information(&self) -> &Points<F::Elem> {
        self.shared.information.get_or_init(|| {
            let points = self.points().as_slice()[self.message_positions()].to_vec();
            Points::new(&self.field, points).expect("the code's points are distinct")
        })
    }
}
