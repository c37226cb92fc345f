//! The limits on estimated memory.

/// The limit that holds until a caller sets another: 2 GiB.
pub(crate) const DEFAULT_MAX_BYTES: u64 = 2 << 30;

/// No address space holds more than this. So a larger estimate, including an estimate that has
/// saturated, is past every limit.
pub(crate) const ADDRESSABLE_BYTES: u64 = 1 << 48;
