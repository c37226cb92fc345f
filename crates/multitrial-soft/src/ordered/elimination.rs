//! Gauss–Jordan elimination that takes its pivots in a given order of preference.
//!
//! Each byte of rows takes the first columns that are independent on those rows, and one pass of the
//! Four Russians then clears them. The pivots are the same set as if the columns were taken one by
//! one. In a dense matrix they also come nearly in order, so the last rows have the surest pivots.

use gf::BitKernels;
use polymat::Interrupt;

use super::checks::ParityChecks;

/// Some columns of a parity-check matrix and the syndrome, in reduced form. A pivot's column is a
/// unit vector, and a row without a pivot is zero in every column.
#[derive(Debug, Default)]
pub(super) struct Reduced {
    /// The number of words in a column.
    width: usize,
    /// The columns, and then the syndrome.
    words: Vec<u64>,
    /// The column of each row's pivot.
    pub(super) pivots: Vec<Option<u32>>,
    /// Whether each column is a pivot.
    pub(super) is_pivot: Vec<bool>,
    /// The eight vectors that a pass adds, and the table of their sums.
    generators: Vec<u64>,
    table: Vec<u64>,
}

/// What eliminating with the pivots of one byte adds to a column, for each bit of that byte.
#[derive(Clone, Copy, Default)]
struct ByteStep {
    /// The sum's own bits in that byte.
    byte: u8,
    /// The rows whose pivot columns make up the sum. Each is taken without its own unit vector.
    rows: u8,
}

impl Reduced {
    /// Takes the columns of these bits, and reduces them. `preferred` lists the index of each column
    /// once, and earlier columns become pivots if they can.
    pub(super) fn reduce(
        &mut self,
        kernels: BitKernels,
        checks: &dyn ParityChecks,
        syndrome: &[u64],
        bits: &[u32],
        preferred: &[u32],
    ) {
        self.width = checks.width();
        self.words.clear();
        self.words.resize(bits.len() * self.width, 0);
        for (&bit, column) in bits.iter().zip(self.words.chunks_exact_mut(self.width)) {
            checks.add_column(bit as usize, column);
        }
        self.words.extend_from_slice(syndrome);
        self.pivots.clear();
        self.pivots.resize(checks.rows().next_multiple_of(8), None);
        self.is_pivot.clear();
        self.is_pivot.resize(bits.len(), false);

        let mut waiting = preferred;
        for byte in 0..self.pivots.len() / 8 {
            let taken = waiting.iter().take_while(|&&column| self.is_pivot[column as usize]);
            waiting = &waiting[taken.count()..];
            if waiting.is_empty() {
                break;
            }
            let steps = self.choose_pivots(byte, (checks.rows() - 8 * byte).min(8), waiting);
            self.make_generators(byte, steps);
            kernels.add_selected(&mut self.words, byte, &self.generators, &mut self.table);
            Interrupt::checkpoint();
        }
    }

    pub(super) fn column(&self, index: usize) -> &[u64] {
        &self.words[index * self.width..][..self.width]
    }

    /// The pivots that must be wrong if no free bit is.
    pub(super) fn syndrome(&self) -> &[u64] {
        self.column(self.is_pivot.len())
    }

    /// Whether errors among the columns' bits can explain the syndrome at all.
    pub(super) fn is_solvable(&self) -> bool {
        ones(self.syndrome()).all(|row| self.pivots[row].is_some())
    }

    /// The first columns that are no pivots, each after the pivots that it is the first to depend on.
    /// The list ends before it would hold more than `most_pivots` pivots.
    pub(super) fn dependencies(&self, most_pivots: usize) -> Vec<usize> {
        let mut columns = Vec::new();
        let mut involved = vec![0; self.width];
        let mut new = involved.clone();
        let mut rank = 0;
        for column in (0..self.is_pivot.len()).filter(|&column| !self.is_pivot[column]) {
            for ((new, involved), own) in new.iter_mut().zip(&mut involved).zip(self.column(column))
            {
                *new = own & !*involved;
                *involved |= own;
            }
            rank += new.iter().map(|word| word.count_ones() as usize).sum::<usize>();
            if rank > most_pivots {
                break;
            }
            columns
                .extend(ones(&new).filter_map(|row| self.pivots[row]).map(|pivot| pivot as usize));
            columns.push(column);
        }
        columns
    }

    /// Gives the first `rows` rows of a byte their pivots, as far as the `waiting` columns allow.
    fn choose_pivots(&mut self, byte: usize, rows: usize, waiting: &[u32]) -> [ByteStep; 8] {
        let mut steps = [ByteStep::default(); 8];
        let mut open = u8::MAX >> (8 - rows);
        for &column in waiting {
            // The pivots of earlier bytes are zero here, so they are never taken again.
            let own = (self.column(column as usize)[byte / 8] >> (8 * (byte % 8))) as u8;
            let mut new = ByteStep { byte: own, rows: 0 };
            steps.iter().zip(0..).for_each(|(&step, row)| new.add_if(own >> row & 1, step));
            if new.byte & open == 0 {
                continue;
            }
            let row = (new.byte & open).trailing_zeros() as usize;
            new.byte ^= 1 << row;
            new.rows ^= 1 << row;
            steps.iter_mut().for_each(|step| step.add_if(step.byte >> row & 1, new));
            steps[row] = new;
            self.pivots[8 * byte + row] = Some(column);
            self.is_pivot[column as usize] = true;
            open ^= 1 << row;
            if open == 0 {
                break;
            }
        }
        steps
    }

    /// Computes the whole vectors that the steps of a byte stand for.
    fn make_generators(&mut self, byte: usize, steps: [ByteStep; 8]) {
        let Self { width, words, pivots, generators, .. } = self;
        let columns: [usize; 8] =
            std::array::from_fn(|row| pivots[8 * byte + row].unwrap_or(0) as usize);
        generators.resize(8 * *width, 0);
        for word in 0..*width {
            let terms = columns.map(|column| words[column * *width + word]);
            // The sums of the first four terms and of the last four need no branch to look up.
            let [low, high] = [&terms[..4], &terms[4..]].map(subset_sums);
            for (row, step) in steps.iter().enumerate() {
                let rows = usize::from(step.rows);
                generators[row * *width + word] = low[rows & 15] ^ high[rows >> 4];
            }
        }
        for (generator, step) in generators.chunks_exact_mut(*width).zip(steps) {
            generator[byte / 8] ^= u64::from(step.rows) << (8 * (byte % 8));
        }
    }
}

impl ByteStep {
    /// Adds `other` if `bit` is 1. A branch on that bit would be mispredicted half the time.
    #[inline]
    fn add_if(&mut self, bit: u8, other: Self) {
        self.byte ^= other.byte & bit.wrapping_neg();
        self.rows ^= other.rows & bit.wrapping_neg();
    }
}

/// Entry i is the sum of those of the four terms that the bits of i select.
#[inline]
fn subset_sums(terms: &[u64]) -> [u64; 16] {
    let mut sums = [0; 16];
    for index in 1..16usize {
        sums[index] = sums[index & (index - 1)] ^ terms[index.trailing_zeros() as usize];
    }
    sums
}

/// The rows in which a vector has a one, in rising order.
pub(super) fn ones(vector: &[u64]) -> impl Iterator<Item = usize> {
    vector.iter().enumerate().flat_map(|(index, &word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| 64 * index + rest.trailing_zeros() as usize);
            rest &= rest.wrapping_sub(1);
            bit
        })
    })
}
