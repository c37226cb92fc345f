//! The tables that both decoders read.

use crate::code::Code;

/// The register's bits that a state holds.
pub(super) const MEMORY: usize = 6;
pub(super) const STATES: usize = 1 << MEMORY;
pub(super) const BUTTERFLIES: usize = STATES / 2;

impl Code {
    /// For each of the two outputs, its sign on the branch from state i to state 2i. A 0 is positive.
    pub(super) fn butterfly_signs(self) -> [[i8; BUTTERFLIES]; 2] {
        [0, 1].map(|output| std::array::from_fn(|state| self.sign(2 * state, output)))
    }

    /// The sign of one output for this content of the register.
    pub(super) fn sign(self, register: usize, output: usize) -> i8 {
        if self.outputs(register)[output] { -1 } else { 1 }
    }

    /// The data bits that have led to these register bits. Under NRZ-M the highest is not known.
    #[inline(always)]
    pub(super) fn data_bits(self, levels: usize) -> usize {
        if self.is_differential() { levels ^ levels >> 1 } else { levels }
    }

    /// For a step that is pinned to 0 and for one that is pinned to 1, a table with `allowed` for each
    /// state that the step may reach, and `forbidden` for the others.
    pub(super) fn pin_tables<T: Copy>(self, allowed: T, forbidden: T) -> [[T; STATES]; 2] {
        [0, 1].map(|pin| {
            std::array::from_fn(
                |state| if self.data_bits(state) & 1 == pin { allowed } else { forbidden },
            )
        })
    }
}

/// The pin of a step. Steps past the end of `pins` have none.
#[inline(always)]
pub(super) fn pin_at(pins: &[Option<bool>], step: usize) -> Option<bool> {
    pins.get(step).copied().flatten()
}

/// Every instruction set that this processor has, for tests that compare them.
#[cfg(test)]
pub(super) fn all_levels() -> Vec<fearless_simd::Level> {
    use fearless_simd::Level;
    let best = Level::new();
    let levels = [
        Some(Level::baseline()),
        #[cfg(target_arch = "x86_64")]
        best.as_sse4_2().map(Level::Sse4_2),
        #[cfg(target_arch = "x86_64")]
        best.as_avx2().map(Level::Avx2),
        Some(best),
    ];
    levels.into_iter().flatten().collect()
}
