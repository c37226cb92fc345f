//! Lists the positions at which a test holds, without a branch for each position.

/// The number of positions whose flags fit in one mask.
const BLOCK: usize = u64::BITS as usize;

/// A product with this constant gathers the low bits of eight bytes in its top byte.
const GATHER_LOW_BITS: u64 = 0x0102_0408_1020_4080;

/// Sets `positions` to the indices i where `test(a[i], b[i])` holds, apart from the sorted indices
/// in `skipped`.
///
/// The flags are packed into masks first, because a branch on each flag would often be mispredicted.
pub(super) fn matching_positions<E: Copy>(
    positions: &mut Vec<usize>,
    [a, b]: [&[E]; 2],
    test: impl Fn(E, E) -> bool,
    skipped: &[usize],
) {
    positions.clear();
    positions.reserve(a.len());
    let len = a.len().min(b.len());
    for start in (0..len).step_by(BLOCK) {
        // A loop of fixed length has no scalar tail, so the last block overlaps the block before it.
        let from = start.min(len.saturating_sub(BLOCK));
        let mut mask = match (a[from..].first_chunk::<BLOCK>(), b[from..].first_chunk::<BLOCK>()) {
            (Some(a), Some(b)) => block_mask(a, b, &test) >> (start - from),
            // The lists are shorter than one block.
            _ => block_mask(a, b, &test),
        };
        positions.extend((0..mask.count_ones()).map(|_| {
            let lowest = mask.trailing_zeros() as usize;
            mask &= mask - 1;
            start + lowest
        }));
    }
    if !skipped.is_empty() {
        positions.retain(|position| skipped.binary_search(position).is_err());
    }
}

/// The mask whose bit i is `test(a[i], b[i])`, for the first block of the lists.
#[inline(always)]
fn block_mask<E: Copy>(a: &[E], b: &[E], test: impl Fn(E, E) -> bool) -> u64 {
    let mut flags = [0u8; BLOCK];
    flags.iter_mut().zip(a.iter().zip(b)).for_each(|(flag, (&a, &b))| *flag = test(a, b).into());
    let pack = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(GATHER_LOW_BITS) >> 56;
    flags.as_chunks().0.iter().rfold(0, |high, eight| high << 8 | pack(eight))
}

#[test]
fn the_positions_match_a_plain_loop() {
    for len in 0..200usize {
        let [a, b] = [3, 7].map(|period| Vec::from_iter((0..len).map(|i| (i * i + len) % period)));
        let mut positions = vec![9];
        matching_positions(&mut positions, [&a, &b], |a, b| a == b, &[2, 70]);
        assert_eq!(
            positions,
            Vec::from_iter((0..len).filter(|&i| a[i] == b[i] && i != 2 && i != 70))
        );
    }
}
