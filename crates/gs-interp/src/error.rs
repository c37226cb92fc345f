//! The crate's error.

use gf::Field;
use minimise::MinimiseError;

/// Why parameters or a step are refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InterpolationError {
    /// No code has this n and k.
    #[error("k = {dimension} and n = {length} are no code; choose 1 ≤ k ≤ n < 2^32")]
    #[non_exhaustive]
    Dimensions {
        /// The length n.
        length: usize,
        /// The dimension k.
        dimension: usize,
    },
    /// s and ℓ are out of order or out of range.
    #[error("(s, ℓ) = ({multiplicity}, {list_size}) is not allowed; choose 1 ≤ s ≤ ℓ < 2^32")]
    #[non_exhaustive]
    Shape {
        /// The multiplicity s.
        multiplicity: usize,
        /// The list size ℓ.
        list_size: usize,
    },
    /// E(s, ℓ, τ) is not positive.
    #[error(
        "(s, ℓ) = ({multiplicity}, {list_size}) does not reach the radius {radius}; \
        choose a smaller radius or larger parameters"
    )]
    #[non_exhaustive]
    NotPermissible {
        /// The multiplicity s.
        multiplicity: usize,
        /// The list size ℓ.
        list_size: usize,
        /// The radius τ.
        radius: usize,
    },
    /// No parameters reach the radius.
    #[error(
        "the radius {radius} needs a multiplicity above 4096, or is past the Johnson bound of \
        {johnson}; choose a smaller one"
    )]
    #[non_exhaustive]
    OutOfReach {
        /// The radius τ.
        radius: usize,
        /// The largest radius within the Johnson bound.
        johnson: usize,
    },
    /// The word, or its syndromes, do not match the points.
    #[error("the word gives {len} values or syndromes, but {expected} are needed")]
    #[non_exhaustive]
    WordLength {
        /// The number of values or syndromes given.
        len: usize,
        /// The number needed.
        expected: usize,
    },
    /// The word's points differ from the interpolator's points.
    #[error("the word's points are not the interpolator's; give both the same distinct points")]
    OtherPoints,
    /// A point, a value or a term is outside the field.
    #[error("position {position} of the {list} is outside the field; reduce it first")]
    #[non_exhaustive]
    NotAnElement {
        /// The name of the list that holds it, such as "points", "word" or "series".
        list: &'static str,
        /// Its position in that list, from 0.
        position: usize,
    },
    /// No basis of this word has been minimised.
    #[error("there is no basis yet; construct and minimise one first")]
    NoBasis,
    /// A product step names a factor that is not at hand.
    #[error(
        "there is no basis for ({multiplicity}, {list_size}) to multiply by; choose (0, 1), or one of the last two with s = 1, \
        or in rational coordinates (1, 1) or an earlier one with s = ℓ − 1"
    )]
    #[non_exhaustive]
    NoFactor {
        /// The factor's s.
        multiplicity: usize,
        /// The factor's ℓ.
        list_size: usize,
    },
    /// The step into rational coordinates does not start from the basis for (1, 1).
    #[error(
        "rational interpolation starts at (s, ℓ) = (1, 1), and not at ({multiplicity}, {list_size})"
    )]
    #[non_exhaustive]
    NotFirstBasis {
        /// The multiplicity s of the present basis.
        multiplicity: usize,
        /// The list size ℓ of the present basis.
        list_size: usize,
    },
    /// The basis would need too much memory.
    #[error(
        "the basis needs an estimated {bytes} bytes, past the memory limit of {limit}; \
        choose smaller parameters, or raise the limit"
    )]
    #[non_exhaustive]
    Memory {
        /// The estimate.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
    /// Minimisation refused the basis.
    #[error(transparent)]
    Minimise(#[from] MinimiseError),
    /// A zero's position is past the last point of the code.
    #[error("there is no position {position}; the points have the positions below {length}")]
    #[non_exhaustive]
    Position {
        /// The position.
        position: usize,
        /// The length n.
        length: usize,
    },
}

pub(crate) fn check_elements<F: Field>(
    field: &F,
    list: &'static str,
    data: &[F::Elem],
) -> Result<(), InterpolationError> {
    if field.contains_all(data) {
        return Ok(());
    }
    let position = data.iter().take_while(|&&a| field.contains(a)).count();
    Err(InterpolationError::NotAnElement { list, position })
}
