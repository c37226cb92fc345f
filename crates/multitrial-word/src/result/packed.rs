//! Numbers in half the room that their plain types take.

/// A count of positions or of candidates. It saturates at 2^32 − 1, and a decoder's tables for so many
/// positions would take hundreds of gigabytes.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Count(u32);

impl Count {
    #[inline]
    pub(super) fn new(count: usize) -> Self {
        Self(count.min(u32::MAX as usize) as u32)
    }

    #[inline]
    pub(super) fn get(self) -> usize {
        self.0 as usize
    }
}

/// A chance or a probability that may be missing, which +∞ stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Figure(f64);

impl Figure {
    pub(super) const NONE: Self = Self(f64::INFINITY);

    /// A figure of +∞ becomes the largest finite one.
    #[inline]
    pub(super) fn new(figure: f64) -> Self {
        Self(if figure > f64::MAX { f64::MAX } else { figure })
    }

    #[inline]
    pub(super) fn get(self) -> Option<f64> {
        (self != Self::NONE).then_some(self.0)
    }
}

impl Default for Figure {
    fn default() -> Self {
        Self::NONE
    }
}

impl std::fmt::Debug for Figure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.get().fmt(f)
    }
}
