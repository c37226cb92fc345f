//! What a word costs, and what it may cost.

use std::fmt;

/// The default limits, as [`Limits::new`] states them.
const DEFAULT_LIMITS: Limits =
    Limits { length: 1 << 20, cost: Cost { multiplications: 1_000_000_000_000, bytes: 2 << 30 } };
/// No address space is larger, so an estimate past this is refused whatever the limit is.
const ADDRESSABLE_BYTES: u64 = 1 << 48;

/// An estimate for one word, good to a small factor. Later releases may refine it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cost {
    pub(crate) multiplications: u64,
    pub(crate) bytes: u64,
}

/// What a decoder may spend on one word. A request past these limits is refused before any work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Limits {
    pub(crate) length: usize,
    pub(crate) cost: Cost,
}

/// What a search by guesses would do for a radius that is refused without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SearchReach {
    /// What the refused radius would cost.
    pub cost: Cost,
    /// The largest radius, up to the refused radius, that a search reaches within the limits.
    pub largest: usize,
}

impl Cost {
    /// The multiplications in the field. The count saturates.
    pub fn multiplications(self) -> u64 {
        self.multiplications
    }

    /// The memory in bytes. The count saturates.
    pub fn bytes(self) -> u64 {
        self.bytes
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.bytes.max(1).ilog(1024).min(6);
        let name = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][unit as usize];
        let size = self.bytes as f64 / 1024f64.powi(unit as i32);
        write!(f, "{:.1e} multiplications and {size:.1} {name}", self.multiplications as f64)
    }
}

impl Default for Limits {
    fn default() -> Self {
        DEFAULT_LIMITS
    }
}

impl Limits {
    /// The default limits: n ≤ 2^20, 10^12 multiplications and 2 GiB.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limit on n.
    pub fn max_length(self, length: usize) -> Self {
        Self { length, ..self }
    }

    /// Sets the limit on the estimated multiplications.
    pub fn max_multiplications(self, multiplications: u64) -> Self {
        Self { cost: Cost { multiplications, ..self.cost }, ..self }
    }

    /// Sets the limit on the estimated memory.
    pub fn max_bytes(self, bytes: u64) -> Self {
        Self { cost: Cost { bytes, ..self.cost }, ..self }
    }

    /// The limits on the estimated multiplications and memory.
    #[inline]
    pub fn cost(self) -> Cost {
        self.cost
    }

    /// Whether `cost` is within the limits. A saturated estimate is past every limit.
    pub(crate) fn allow(self, cost: Cost) -> bool {
        cost.multiplications <= self.cost.multiplications.min(u64::MAX - 1)
            && cost.bytes <= self.cost.bytes.min(ADDRESSABLE_BYTES)
    }
}
