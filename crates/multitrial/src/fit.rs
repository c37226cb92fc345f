//! Polynomials through most of a set of points.

use gf::FiniteField;
use grs::CodeBuilder;
use gs_interp::Dimensions;
use multitrial_word::Decoding;

use crate::decoder::Decoder;
use crate::error::Error;
use crate::options::Options;

/// The polynomials of degree below `dimension` that pass through all but a radius of the (x, y)
/// `points`. Each candidate's message is the coefficients, constant first, and its errors are the
/// indices of the points that it misses. It costs one decoder and one decode.
///
/// ```
/// // Shares of the secret 42 on 42 + 5x. Three of the seven are false.
/// let shares = [(1, 47), (2, 9), (3, 57), (4, 62), (5, 30), (6, 72), (7, 1)];
/// let field = multitrial::gf::Prime16::new(101)?;
/// let found = multitrial::fit(field, &shares, 2, &multitrial::Options::new())?;
/// assert_eq!(found.unique().unwrap().message(), [42, 5]);
/// assert_eq!(found.unique().unwrap().errors(), [1, 4, 6]);
/// # Ok::<(), multitrial::Error>(())
/// ```
///
/// # Errors
/// If an x repeats, a coordinate is outside the field, there are fewer points than `dimension`,
/// or the options cannot be met.
pub fn fit<F: FiniteField>(
    field: F,
    points: &[(F::Elem, F::Elem)],
    dimension: usize,
    options: &Options,
) -> Result<Decoding<F::Elem>, Error> {
    // The plan comes first because it refuses at once, while building the code takes time.
    options.plan_over(&field, Dimensions::new(points.len(), dimension)?)?;
    let (xs, ys): (Vec<_>, Vec<_>) = points.iter().copied().unzip();
    let code = CodeBuilder::with_points(field, xs, dimension).max_length(points.len()).build()?;
    Decoder::with_options(code, options)?.decode(&ys)
}
