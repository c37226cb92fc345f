//! The crate's error.

/// Why roots cannot be listed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RootError {
    /// Q is zero.
    #[error("everything is a root of the zero polynomial; give a non-zero one")]
    Zero,
    /// A coefficient is not an element of the field.
    #[error("the coefficient of Y^{power} has a term outside the field; reduce it first")]
    #[non_exhaustive]
    NotAnElement {
        /// The power of Y.
        power: usize,
    },
    /// Padé approximation refused a series.
    #[error(transparent)]
    Pade(#[from] minimise::MinimiseError),
    /// The work would need too much memory.
    #[error(
        "{terms} terms need an estimated {bytes} bytes, past the memory limit of {limit}; \
        ask for fewer, or raise the limit"
    )]
    #[non_exhaustive]
    Memory {
        /// The number of terms asked for.
        terms: usize,
        /// The estimate.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
}
