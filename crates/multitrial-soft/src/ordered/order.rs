//! The bits of a word, from the weakest to the surest.
//!
//! A bit's *cost* is the size of its ratio, as a small integer in units of the word's [`anchor`]. So
//! the search does the same whatever factor the ratios came with, and sorts by counting.

use rand::Rng;
use rand::rngs::Xoshiro256PlusPlus;

/// The cost of a ratio that is as large as the anchor.
pub(super) const ANCHOR_COST: u32 = 128;
/// Larger ratios all have this cost. No list of guesses reaches so far, unless they are all alike.
pub(super) const MAX_COST: u16 = 12 * ANCHOR_COST as u16;

/// The size that as many ratios are below as the code has `parity_bits`, or the nearest size to it
/// that is neither zero nor infinite. A word can only be decoded if its anchor is fairly reliable,
/// and a few huge or tiny ratios do not move it.
pub(crate) fn anchor(sizes: &[f32], parity_bits: usize) -> Option<f32> {
    let lost = sizes.iter().filter(|&&size| size == 0.0).count();
    // Positive floats are ordered as their bits are.
    let scalable = sizes.iter().filter(|&&size| size > 0.0 && size.is_finite());
    let mut scalable = Vec::from_iter(scalable.map(|size| size.to_bits()));
    let rank = parity_bits.saturating_sub(lost).min(scalable.len().checked_sub(1)?);
    Some(f32::from_bits(*scalable.select_nth_unstable(rank).1))
}

/// The bits that are not certain, by rising cost. A bit's *rank* is its place in this order.
#[derive(Debug)]
pub(super) struct Order {
    /// The bit of each rank.
    pub(super) bits: Vec<u32>,
    /// The cost of each rank. Only a lost bit costs nothing.
    pub(super) costs: Vec<u16>,
}

impl Order {
    pub(super) fn new(sizes: &[f32], parity_bits: usize) -> Self {
        const CERTAIN: u16 = MAX_COST + 1;
        let anchor = anchor(sizes, parity_bits).unwrap_or(1.0);
        let cost = |&size: &f32| {
            let scaled = (size / anchor * ANCHOR_COST as f32 + 0.5).min(MAX_COST.into()) as u16;
            if size.is_finite() { scaled.max(u16::from(size > 0.0)) } else { CERTAIN }
        };
        let by_bit = Vec::from_iter(sizes.iter().map(cost));
        let mut bits = sorted_indices(&by_bit);
        bits.truncate(bits.partition_point(|&bit| by_bit[bit as usize] < CERTAIN));
        let costs = bits.iter().map(|&bit| by_bit[bit as usize]).collect();
        Self { bits, costs }
    }

    /// The first `count` ranks, sorted after each cost has been raised by a random amount below
    /// `spread`. Lost bits stay first.
    pub(super) fn shaken(
        &self,
        count: usize,
        spread: u32,
        random: &mut Xoshiro256PlusPlus,
    ) -> Vec<u32> {
        let mut keys = self.costs[..count].to_vec();
        for part in keys.chunks_mut(4) {
            let bytes = random.next_u64().to_le_bytes();
            for (key, &[first, second]) in part.iter_mut().zip(bytes.as_chunks().0) {
                // The sum of two bytes has a triangular distribution.
                let raise = (u32::from(first) + u32::from(second)) * spread / 512;
                *key += if *key > 0 { raise as u16 } else { 0 };
            }
        }
        sorted_indices(&keys)
    }
}

/// The indices of the keys, by rising key. Equal keys keep their order.
fn sorted_indices(keys: &[u16]) -> Vec<u32> {
    let highest = keys.iter().copied().max().unwrap_or(0);
    let mut starts = vec![0u32; usize::from(highest) + 1];
    keys.iter().for_each(|&key| starts[usize::from(key)] += 1);
    let mut total = 0;
    starts.iter_mut().for_each(|start| total += std::mem::replace(start, total));
    let mut indices = vec![0; keys.len()];
    for (&key, index) in keys.iter().zip(0..) {
        let start = &mut starts[usize::from(key)];
        indices[*start as usize] = index;
        *start += 1;
    }
    indices
}
