//! The rows by which a guess is first judged.
//!
//! A column's *signature* is its part in the last 64 rows that have a pivot, with the last row in the
//! highest bit. Those pivots are the surest. So the right guess leaves few ones in the signature of
//! the syndrome, and a wrong guess leaves about half.

use super::elimination::Reduced;

const BITS: usize = u64::BITS as usize;

/// Some neighbouring rows within one word of a column.
#[derive(Debug)]
struct Piece {
    word: usize,
    /// The rows, as bits of that word.
    mask: u64,
    /// The rotation to the left that takes the rows to their place in the signature.
    rotation: u32,
}

#[derive(Debug)]
pub(super) struct Signatures {
    pieces: Vec<Piece>,
    /// The column of the pivot of each row, from the highest bit down.
    pub(super) pivots: Vec<u32>,
    /// Whether the signature has every row that has a pivot.
    pub(super) is_whole: bool,
    /// The cost of each row's pivot, from the highest bit down.
    costs: Vec<u16>,
    /// For each byte of a signature, from the highest down, the cost of each of its values.
    byte_costs: Vec<[u16; 256]>,
}

impl Signatures {
    /// The signatures for a matrix whose columns have these costs.
    pub(super) fn new(reduced: &Reduced, column_costs: &[u16]) -> Self {
        let all_rows = reduced.pivots.iter().enumerate().rev();
        let mut rows = all_rows.filter_map(|(row, pivot)| Some((row, (*pivot)?)));
        let mut pieces: Vec<Piece> = Vec::new();
        let mut pivots = Vec::with_capacity(BITS);
        for (row, pivot) in rows.by_ref().take(BITS) {
            let word = row / BITS;
            let mask = 1 << (row % BITS);
            let rotation = ((2 * BITS - 1 - pivots.len() - row % BITS) % BITS) as u32;
            match pieces.last_mut() {
                Some(last) if last.word == word && last.rotation == rotation => last.mask |= mask,
                _ => pieces.push(Piece { word, mask, rotation }),
            }
            pivots.push(pivot);
        }
        let costs = Vec::from_iter(pivots.iter().map(|&pivot| column_costs[pivot as usize]));
        let byte_costs = costs.chunks(8).map(costs_of_byte).collect();
        Self { pieces, pivots, is_whole: rows.next().is_none(), costs, byte_costs }
    }

    /// The signature of a column.
    #[inline]
    pub(super) fn of(&self, column: &[u64]) -> u64 {
        let part = |piece: &Piece| (column[piece.word] & piece.mask).rotate_left(piece.rotation);
        self.pieces.iter().fold(0, |signature, piece| signature | part(piece))
    }

    /// The total cost of the pivots of the rows where `signature` has a one.
    #[inline]
    pub(super) fn cost(&self, signature: u64) -> u64 {
        let bytes = self.byte_costs.iter().zip(signature.to_be_bytes());
        bytes.map(|(costs, byte)| u64::from(costs[usize::from(byte)])).sum()
    }

    /// The number of rows whose pivot is not a lost bit.
    pub(super) fn telling_rows(&self) -> usize {
        self.costs.iter().filter(|&&cost| cost > 0).count()
    }

    /// The mean and the standard deviation of the cost of a random signature, whose `window` highest
    /// bits are zero.
    pub(super) fn random_cost(&self, window: usize) -> (f64, f64) {
        let halves = || self.costs[window..].iter().map(|&cost| f64::from(cost) / 2.0);
        (halves().sum(), halves().map(|half| half * half).sum::<f64>().sqrt())
    }

    /// The most ones in a signature that costs at most `limit`, and whose `window` highest bits are
    /// zero.
    pub(super) fn most_ones(&self, window: usize, limit: u64) -> u32 {
        let mut costs = self.costs[window..].to_vec();
        costs.sort_unstable();
        let mut total = 0;
        let fits = |&&cost: &&u16| {
            total += u64::from(cost);
            total <= limit
        };
        costs.iter().take_while(fits).count() as u32
    }
}

/// The cost of each value of a byte whose bits have these costs, from the highest bit down.
fn costs_of_byte(bit_costs: &[u16]) -> [u16; 256] {
    let mut costs = [0; 256];
    for bit in 0..8 {
        let own = bit_costs.get(7 - bit).copied().unwrap_or(0);
        let (without, with) = costs.split_at_mut(1 << bit);
        with.iter_mut().zip(without).for_each(|(with, without)| *with = *without + own);
    }
    costs
}
