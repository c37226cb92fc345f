//! From zeros of unequal multiplicities to codewords, for list recovery and for soft decoding.

use gf::FiniteField;
use grs::Code;
use gs_interp::Zeros;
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
    let interpolant = zeros.interpolate(field, points, code.dimension(), list_size)?;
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
    Ok(finder.series_roots(interpolant.q(), code.dimension())?.map(codeword).collect())
}
