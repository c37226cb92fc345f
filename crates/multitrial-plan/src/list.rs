//! The memory that a list of candidates takes.

/// A list may take this fraction of the memory limit, which leaves room to write it out as text.
pub(crate) const LIST_SHARE: u64 = 8;

/// About the memory of one candidate, for a code of this length and distance.
pub(crate) fn candidate_bytes(length: usize, distance: usize, element_bytes: usize) -> u64 {
    (2 * length * element_bytes + distance * size_of::<usize>() + 200) as u64
}

/// How many candidates a list may hold under a memory limit of `max_bytes`. It is at least 1.
pub fn max_candidates(
    length: usize,
    dimension: usize,
    element_bytes: usize,
    max_bytes: u64,
) -> usize {
    let bytes = candidate_bytes(length, length.saturating_sub(dimension) + 1, element_bytes);
    usize::try_from(max_bytes / LIST_SHARE / bytes).unwrap_or(usize::MAX).max(1)
}
