//! What was received for a frame that was sought at every bit.

/// The values that an inner code sends for a byte.
pub(crate) const VALUES_PER_BYTE: usize = 16;

/// The values of a frame's marker, of its body, and of the place where the next marker belongs.
///
/// There is a value for each bit, or two under an inner code. They are in the polarity in which the body is
/// read, and in the inner code's own convention. A value that has not arrived is zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Signal {
    pub(crate) values: Vec<f32>,
    pub(crate) before: Marker,
    pub(crate) after: Marker,
}

/// What stands where a marker belongs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Marker {
    Upright,
    Inverted,
    #[default]
    Missing,
}

impl Signal {
    pub(crate) fn invert(&mut self) {
        self.values.iter_mut().for_each(|value| *value = -*value);
        self.before = self.before.inverted();
        self.after = self.after.inverted();
    }

    /// Whether an upright marker on either side vouches for the body's place and its polarity.
    pub(crate) fn is_bracketed(&self) -> bool {
        self.before == Marker::Upright && self.after == Marker::Upright
    }
}

impl Marker {
    fn inverted(self) -> Self {
        match self {
            Self::Upright => Self::Inverted,
            Self::Inverted => Self::Upright,
            Self::Missing => Self::Missing,
        }
    }
}
