//! The estimate of a piece of work, and how estimates add up.

use crate::limits::Cost;

#[derive(Clone, Copy, Debug)]
pub(in crate::hard) struct Estimate {
    /// What the limits are held against.
    pub(in crate::hard) cost: Cost,
    /// The nanoseconds by which routes are ranked.
    pub(in crate::hard) time: f64,
    /// The nanoseconds that the work is expected to take over this field.
    pub(in crate::hard) expected_time: f64,
}

impl Estimate {
    /// The counts saturate. The work is expected to take `slowdown` times the modelled `time`.
    pub(super) fn new(multiplications: f64, bytes: f64, time: f64, slowdown: f64) -> Self {
        let cost = Cost { multiplications: multiplications as u64, bytes: bytes as u64 };
        Self { cost, time, expected_time: time * slowdown }
    }

    /// This work, followed by the `other` work in the same memory.
    pub(in crate::hard) fn and(self, other: Self) -> Self {
        let multiplications = self.cost.multiplications.saturating_add(other.cost.multiplications);
        let bytes = self.cost.bytes.max(other.cost.bytes);
        Self {
            cost: Cost { multiplications, bytes },
            time: self.time + other.time,
            expected_time: self.expected_time + other.expected_time,
        }
    }

    /// This work, done `count` times in the same memory.
    pub(in crate::hard) fn times(self, count: f64) -> Self {
        let multiplications = (self.cost.multiplications as f64 * count) as u64;
        Self {
            cost: Cost { multiplications, ..self.cost },
            time: self.time * count,
            expected_time: self.expected_time * count,
        }
    }
}
