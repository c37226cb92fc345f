//! The pairs of halves whose signatures add up to the syndrome's in the highest bits, which are
//! the *window*.
//!
//! Two such halves have the windows w and w + s. The lesser of those is the same for both, and is
//! their bucket in a hash table. So one pass finds all pairs, with one access to the table for each
//! half. No branch and no address of a store depends on what the table holds, so the processor can
//! overlap those accesses.

#[derive(Debug, Default)]
pub(super) struct Matches {
    /// The indices of the two halves of each pair.
    pairs: Vec<[u32; 2]>,
    /// The sum of the signatures of each pair. In the window it is the syndrome's, or else zero.
    pub(super) sums: Vec<u64>,
    /// The last half in each bucket. The empty half has the index 0, and stands for none.
    last: Vec<u32>,
    /// For each half, the half that came before it in its bucket.
    earlier: Vec<u32>,
    /// For each of the latest pairs, the half that came before its second half.
    next: Vec<u32>,
}

impl Matches {
    /// Finds the pairs for a `window` of 2 to 32 bits. The first half is left out. The search ends
    /// early once there are as many pairs as halves, which takes a degenerate matrix.
    pub(super) fn find(&mut self, halves: &[u64], syndrome: u64, window: usize) {
        self.link(halves, syndrome, window);
        let Self { pairs, sums, earlier, next, .. } = self;
        pairs.clear();
        for_each_nonzero(earlier, |half, partner| pairs.push([half as u32, partner]));
        // A half also matches the halves that came before its partner.
        let mut done = 0;
        while done < pairs.len() && pairs.len() < halves.len() {
            let start = std::mem::replace(&mut done, pairs.len());
            next.clear();
            next.extend(pairs[start..].iter().map(|&[_, partner]| earlier[partner as usize]));
            for_each_nonzero(next, |index, partner| pairs.push([pairs[start + index][0], partner]));
        }
        sums.clear();
        sums.extend(pairs.iter().map(|&[a, b]| halves[a as usize] ^ halves[b as usize]));
    }

    /// The two halves of a pair.
    pub(super) fn pair(&self, index: usize) -> [usize; 2] {
        self.pairs[index].map(|half| half as usize)
    }

    /// Chains the halves of each bucket.
    fn link(&mut self, halves: &[u64], syndrome: u64, window: usize) {
        let shift = u64::BITS as usize - window;
        let target = (syndrome >> shift) as usize;
        // The lesser window lacks the target's highest bit, so the buckets need not have that bit.
        let below = (1 << (target | 1).ilog2()) - 1;
        self.last.clear();
        self.last.resize(1 << (window - 1), 0);
        self.earlier.resize(halves.len(), 0);
        let last = &mut self.last[..];
        for (half, (signature, earlier)) in halves.iter().zip(&mut self.earlier).enumerate() {
            let own = (signature >> shift) as usize;
            let lesser = own.min(own ^ target);
            let bucket = (lesser & below) | (lesser >> 1 & !below);
            *earlier = std::mem::replace(&mut last[bucket], half as u32);
        }
    }
}

/// Calls `visit` with the index and the value of each entry that is not zero. A mask for each block
/// spares a branch on each entry.
#[inline]
fn for_each_nonzero(entries: &[u32], mut visit: impl FnMut(usize, u32)) {
    const BLOCK: usize = u64::BITS as usize;
    /// A product with this number gathers the lowest bit of each byte in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    for (number, block) in entries.chunks(BLOCK).enumerate() {
        let mut flags = [0u8; BLOCK];
        flags.iter_mut().zip(block).for_each(|(flag, &entry)| *flag = u8::from(entry != 0));
        let gather = |&bytes: &[u8; 8]| u64::from_le_bytes(bytes).wrapping_mul(GATHER) >> 56;
        let mut mask =
            flags.as_chunks().0.iter().rev().fold(0, |high, own| high << 8 | gather(own));
        while mask != 0 {
            let index = mask.trailing_zeros() as usize;
            visit(number * BLOCK + index, block[index]);
            mask &= mask - 1;
        }
    }
}
