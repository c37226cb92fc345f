//! The crate's error.

/// Why an input is refused. Every check is made before the work starts.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MinimiseError {
    /// The shift has the wrong length.
    #[error("the shift has {len} entries, but {expected} are needed")]
    #[non_exhaustive]
    ShiftLength {
        /// The shift's length.
        len: usize,
        /// The length that the shift should have.
        expected: usize,
    },
    /// The orders of an approximant basis are neither one order nor an order for each column.
    #[error("there are {len} orders for {columns} columns; give one order, or one for each column")]
    #[non_exhaustive]
    OrderCount {
        /// The number of orders.
        len: usize,
        /// The number of columns.
        columns: usize,
    },
    /// Shifted degrees could overflow.
    #[error("the shift {shift} could overflow; keep shifts between -2^60 and 2^60")]
    #[non_exhaustive]
    ShiftTooLarge {
        /// The offending entry.
        shift: i64,
    },
    /// A degree or an order is past the limit.
    #[error("the degree {degree} is past the limit of {limit}")]
    #[non_exhaustive]
    DegreeTooLarge {
        /// The degree.
        degree: usize,
        /// The limit.
        limit: usize,
    },
    /// The work would need too much memory.
    #[error(
        "the matrix needs an estimated {bytes} bytes, past the memory limit of {limit}; \
        use a smaller one, or a reduction with a higher limit"
    )]
    #[non_exhaustive]
    Memory {
        /// The estimate.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
    /// A vector is not as long as the basis is wide.
    #[error("the vector has {len} entries, but the basis has {columns} columns")]
    #[non_exhaustive]
    VectorLength {
        /// The vector's length.
        len: usize,
        /// The number of columns in the basis.
        columns: usize,
    },
    /// Packed rows were given no columns, or too many.
    #[error("packed rows cannot have {columns} columns; choose 1 to 65536")]
    #[non_exhaustive]
    ColumnCount {
        /// The number given.
        columns: usize,
    },
    /// The matrix is not square.
    #[error("a {rows} × {columns} matrix has no determinant; it must be square")]
    #[non_exhaustive]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// A matrix to divide by is not square, or has not as many columns as the matrix that is
    /// divided.
    #[error(
        "the {role} is {rows} × {columns}, but it must be {size} × {size}, \
         since the other matrix has {size} columns"
    )]
    #[non_exhaustive]
    OperandShape {
        /// What the operation calls the matrix, such as "divisor" or "modulus".
        role: &'static str,
        /// The matrix's number of rows.
        rows: usize,
        /// The matrix's number of columns.
        columns: usize,
        /// The number of rows and of columns that the matrix should have.
        size: usize,
    },
    /// A matrix to divide by is singular.
    #[error("the {role} is singular; its determinant must not be zero")]
    #[non_exhaustive]
    Singular {
        /// What the operation calls the matrix, such as "divisor" or "modulus".
        role: &'static str,
    },
    /// `polymat` has refused a product for its size.
    #[error(transparent)]
    Shape(#[from] polymat::ShapeError),
    /// A block of conditions has a point or a term that is not an element of the field.
    #[error(
        "block {block} of the conditions has a point or a term outside the field; reduce it first"
    )]
    #[non_exhaustive]
    ConditionOutsideField {
        /// The block's index, from 0. Blocks of order 0 are not counted.
        block: usize,
    },
    /// A coefficient is not an element of the field.
    #[error("a coefficient in row {row}, column {column} is outside the field; reduce it first")]
    #[non_exhaustive]
    NotAnElement {
        /// The entry's row, from 0.
        row: usize,
        /// The entry's column, from 0.
        column: usize,
    },
}
