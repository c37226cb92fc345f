//! The parity-check matrix of a binary code.

/// A parity-check matrix over GF(2), with a column for each bit of a word. The search is fastest
/// if the matrix is dense and its rows are independent.
pub(crate) trait ParityChecks {
    /// The number of rows.
    fn rows(&self) -> usize;

    /// Sets `column`, which has [`width`](Self::width) words, to the column of this bit. Row i is
    /// bit i mod 64 of word i / 64, and the bits past the last row are zero.
    fn write_column(&self, bit: usize, column: &mut [u64]);

    /// The number of words in a column.
    fn width(&self) -> usize {
        self.rows().div_ceil(u64::BITS as usize)
    }
}

/// A matrix whose columns have all been computed.
#[derive(Clone, Debug)]
pub(crate) struct StoredChecks {
    rows: usize,
    columns: Vec<u64>,
}

impl StoredChecks {
    /// Stores the first `length` columns of a matrix that has at least one row.
    pub(crate) fn new(checks: &dyn ParityChecks, length: usize) -> Self {
        let mut columns = vec![0; length * checks.width()];
        for (bit, column) in columns.chunks_exact_mut(checks.width()).enumerate() {
            checks.write_column(bit, column);
        }
        Self { rows: checks.rows(), columns }
    }
}

impl ParityChecks for StoredChecks {
    fn rows(&self) -> usize {
        self.rows
    }

    fn write_column(&self, bit: usize, column: &mut [u64]) {
        column.copy_from_slice(&self.columns[bit * column.len()..][..column.len()]);
    }
}
