//! Padé approximation.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::input::check_degree;
use crate::{Algorithm, MinimiseError, PackedReducer, approximant_basis};

/// The fraction `[numerator, denominator]` in lowest terms, within these degrees and with
/// denominator(0) = 1, that agrees with `series` on its first `numerator_degree` +
/// `denominator_degree` + 1 terms. `None` if there is no such fraction.
/// It costs O(M(n) log n).
///
/// ```
/// use polymat::Poly;
///
/// let field = gf::Prime16::new(101)?;
/// let fibonacci = Poly::from(vec![1, 1, 2, 3, 5, 8]);
/// let [numerator, denominator] = minimise::pade(&field, &fibonacci, 2, 3)?.unwrap();
/// assert_eq!(numerator.coefficients(), [1]);
/// assert_eq!(denominator.coefficients(), [1, 100, 100]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a coefficient is outside the field, a degree is past 2^24, or the estimated memory is over 2
/// GiB.
pub fn pade<F: Field>(
    field: &F,
    series: &Poly<F::Elem>,
    numerator_degree: usize,
    denominator_degree: usize,
) -> Result<Option<[Poly<F::Elem>; 2]>, MinimiseError> {
    let degree = numerator_degree.saturating_add(denominator_degree);
    check_degree(degree)?;
    let minus_one = Poly::new(field, vec![field.neg(field.one())]);
    let system = PolyMatrix::from_fn(2, 1, |row, _| [&minus_one, series][row].clone());
    let shift = [-(numerator_degree as i64), -(denominator_degree as i64)];
    let basis = approximant_basis(field, &system, degree + 1, &shift, Algorithm::Auto)?;
    // Every solution within the degrees is a multiple of the shortest row.
    Ok(basis.rows().min_by_key(|row| Pivot::of(row, &shift)).and_then(|row| {
        let inverse = field.inv(*row[1].coefficients().first()?)?;
        let mut fraction = [row[0].clone(), row[1].clone()];
        fraction.iter_mut().for_each(|part| part.scale(field, inverse));
        Some(fraction)
    }))
}

/// Finds short fractions for many series. It keeps its memory between calls, where [`pade`]
/// allocates each time.
///
/// ```
/// let field = gf::Prime16::new(101)?;
/// let mut finder = minimise::PadeFinder::default();
/// let [numerator, denominator] = finder.shortest(&field, &[1, 1, 2, 3, 5, 8], 0)?;
/// assert_eq!((numerator.degree(), denominator.degree()), (Some(0), Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PadeFinder<E> {
    reducer: PackedReducer<E>,
    /// The two rows of the basis, each a denominator and a numerator packed together.
    rows: [Poly<E>; 2],
    fraction: [Poly<E>; 2],
}

impl<E: Copy> Default for PadeFinder<E> {
    fn default() -> Self {
        let rows = Default::default();
        let fraction = Default::default();
        Self { reducer: PackedReducer::new(Algorithm::Auto).max_bytes(u64::MAX), rows, fraction }
    }
}

impl<E: Copy> PadeFinder<E> {
    /// Makes room for series of up to `terms` terms, if the memory is there.
    pub fn reserve(&mut self, terms: usize) {
        let len = terms.saturating_add(1).saturating_mul(4);
        self.reducer.reserve(2, len);
        self.rows.iter_mut().chain(&mut self.fraction).for_each(|poly| poly.reserve(len));
    }

    /// The shortest non-zero `[numerator, denominator]` with numerator ≡ denominator · `series` on
    /// all the terms of `series`. The numerator counts as `excess` degrees shorter than it is, and
    /// as the longer of the two in a tie. The pair is fixed only up to a constant factor, and the
    /// denominator may be a multiple of X, or zero. It costs O(M(n) log n).
    ///
    /// # Errors
    /// If a term is outside the field, or the length or the excess is past 2^24.
    pub fn shortest<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        series: &[E],
        excess: isize,
    ) -> Result<&[Poly<E>; 2], MinimiseError> {
        check_degree(excess.unsigned_abs())?;
        let Self { reducer, rows, fraction } = self;
        let zero = field.zero();
        let one = field.one();
        // These are the places of the numerator's and the denominator's constant terms in a packed
        // row.
        let origins = [1 + 2 * excess.min(0).unsigned_abs(), 2 * excess.max(0).unsigned_abs()];
        rows[0].clear();
        rows[0].add_multiple(field, one, origins[0] + 2 * series.len(), &[one]);
        rows[1].edit(field, |packed| {
            packed.clear();
            packed.resize((origins[0] + 2 * series.len()).max(origins[1] + 1), zero);
            for (pair, &term) in packed[origins[0]..].as_chunks_mut::<2>().0.iter_mut().zip(series)
            {
                pair[0] = term;
            }
            packed[origins[1]] = one;
        });
        reducer.reduce(field, rows, 2)?;
        let shortest = rows[usize::from(rows[1].degree() < rows[0].degree())].coefficients();
        for (part, origin) in fraction.iter_mut().zip(origins) {
            part.gather(field, shortest.get(origin..).unwrap_or_default(), 2);
        }
        Ok(fraction)
    }
}
