//! The tables by which a systematic code finds its parity.
//!
//! With uᵢ = 1 / (G′(αᵢ) · wᵢ), a word c is a codeword when Σ uᵢ cᵢ αᵢ^j = 0 for all j < n − k. So
//! if L is 1 at one parity position p and 0 at the others, uₚ cₚ = −Σ uᵢ cᵢ L(αᵢ) over the message.
//! With B vanishing on the parity's points, L(α) is B(α) / ((α − αₚ) · B′(αₚ)).

use std::ops::Range;

use gf::Field;
use polymat::Points;

/// A matrix larger than this leaves the cache.
const MATRIX_BYTES: usize = 1 << 20;
/// Up to this many two-byte entries, vector kernels go through a matrix faster than through any
/// polynomial product.
const QUICK_ENTRIES: usize = 200_000;

#[derive(Debug)]
pub(crate) enum Parity<E> {
    /// Row i is the parity of the message that is 1 at i.
    Matrix { entries: Vec<E>, stride: usize },
    /// The parity comes from the message's n − k syndromes, by Forney's formula. `factors` holds uᵢ
    /// at a message position, and −1 / (uₚ · B′(αₚ)) at a parity position.
    Syndromes { points: Box<Points<E>>, factors: Vec<E> },
    /// If the points are a progression, the matrix is a Toeplitz matrix with these `diagonals`
    /// between two diagonal matrices, whose entries `factors` holds by position. So the parity
    /// takes one polynomial product.
    Toeplitz { diagonals: Vec<E>, factors: Vec<E> },
    /// The parity comes from evaluating the polynomial that interpolates the message.
    Interpolation,
}

impl<E: Copy + Eq> Parity<E> {
    /// Chooses the fastest method for a message at the positions `data` and parity at `checks`.
    /// `check_weights` gives the uᵢ, which interpolation does not need.
    #[cold]
    pub(crate) fn new<F: Field<Elem = E>>(
        field: &F,
        code_points: &Points<E>,
        data: Range<usize>,
        checks: Range<usize>,
        check_weights: impl FnOnce() -> Vec<E>,
    ) -> Self {
        let all = code_points.as_slice();
        let stride = checks.len().next_multiple_of(field.lanes());
        let fits = data.len().saturating_mul(stride) <= MATRIX_BYTES / size_of::<E>().max(1);
        // A polynomial product pays above this length. Elements of several words gain most by it.
        let product_crossover = if size_of::<E>() > 8 { 32 } else { (4 * field.lanes()).max(64) };
        let is_matrix_quick = size_of::<E>() == 2
            && field.lanes() > 1
            && data.len().saturating_mul(stride) <= QUICK_ENTRIES;
        let is_long = data.len().min(checks.len()) > product_crossover && !is_matrix_quick;
        let needs_interpolation = checks.len() > data.len() && !fits;
        let units = (is_long || needs_interpolation).then(|| units(field, all)).flatten();
        if needs_interpolation && units.is_none() {
            return Self::Interpolation;
        }
        let points = Points::new(field, all[checks.clone()].to_vec()).expect("they are distinct");
        let mut factors = check_weights();
        let mut row = factors[checks.clone()].to_vec();
        field.scale(&mut row, field.neg(field.one()));
        field.inv_slice(&mut factors[checks.clone()], &row);
        field.mul_slice(&mut factors[checks.clone()], points.weights());
        // Rows of a few symbols leave most of a vector empty, where syndromes fill it.
        let is_narrow = 4 * checks.len() <= stride && data.len() > 64 * checks.len() + 256;
        if units.is_none() && (!fits || is_narrow) {
            return Self::Syndromes { points: Box::new(points), factors };
        }
        let mut scales = all.to_vec();
        code_points.evaluate(field, &mut scales, points.vanishing().coefficients());
        field.mul_slice(&mut factors[data.clone()], &scales[data.clone()]);
        if let Some(units) = units {
            field.mul_slice(&mut factors[checks.clone()], &units[checks.clone()]);
            let first_column = data.clone().rev().map(|i| (i, checks.start));
            let edge = first_column.chain(checks.clone().skip(1).map(|p| (data.start, p)));
            let gaps =
                Vec::from_iter(edge.map(|(i, p)| field.mul(field.sub(all[i], all[p]), units[p])));
            let mut diagonals = gaps.clone();
            field.inv_slice(&mut diagonals, &gaps);
            return Self::Toeplitz { diagonals, factors };
        }
        let mut entries = vec![field.zero(); data.len() * stride];
        for (entries, i) in entries.chunks_mut(stride.max(1)).zip(data) {
            row.fill(all[i]);
            field.sub_slice(&mut row, points.as_slice());
            field.inv_slice(entries, &row);
            field.mul_slice(entries, &factors[checks.clone()]);
            field.scale(entries, factors[i]);
        }
        Self::Matrix { entries, stride }
    }
}

/// The factors vₚ for which (αᵢ − αₚ) · vₚ depends on i − p alone. They are 1 on an arithmetic
/// progression, and 1/αₚ on a geometric progression. `None` for other points.
fn units<F: Field>(field: &F, points: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let is_steady = |units: &[F::Elem]| {
        let step = |p: usize| field.mul(field.sub(points[p + 1], points[p]), units[p]);
        (1..points.len() - 1).all(|p| step(p) == step(0))
    };
    let mut units = vec![field.one(); points.len()];
    if is_steady(&units) {
        return Some(units);
    }
    field.inv_slice(&mut units, points);
    (is_steady(&units) && !units.contains(&field.zero())).then_some(units)
}
