//! The parity-check matrix of a binary code.

/// A parity-check matrix over GF(2), with a column for each bit of a word. The search is fastest
/// if the matrix is dense and its rows are independent.
pub(crate) trait ParityChecks {
    /// The number of rows.
    fn rows(&self) -> usize;

    /// Adds the column of this bit to `sum`, which has [`width`](Self::width) words. Row i is bit
    /// i mod 64 of word i / 64.
    fn add_column(&self, bit: usize, sum: &mut [u64]);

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
            checks.add_column(bit, column);
        }
        Self { rows: checks.rows(), columns }
    }
}

impl ParityChecks for StoredChecks {
    fn rows(&self) -> usize {
        self.rows
    }

    fn add_column(&self, bit: usize, sum: &mut [u64]) {
        let column = &self.columns[bit * sum.len()..];
        sum.iter_mut().zip(column).for_each(|(sum, term)| *sum ^= term);
    }
}
