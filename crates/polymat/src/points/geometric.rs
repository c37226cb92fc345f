//! Points in a geometric progression αᵢ = α₀ρ^i, such as the points of a cyclic code.

use gf::Field;

use super::table::Table;
use crate::Poly;

/// The number of points in one block.
const BLOCK: usize = 256;

/// The ratio ρ, if there are two points or more, none is zero, and each is ρ times the one before.
pub(super) fn ratio<F: Field>(field: &F, points: &[F::Elem]) -> Option<F::Elem> {
    let ratio = field.mul(*points.get(1)?, field.inv(points[0])?);
    let holds = points.windows(2).all(|pair| pair[1] == field.mul(pair[0], ratio));
    (holds && !field.is_zero(ratio)).then_some(ratio)
}

/// Returns the vanishing polynomial G, and sets `slopes` to the G′(αᵢ), in O(n). Both come from the
/// products Pₜ = (1 − ρ)⋯(1 − ρ^t), and G does so by the q-binomial theorem. If a point repeats,
/// the slopes are still right but G is not.
pub(super) fn vanishing<F: Field>(
    field: &F,
    points: &[F::Elem],
    ratio: F::Elem,
    slopes: &mut [F::Elem],
) -> Poly<F::Elem> {
    let len = points.len();
    let mut powers = vec![field.one(); len + 1];
    let mut products = vec![field.one(); len + 1];
    for t in 1..=len {
        powers[t] = field.mul(powers[t - 1], ratio);
        products[t] = field.mul(products[t - 1], field.sub(field.one(), powers[t]));
    }
    let mut factor = field.pow(points[0], len as u64 - 1);
    for (i, slope) in slopes.iter_mut().enumerate() {
        *slope = field.mul(factor, field.mul(products[i], products[len - 1 - i]));
        factor = field.neg(field.mul(factor, powers[len.saturating_sub(i + 2)]));
    }
    let mut inverses = powers;
    let mut coefficients = vec![field.one(); len + 1];
    field.inv_slice(&mut inverses, &products);
    for t in 1..=len {
        coefficients[len - t] = field.neg(field.mul(coefficients[len - t + 1], points[t - 1]));
    }
    for t in 1..len {
        let binomial = field.mul(products[len], field.mul(inverses[t], inverses[len - t]));
        coefficients[t] = field.mul(coefficients[t], binomial);
    }
    Poly::new(field, coefficients)
}

/// The first powers of all points, in two small tables. The j-th powers of any block of points are
/// the j-th powers of the first block, times one constant.
#[derive(Clone, Debug)]
pub(super) struct Blocks<E> {
    /// Row j has the j-th powers of the first block.
    first: Table<E>,
    /// Row j has each block's constant for the j-th powers.
    constants: Table<E>,
}

impl<E: Copy> Blocks<E> {
    /// The number of elements that the two tables take for each power.
    pub(super) fn row_len(points: usize) -> usize {
        BLOCK + points / BLOCK
    }

    pub(super) fn new<F: Field<Elem = E>>(field: &F, points: &[E], powers: usize) -> Self {
        let mut ratios: Vec<E> = points.iter().step_by(BLOCK).copied().collect();
        field.scale(&mut ratios, field.inv(points[0]).unwrap_or(points[0]));
        let first = Table::powers(field, &points[..points.len().min(BLOCK)], powers);
        Self { first, constants: Table::powers(field, &ratios, powers) }
    }

    /// Adds the polynomial's values to `values`.
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], poly: &[E]) {
        let mut scaled = [field.zero(); BLOCK];
        for (index, block) in values.chunks_mut(BLOCK).enumerate() {
            for (start, terms) in (0..).step_by(BLOCK).zip(poly.chunks(BLOCK)) {
                let scaled = &mut scaled[..terms.len()];
                scaled.iter_mut().zip(start..).for_each(|(c, j)| *c = self.constants.row(j)[index]);
                field.mul_slice(scaled, terms);
                self.first.combine_from(field, block, scaled, start);
            }
        }
    }

    /// Sets `sums` to the first power sums of `weights`.
    pub(super) fn power_sums<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E], weights: &[E]) {
        let mut folded = [field.zero(); BLOCK];
        let blocks = weights.len().div_ceil(BLOCK);
        for (j, sum) in sums.iter_mut().enumerate() {
            folded.fill(field.zero());
            field.combine_rows(&mut folded, &self.constants.row(j)[..blocks], weights, BLOCK);
            *sum = field.dot(&folded, self.first.row(j));
        }
    }
}
