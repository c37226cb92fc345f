//! From a word to zeros and to their Q(X, Y), and from zeros of unequal multiplicities to
//! codewords.

use std::collections::BTreeSet;

use gf::FiniteField;
use grs::Code;
use gs_interp::{Dimensions, Zeros};
use multitrial_word::Word;
use polymat::{Pivot, Poly};
use rootfind::RootFinder;

use crate::error::TrialError;

/// Interpolates a Q(X, Y) through `zeros`, and returns up to `list_size` codewords from its roots.
///
/// Q has a degree in Y of at most `list_size`, and the least (1, k − 1)-weighted degree that the
/// zeros then allow. The result includes every codeword whose [score](Zeros) is above that weighted
/// degree. It may include other codewords too, so the caller must weigh each of them.
///
/// The zeros and the codewords are both given as values f(αᵢ), without the code's multipliers.
/// [`Code::symbols_to_values`] and [`Code::values_to_symbols`] convert between the two forms.
///
/// # Errors
/// If a zero has a position that is not below n or a value outside the field, or if the
/// interpolation would pass the [memory limit](Zeros::max_bytes) of `zeros`.
pub fn codewords_through<F: FiniteField>(
    code: &Code<F>,
    zeros: &Zeros<F::Elem>,
    list_size: usize,
) -> Result<Vec<Vec<F::Elem>>, TrialError> {
    let field = code.field();
    let points = code.points();
    let interpolant = zeros.interpolate(field, points, code.parent_dimension(), list_size)?;
    let mut finder = RootFinder::new(field.clone()).max_bytes(u64::MAX);
    // The first k terms of a power series root need not be a root themselves. They give a codeword
    // all the same, so they are not checked.
    let codeword = |root: &[F::Elem]| {
        let mut message = root.to_vec();
        field.add_slice(&mut message, interpolant.offset().coefficients());
        let mut values = vec![field.zero(); code.length()];
        points.evaluate(field, &mut values, &message);
        values
    };
    Ok(finder.series_roots(interpolant.q(), code.parent_dimension())?.map(codeword).collect())
}

/// The paper's Q(X, Y) for `word`, as its `list_size` + 1 coefficients of Y⁰, Y¹ and so on.
///
/// Q has a zero of the given `multiplicity` at (αᵢ, rᵢ / wᵢ) for each symbol rᵢ and each
/// alternative, and none at an erasure. Reliabilities give their hard decision. Q has the least (1,
/// k − 1)-weighted degree, then the least power of Y in its leading term, and that term is monic.
/// So Q is unique. The polynomial of a codeword is a root if its agreements times the multiplicity
/// pass that degree.
///
/// ```
/// use multitrial_word::Word;
///
/// let code = grs::Code::new(gf::Prime16::new(17)?, 16, 4)?;
/// let word = [1, 15, 12, 13, 4, 7, 4, 10, 1, 0, 1, 10, 2, 11, 11, 10];
/// let q = multitrial_hard::interpolate(&code, Word::new(&word), 2, 4)?;
/// assert!(rootfind::roots(code.field(), &q, 3)?.contains(&vec![6, 10, 2].into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the word does not fit the code, 1 ≤ `multiplicity` ≤ `list_size` does not hold, or the
/// estimated memory is over 2 GiB.
pub fn interpolate<F: FiniteField>(
    code: &Code<F>,
    word: Word<'_, F::Elem>,
    multiplicity: usize,
    list_size: usize,
) -> Result<Vec<Poly<F::Elem>>, TrialError> {
    let field = code.field();
    let dimension = code.parent_dimension();
    // Only the check of the two parameters is wanted here.
    Dimensions::new(code.length(), dimension)?.excess(multiplicity, list_size, 0)?;
    word.check_reliabilities(code.length(), &code.symbol_order())?;
    let symbols = word.hard_decision(field);
    let hard = Word::new(&symbols).with_erasures(word.erasures());
    let sets = symbol_sets(code, hard.with_alternatives(word.alternatives()))?;
    let largest_set = sets.iter().map(Vec::len).max().unwrap_or(0);
    let zeros = zeros_at(code, &sets, largest_set, multiplicity);
    let mut q =
        zeros.interpolate(field, code.points(), dimension, list_size)?.without_offset(field);
    let weights = Vec::from_iter((0..q.len()).map(|power| (power * (dimension - 1)) as i64));
    let leading = Pivot::of(&q, &weights).and_then(|pivot| q[pivot.column()].leading());
    if let Some(inverse) = leading.and_then(|leading| field.inv(leading)) {
        q.iter_mut().for_each(|coefficient| coefficient.scale(field, inverse));
    }
    Ok(q)
}

/// Checks the word against the code, and gives the distinct symbols of each position.
pub(crate) fn symbol_sets<F: FiniteField>(
    code: &Code<F>,
    word: Word<'_, F::Elem>,
) -> Result<Vec<Vec<F::Elem>>, TrialError> {
    let field = code.field();
    let positions = word.alternatives().iter().map(|&(position, _)| position);
    code.check_positions(word.erasures())?;
    code.check_positions(&Vec::from_iter(positions))?;
    if word.symbols().len() != code.length() {
        // This check fails, and gives the code's own error for a wrong length.
        code.check_word(word.symbols())?;
    }
    let mut sets = Vec::from_iter(word.symbols().iter().map(|&symbol| vec![symbol]));
    for &(position, symbol) in word.alternatives() {
        sets[position].push(symbol);
    }
    for &position in word.erasures() {
        sets[position].clear();
    }
    // A word made of each set's invalid symbol, if it has any, lets the code name the position.
    let invalid_or_zero = |set: &Vec<_>| {
        set.iter()
            .copied()
            .find(|&symbol| !field.contains(symbol) || !code.has_symbols(&[symbol]))
            .unwrap_or(field.zero())
    };
    code.check_word(&Vec::from_iter(sets.iter().map(invalid_or_zero)))?;
    for set in sets.iter_mut().filter(|set| set.len() > 1) {
        let mut seen = BTreeSet::new();
        set.retain(|&symbol| seen.insert(field.number(symbol)));
    }
    Ok(sets)
}

/// A zero of this `multiplicity` at each symbol of the `sets` that have up to `largest_set`
/// symbols.
pub(crate) fn zeros_at<F: FiniteField>(
    code: &Code<F>,
    sets: &[Vec<F::Elem>],
    largest_set: usize,
    multiplicity: usize,
) -> Zeros<F::Elem> {
    let zero = code.field().zero();
    let mut zeros = Zeros::new();
    // The code converts only whole words to values, so each round takes one symbol of each set.
    for index in 0..largest_set {
        let mut values =
            Vec::from_iter(sets.iter().map(|set| set.get(index).copied().unwrap_or(zero)));
        code.symbols_to_values(&mut values);
        for (position, set) in sets.iter().enumerate() {
            if index < set.len() && set.len() <= largest_set {
                zeros.push(position, values[position], multiplicity);
            }
        }
    }
    zeros
}
