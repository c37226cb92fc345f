//! The memory that a list of candidates takes.

/// A list may take one part in this many of the memory limit, which leaves room to write it as text.
pub(crate) const LIST_SHARE: u64 = 8;
/// The bytes that are allowed for a candidate's own fields, and for the allocator's bookkeeping.
const CANDIDATE_OVERHEAD: usize = 200;

/// About the memory of one candidate: its codeword, its message and error values, which together
/// are no longer, and fewer than `distance` positions.
pub(crate) fn candidate_bytes(length: usize, distance: usize, element_bytes: usize) -> u64 {
    (2 * length * element_bytes + distance * size_of::<usize>() + CANDIDATE_OVERHEAD) as u64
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
