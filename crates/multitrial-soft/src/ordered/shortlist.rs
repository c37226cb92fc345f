//! The cheapest error patterns that the search has met.

use super::order::ANCHOR_COST;

/// A pattern that costs this much more than the best is too unlikely to be a rival. Where words can
/// be decoded, the anchor is a ratio of about 2 to 6.
const MARGIN: u64 = 4 * ANCHOR_COST as u64;
/// The most patterns that are kept.
const CAPACITY: usize = 32;

#[derive(Debug)]
struct Pattern {
    cost: u64,
    /// The wrong bits, in rising order.
    bits: Vec<u32>,
    is_new: bool,
}

/// The patterns, by rising cost.
#[derive(Debug, Default)]
pub(super) struct Shortlist(Vec<Pattern>);

impl Shortlist {
    /// A further pattern must cost less than this to be kept.
    #[inline]
    pub(super) fn bound(&self) -> u64 {
        let rivalry = self.0.first().map_or(u64::MAX, |best| best.cost + MARGIN);
        self.0.get(CAPACITY - 1).map_or(rivalry, |worst| worst.cost.min(rivalry))
    }

    /// Keeps a pattern that costs less than the [`bound`](Self::bound), unless it is known.
    pub(super) fn insert(&mut self, cost: u64, mut bits: Vec<u32>) {
        bits.sort_unstable();
        if self.0.iter().any(|known| known.cost == cost && known.bits == bits) {
            return;
        }
        let place = self.0.partition_point(|known| known.cost <= cost);
        self.0.insert(place, Pattern { cost, bits, is_new: true });
        let rivalry = self.0[0].cost + MARGIN;
        self.0.truncate(self.0.partition_point(|known| known.cost < rivalry).min(CAPACITY));
    }

    /// The wrong bits of each pattern that was kept since the last call, the cheapest first.
    pub(super) fn take_new(&mut self) -> Vec<Vec<u32>> {
        let take =
            |known: &mut Pattern| std::mem::take(&mut known.is_new).then(|| known.bits.clone());
        self.0.iter_mut().filter_map(take).collect()
    }
}
