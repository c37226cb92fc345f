//! What names a word in the output.

use std::fmt;

use crate::input::Place;

/// Which word a result belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Label {
    /// The word's number, from 1.
    pub(crate) number: u64,
    pub(crate) origin: Origin,
    /// If the word's frame has a marker, the frame's index and the bit at which the marker starts.
    pub(crate) frame: Option<(u64, u64)>,
    /// Whether the word may have alternatives. Such a word gets no hint on the radius, since the
    /// hint's plan does not allow for them.
    pub(crate) has_alternatives: bool,
}

/// Where a word, or its frame, starts in the input.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Place(Place),
    /// The name of a stream's unit, and an offset in that unit, from 0.
    Offset(&'static str, u64),
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Place(place) => place.fmt(f),
            Self::Offset(unit, offset) => write!(f, "{unit} {offset}"),
        }
    }
}
