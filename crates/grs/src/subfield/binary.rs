//! Parity checks over GF(2), with 64 positions in a machine word.

/// Independent checks in reduced echelon form. The *pivot* of a row is its last position that is not
/// zero, and every other row is zero there.
#[derive(Debug)]
pub(super) struct BinaryRows {
    /// The number of machine words in a row.
    width: usize,
    rows: Vec<u64>,
    pub(super) pivots: Vec<usize>,
}

impl BinaryRows {
    pub(super) fn new(length: usize) -> Self {
        Self { width: length.div_ceil(64), rows: Vec::new(), pivots: Vec::new() }
    }

    /// Adds the check whose coefficients are the bits at `place` of the `numbers`, unless the other
    /// checks imply it.
    pub(super) fn insert(&mut self, numbers: &[u64], place: u32) {
        let gather = |part: &[u64]| part.iter().rfold(0, |high, n| high << 1 | n >> place & 1);
        let mut new = Vec::from_iter(numbers.chunks(64).map(gather));
        for (row, &pivot) in self.rows.chunks_exact(self.width).zip(&self.pivots) {
            if bit(&new, pivot) {
                add(&mut new, row);
            }
        }
        let Some(last) = new.iter().rposition(|&word| word != 0) else { return };
        let pivot = 64 * last + new[last].ilog2() as usize;
        for row in self.rows.chunks_exact_mut(self.width).filter(|row| bit(row, pivot)) {
            add(row, &new);
        }
        self.rows.extend(new);
        self.pivots.push(pivot);
    }

    /// Sets the bits at the pivots, which must be zero, so that `word` passes every check.
    pub(super) fn complete(&self, word: &mut [u64]) {
        let gather = |part: &[u64]| part.iter().rfold(0, |high, bit| high << 1 | bit);
        let packed = Vec::from_iter(word.chunks(64).map(gather));
        for (row, &pivot) in self.rows.chunks_exact(self.width).zip(&self.pivots) {
            let sum = row.iter().zip(&packed).fold(0, |sum, (a, b)| sum ^ a & b);
            word[pivot] = u64::from(sum.count_ones() & 1);
        }
    }

    /// The coefficient of a position in a check.
    pub(super) fn entry(&self, check: usize, position: usize) -> u64 {
        bit(&self.rows[check * self.width..][..self.width], position).into()
    }
}

fn bit(row: &[u64], position: usize) -> bool {
    row[position / 64] >> (position % 64) & 1 == 1
}

fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(a, b)| *a ^= b);
}
