//! The cost of interpolation with unequal multiplicities.

/// About what interpolation and root finding costs, in multiplications. `conditions` are those that
/// re-encoding leaves, and `multiplicity` is the highest.
pub(crate) fn multiplications(
    length: usize,
    dimension: usize,
    conditions: usize,
    multiplicity: usize,
    list_size: usize,
) -> f64 {
    let [n, k, conditions, s, columns] =
        [length, dimension, conditions, multiplicity, list_size + 1].map(|x| x as f64);
    (columns + 4.0) * conditions * (conditions + 400.0)
        + s * s * s * k * n
        + 4.0 * columns * s * s * k * k
        + 8.0 * n * k
}
