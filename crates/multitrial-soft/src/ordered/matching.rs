//! The pairs of halves whose signatures add up to the syndrome's in the highest bits, which are
//! the *window*.
//!
//! Two such halves have the windows w and w + s. The lesser of those is the same for both, and is
//! their bucket in a hash table. So one pass finds all pairs, with one access to the table for each
//! half. The loops have no branch that depends on a signature.

/// The matches take at most this many times the room of the halves. Only a degenerate matrix has more.
const MATCHES_PER_HALF: usize = 2;

#[derive(Debug, Default)]
pub(super) struct Matches {
    /// The indices of the two halves of each pair. Entries past those of `sums` are spare.
    pairs: Vec<[u32; 2]>,
    /// The sum of the signatures of each pair. In the window it is the syndrome's, or else zero.
    pub(super) sums: Vec<u64>,
    /// The last half in each bucket. The empty half has the index 0, and stands for none.
    last: Vec<u32>,
    /// For each half, the half that came before it in its bucket.
    earlier: Vec<u32>,
}

impl Matches {
    /// Finds the pairs for a `window` of 2 to 32 bits. The first half is left out.
    pub(super) fn find(&mut self, halves: &[u64], syndrome: u64, window: usize) {
        let shift = u64::BITS as usize - window;
        let target = (syndrome >> shift) as usize;
        // The lesser window lacks the target's highest bit, so the buckets need not have that bit.
        let below = (1 << (target | 1).ilog2()) - 1;
        self.last.clear();
        self.last.resize(1 << (window - 1), 0);
        self.earlier.resize(halves.len(), 0);
        let room = MATCHES_PER_HALF * halves.len();
        self.pairs.resize(self.pairs.len().max(room + 1), [0; 2]);
        let last = &mut self.last[..];
        let earlier = &mut self.earlier[..];
        let pairs = &mut self.pairs[..];

        let mut count = 0;
        for (half, (signature, earlier)) in halves.iter().zip(earlier.iter_mut()).enumerate() {
            let own = (signature >> shift) as usize;
            let lesser = own.min(own ^ target);
            let bucket = (lesser & below) | (lesser >> 1 & !below);
            let partner = std::mem::replace(&mut last[bucket], half as u32);
            *earlier = partner;
            pairs[count] = [half as u32, partner];
            count += usize::from(partner != 0);
        }
        // A half also matches the halves that came before its partner.
        let mut done = 0;
        while done < count && count < room {
            let [half, partner] = pairs[done];
            let next = earlier[partner as usize];
            pairs[count] = [half, next];
            count += usize::from(next != 0);
            done += 1;
        }
        let sum = |&[a, b]: &[u32; 2]| halves[a as usize] ^ halves[b as usize];
        self.sums.clear();
        self.sums.extend(pairs[..count].iter().map(sum));
    }

    /// The two halves of a pair.
    pub(super) fn pair(&self, index: usize) -> [usize; 2] {
        self.pairs[index].map(|half| half as usize)
    }
}
