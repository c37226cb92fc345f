//! The crate's errors.

/// Matrices, or their rows, do not fit together.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// A row's length differs from the matrix's number of columns.
    #[error(
        "row {row} has {len} entries, but the matrix has {columns} columns; \
        give every row the same length"
    )]
    #[non_exhaustive]
    Ragged {
        /// The row's index, from 0.
        row: usize,
        /// The row's length.
        len: usize,
        /// The length that the row should have.
        columns: usize,
    },
    /// A product would have over 2^26 entries.
    #[error("a product of {rows} × {columns} entries is too large to hold; multiply it in blocks")]
    #[non_exhaustive]
    TooLarge {
        /// The product's number of rows.
        rows: usize,
        /// The product's number of columns.
        columns: usize,
    },
    /// The shapes of a product's factors do not match.
    #[error("a matrix of {columns} columns cannot multiply one of {rows} rows; they must be equal")]
    #[non_exhaustive]
    Factors {
        /// The columns of the left factor.
        columns: usize,
        /// The rows of the right factor.
        rows: usize,
    },
}

/// Why a list is not a set of points. Positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PointsError {
    /// Two points are the same.
    #[error("the points at positions {first} and {second} are the same; make them distinct")]
    #[non_exhaustive]
    Repeated {
        /// The earlier position.
        first: usize,
        /// The later position.
        second: usize,
    },
    /// A point is not an element of the field.
    #[error("the point at position {position} is outside the field; reduce it first")]
    #[non_exhaustive]
    NotAnElement {
        /// The point's position.
        position: usize,
    },
}

/// A coefficient is not an element of the field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the coefficient of X^{power}{} is outside the field; reduce it first",
    entry.map(|(row, column)| format!(" in row {row}, column {column}")).unwrap_or_default())]
#[non_exhaustive]
pub struct CoefficientError {
    /// The coefficient's power of X.
    pub power: usize,
    /// In a matrix, the row and the column of the entry that holds the coefficient, from 0.
    pub entry: Option<(usize, usize)>,
}
