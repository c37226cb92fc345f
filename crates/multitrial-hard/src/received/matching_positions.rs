//! The positions at which a test holds.

/// Sets `positions` to those that are not erased, where `test` holds for the two lists' symbols.
/// The flags are packed into words first, as a branch on each would often be mispredicted.
pub(super) fn matching_positions<E: Copy>(
    positions: &mut Vec<usize>,
    [a, b]: [&[E]; 2],
    test: impl Fn(E, E) -> bool,
    erased: &[usize],
) {
    positions.clear();
    positions.reserve(a.len());
    let len = a.len().min(b.len());
    for start in (0..len).step_by(64) {
        // A loop of fixed length has no scalar tail, so the last block reaches back if it can.
        let from = start.min(len.saturating_sub(64));
        let mut mask = match (a[from..].first_chunk::<64>(), b[from..].first_chunk::<64>()) {
            (Some(a), Some(b)) => flags(a, b, &test) >> (start - from),
            _ => flags(a, b, &test),
        };
        positions.extend((0..mask.count_ones()).map(|_| {
            let lowest = mask.trailing_zeros() as usize;
            mask &= mask - 1;
            start + lowest
        }));
    }
    if !erased.is_empty() {
        positions.retain(|position| erased.binary_search(position).is_err());
    }
}

/// Bit i is the test at position i, for the first 64.
#[inline(always)]
fn flags<E: Copy>(a: &[E], b: &[E], test: impl Fn(E, E) -> bool) -> u64 {
    let mut flags = [0u8; 64];
    flags.iter_mut().zip(a.iter().zip(b)).for_each(|(flag, (&a, &b))| *flag = test(a, b).into());
    // The product gathers the low bits of eight bytes in its top byte.
    let pack =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |high, eight| high << 8 | pack(eight))
}

#[test]
fn it_finds_what_a_plain_loop_does() {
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
