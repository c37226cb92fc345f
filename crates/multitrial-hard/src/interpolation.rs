//! From zeros of unequal multiplicities to codewords, for list recovery and for soft decoding.

use gf::FiniteField;
use grs::Code;
use gs_interp::Zeros;
use rootfind::RootFinder;

use crate::error::TrialError;

/// The values of up to `list_size` codewords, among which is every one whose score is above the
/// least weighted degree that these zeros allow.
///
/// # Errors
/// If a zero lies at no position of the code, or the list size is 0.
pub fn codewords_through<F: FiniteField>(
    code: &Code<F>,
    zeros: &Zeros<F::Elem>,
    list_size: usize,
) -> Result<Vec<Vec<F::Elem>>, TrialError> {
    let (field, points, dimension) = (code.field(), code.points(), code.dimension());
    let found = zeros.interpolate(field, points, dimension, list_size)?;
    // A start that is no root is a codeword all the same, and the callers weigh each.
    let mut finder = RootFinder::new(field.clone()).max_bytes(u64::MAX);
    let values = |start: &[F::Elem]| {
        let (mut message, mut values) = (start.to_vec(), vec![field.zero(); code.length()]);
        field.add_slice(&mut message, found.offset().coefficients());
        points.evaluate(field, &mut values, &message);
        values
    };
    Ok(finder.series_roots(found.q(), dimension)?.map(values).collect())
}
