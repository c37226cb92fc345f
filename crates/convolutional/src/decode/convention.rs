//! The order and the signs of a pair of values.

/// How a receiver writes the two values of a step. Transmitters differ in the order of the outputs and in
/// which they invert, and a receiver's phase swaps and negates them too.
///
/// The default is the code's own convention.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Convention {
    pub(super) is_swapped: bool,
    /// Whether the code's first output is negated, and whether its second is.
    pub(super) is_negated: [bool; 2],
}

impl Convention {
    /// The convention with both signs changed. It reads the same values as the complement of the data, or
    /// as the same data under NRZ-M.
    #[must_use]
    pub fn inverted(self) -> Self {
        Self { is_negated: self.is_negated.map(|is_negated| !is_negated), ..self }
    }

    /// Rewrites pairs of values from this convention into the code's own.
    pub fn standardise(self, values: &mut [f32]) {
        let signs = self.is_negated.map(|is_negated| if is_negated { -1.0 } else { 1.0 });
        let pairs = values.as_chunks_mut::<2>().0.iter_mut();
        match self.is_swapped {
            true => pairs.for_each(|pair| *pair = [signs[0] * pair[1], signs[1] * pair[0]]),
            false => pairs.for_each(|pair| *pair = [signs[0] * pair[0], signs[1] * pair[1]]),
        }
    }
}
