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
    /// The terms of a sum or a difference have different shapes.
    #[error(
        "a {} × {} matrix and a {} × {} matrix have no sum or difference; their shapes must be equal",
        left.0, left.1, right.0, right.1
    )]
    #[non_exhaustive]
    Terms {
        /// The numbers of rows and columns of the left term.
        left: (usize, usize),
        /// The numbers of rows and columns of the right term.
        right: (usize, usize),
    },
    /// A shift does not have one entry for each column.
    #[error("the shift has {len} entries, but the matrix has {columns} columns")]
    #[non_exhaustive]
    Shift {
        /// The shift's length.
        len: usize,
        /// The matrix's number of columns.
        columns: usize,
    },
}

/// Why a matrix is not inverted as a power series.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InverseError {
    /// The matrix is not square.
    #[error("a {rows} × {columns} matrix has no inverse; it must be square")]
    #[non_exhaustive]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// The constant term is singular.
    #[error("the matrix is singular at X = 0, so it has no inverse as a power series")]
    SingularAtZero,
    /// The work would need too much memory.
    #[error(
        "the inverse to order {order} needs an estimated {bytes} bytes, \
         past the memory limit of {limit}; choose a lower order"
    )]
    #[non_exhaustive]
    Memory {
        /// The order that was asked for.
        order: usize,
        /// The estimate.
        bytes: u64,
        /// The limit.
        limit: u64,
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
