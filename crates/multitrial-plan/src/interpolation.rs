//! The cost of interpolation with unequal multiplicities, for list recovery and soft decoding.
//!
//! The constants are empirical. To measure them again, time `multitrial decode --soft` with
//! `--method koetter-vardy`, and divide by the time of a multiplication in `axpy`.

/// Each condition updates every row of the basis, and is charged as for this many rows more.
const EXTRA_ROWS: f64 = 4.0;
/// The fixed work of updating a row is charged as this many multiplications.
const ROW_OVERHEAD: f64 = 400.0;
/// Root finding is charged this many multiplications for each column, times (sk)².
const ROOT_MULTIPLICATIONS: f64 = 4.0;
/// Re-encoding and evaluating the candidates are charged this many times nk multiplications.
const ENCODING_MULTIPLICATIONS: f64 = 8.0;

/// The interpolation is given room for this many copies of its basis.
pub(crate) const BASIS_COPIES: f64 = 4.0;

/// About how many multiplications an interpolation and its root finding take. `conditions` counts
/// the conditions that re-encoding leaves, and `multiplicity` is the highest of any zero.
pub(crate) fn multiplications(
    length: usize,
    dimension: usize,
    conditions: usize,
    multiplicity: usize,
    list_size: usize,
) -> f64 {
    let [n, k, conditions, s, columns] =
        [length, dimension, conditions, multiplicity, list_size + 1].map(|count| count as f64);
    let basis = (columns + EXTRA_ROWS) * conditions * (conditions + ROW_OVERHEAD);
    let setup = s * s * s * k * n;
    let roots = ROOT_MULTIPLICATIONS * columns * s * s * k * k;
    basis + setup + roots + ENCODING_MULTIPLICATIONS * n * k
}
