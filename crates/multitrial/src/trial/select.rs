//! The positions at which a test holds.

/// Sets `positions` to those that are not erased, where `test` holds for the two lists' symbols.
/// The flags are packed into words first, as a branch on each would often be mispredicted.
pub(super) fn select<E: Copy>(
    positions: &mut Vec<usize>,
    [a, b]: [&[E]; 2],
    test: impl Fn(E, E) -> bool,
    erased: &[usize],
) {
    positions.clear();
    positions.reserve(a.len());
    for (block, (a, b)) in a.chunks(64).zip(b.chunks(64)).enumerate() {
        let mut flags = [0u8; 64];
        flags
            .iter_mut()
            .zip(a.iter().zip(b))
            .for_each(|(flag, (&a, &b))| *flag = test(a, b).into());
        // The product gathers the low bits of eight bytes in its top byte.
        let pack =
            |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let mut mask = flags.as_chunks().0.iter().rfold(0, |high, eight| high << 8 | pack(eight));
        positions.extend((0..mask.count_ones()).map(|_| {
            let lowest = mask.trailing_zeros() as usize;
            mask &= mask - 1;
            64 * block + lowest
        }));
    }
    if !erased.is_empty() {
        positions.retain(|position| erased.binary_search(position).is_err());
    }
}
